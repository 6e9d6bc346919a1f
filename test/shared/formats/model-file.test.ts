import { expect, test } from 'vitest';
import { readModelFile } from '../../../shared/formats/model-file';

const read = (text) => readModelFile('model.yaml', new TextEncoder().encode(text));

test('reads YAML and JSON alike', () => {
  const terms = [{ kind: 'position' }, { kind: 'step', onset: '2024-12-06T12:00:00Z' }];
  expect(read('version: 1\nterms:\n  - kind: position\n  - { kind: step, onset: 2024-12-06T12:00:00Z }\n')).toEqual(
    terms,
  );
  expect(read(JSON.stringify({ terms }))).toEqual(terms);
});

test('takes other letter case, quoted numbers, CR line ends and no-break spaces', () => {
  const text = 'version: "1"\rterms:\r  - kind:\u00a0Position\r  - { kind: PERIODIC, periodDays: "365.25" }\r';
  expect(read(text)).toEqual([{ kind: 'position' }, { kind: 'periodic', periodDays: 365.25 }]);
});

test.each([
  ['terms:\n  - kind: position\n  - kind: wobble\n', 'line 3: terms.1.kind'],
  ['terms:\n  - kind: position\n  - kind: periodic\n', 'line 3: terms.1.periodDays'],
  ['terms:\n  - kind: velocity\n', 'line 2: terms: needs exactly one position term'],
  ['version: 2\nterms: [{ kind: position }]\n', 'line 1: version: this Posun reads version 1 only'],
  ['terms:\n  - { kind: position\n', 'line 3: '],
  ['terms:\n  - kind: position\n    priorSigma: 1e200\n', 'line 3: terms.0.priorSigma: must lie between'],
])('refuses %j with its line', (text, message) => {
  expect(() => read(text)).toThrow(`model.yaml, ${message}`);
});

test('names the file of an alias that stands for nothing', () => {
  expect(() => read('terms: *none\n')).toThrow('model.yaml: Unresolved alias');
});
