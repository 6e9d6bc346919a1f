import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortened, speltOut } from '../../../renderer/monitor/setup/spelt-out';
import { rebased, valueAt, withValue } from '../../../renderer/monitor/setup/tree';
import { COMMAND, MAILBOXES, NUMBER, STATIONS, vectorOf } from '../../../renderer/monitor/setup/typing';

test.each([
  ['12,5', 12.5],
  [' −2 456 115,5194 ', -2456115.5194],
  ['', undefined],
  ['12 mm', '12 mm'],
  ['0x10', '0x10'],
  ['-', '-'],
])('the number typed as "%s" is %s', (text, value) => {
  expect(NUMBER.read(text)).toBe(value);
});

test.each([
  'hers\r\n0759\r\nHERT00GBR\r\n',
  '\uFEFFHERS;\t0759\u00A0hert00gbr, HERS',
  '[HERS, "0759", HERT00GBR]  # the pillars',
  '  - HERS # old\n  - 0759\n  - HERT00GBR',
])('stations are read from %j', (text) => {
  expect(STATIONS.read(text)).toEqual(['HERS', '0759', 'HERT00GBR']);
});

test.each([
  '4033469.9276 -23673.1031 4924301.4359',
  '[4033469.9276, -23673.1031, 4924301.4359]',
  '4033469.9276,-23673.1031,4924301.4359',
  '4033469,9276 -23673,1031 4924301,4359',
  '4 033 469,9276\t−23 673,1031\t4 924 301,4359\r\n',
])('a position is pasted as %j', (text) => {
  expect(vectorOf(text)).toEqual([4033469.9276, -23673.1031, 4924301.4359]);
});

test.each(['4 033 469,9276', '1 2', 'X 1 2'])('%j is not taken for three numbers', (text) => {
  expect(vectorOf(text)).toBeNull();
});

test('a command keeps the spaces in its parts, and one mailbox is no list', () => {
  expect(COMMAND.read('C:\\Program Files\\siren.exe\n--say\n a b\n')).toEqual([
    'C:\\Program Files\\siren.exe',
    '--say',
    ' a b',
  ]);
  expect(MAILBOXES.read('a@example.org, ')).toBe('a@example.org');
  expect(MAILBOXES.read('a@example.org; b@example.org')).toEqual(['a@example.org', 'b@example.org']);
});

test('a setting can be written into any file, and the keys beside it stay', () => {
  const key = fc.constantFrom('a', 'b', '__proto__', 'constructor');
  fc.assert(
    fc.property(fc.jsonValue(), fc.array(key, { minLength: 1, maxLength: 3 }), (wrong, path) => {
      const changed = withValue({ a: wrong, other: wrong }, path, 7);
      expect(valueAt(changed, path)).toBe(7);
      expect(changed.other).toBe(wrong);
    }),
  );
});

test('emptying the last field of a limit leaves no empty entry behind', () => {
  const settings = { stations: ['A'], limits: { A: { alarm: { vertical: 5 } } } };
  expect(withValue(settings, ['limits', 'A', 'alarm', 'vertical'], undefined)).toStrictEqual({ stations: ['A'] });
});

test('the form’s changes are laid over those made to the file meanwhile', () => {
  const base = { schedule: { keepDays: 7, waitMinutes: 55 }, alerts: [1], limits: { A: 1 } };
  const form = { schedule: { keepDays: 9, waitMinutes: 55 }, alerts: [1] };
  const file = { schedule: { keepDays: 8, waitMinutes: 30 }, alerts: [1, 2], limits: { A: 1 }, version: 1 };
  expect(rebased(base, form, file)).toStrictEqual({
    schedule: { keepDays: 9, waitMinutes: 30 },
    alerts: [1, 2],
    version: 1,
  });
});

test('short forms are saved as they were written', () => {
  const written = {
    reference: { station: 'HERS' },
    sources: ['one', { preset: 'two' }, { preset: 'one', retries: 1 }],
  };
  expect(speltOut(written).sources[0]).toEqual({ preset: 'one' });
  expect(shortened(speltOut(written), written)).toStrictEqual(written);
});
