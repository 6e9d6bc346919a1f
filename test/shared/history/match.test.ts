import { expect, test } from 'vitest';
import { isSameStation, withHistory } from '../../../shared/history/match';

test.each([
  ['POTS', 'pots', true],
  ['POTS', 'POTS00DEU', true],
  ['pots00deu', 'POTS 14106M003', true],
  ['POTS/2', 'POTS00DEU', true],
  ['POTS 14106M003AB', 'POTS 14106M003', true],
  ['MITT MITT', 'MITT', true],
  ['Dam  crest', 'DAM CREST/2', true],
  ['*', 'Dam crest', true],
  ['POTS00DEU', 'POTS01DEU', false],
  ['POTS00DEU', 'POTS00USA', false],
  ['POTS 14106M003', 'POTS 14106M004', false],
  ['POTS', 'POTSDAM', false],
  ['BRID', 'BRIDGE001', false],
  ['PIER', 'PIER 2', false],
  ['POTS', 'POTA', false],
])('%s and %s: %s', (a, b, isSame) => {
  expect([isSameStation(a, b), isSameStation(b, a)]).toEqual([isSame, isSame]);
});

const entry = (station, atMs, source = 'a.log') => ({ station, atMs, source, kind: 'offset', what: 'listed offset' });

test("a series gets its own entries and everyone's, in time order, beside those that it has", () => {
  const network = [{ station: 'POTS00DEU', history: [entry('POTS', 2)] }, { station: 'WTZR' }];
  const entries = [entry('pots', 3), entry('*', 1), entry('POTS01DEU', 4), entry('GRAZ', 5)];
  const times = withHistory(network, entries).map(({ history }) => history.map(({ atMs }) => atMs));
  expect(times).toEqual([[1, 2, 3], [1]]);
  expect(network[0].history).toHaveLength(1);
});

test('only what one source says twice is a repeat', () => {
  const entries = [
    entry('POTS', 1),
    entry('POTS00DEU', 1),
    entry('POTS', 1, 'b.log'),
    { ...entry('POTS', 1), note: 'x' },
  ];
  const [once] = withHistory([{ station: 'POTS' }], entries);
  expect(once.history).toHaveLength(3);
  expect(withHistory([once], entries)).toEqual([once]);
});

test('a series with no entries is left as it is', () => {
  const series = { station: 'POTS' };
  expect(withHistory([series], [entry('WTZR', 1)])[0]).toBe(series);
});
