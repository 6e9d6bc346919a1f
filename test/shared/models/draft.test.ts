import { expect, test } from 'vitest';
import { modelFileText, readModelFile } from '../../../shared/formats/model-file';
import { draftOf, draftTerm, readDraft } from '../../../shared/models/draft';

const onset = '2024-12-05T18:44:21Z';
const EVERY_KIND = [
  { kind: 'position', processNoiseMm2PerDay: 0 },
  { kind: 'kinematic', processNoiseMm2PerYear2PerDay: 1e-7, priorSigma: 30 },
  { kind: 'acceleration' },
  { kind: 'periodic', periodDays: 182.625, processNoiseMm2PerDay: 0.001, priorSigma: [1, 1.5, 4] },
  { kind: 'step', onset: '2020-01-01T00:00:00Z' },
  { kind: 'ramp', onset, durationDays: 12 },
  { kind: 'drift', onset: '2024-12-05T18:44:21.500Z' },
  { kind: 'logarithmic', onset, timeConstantDays: 20 },
  { kind: 'exponential', onset, timeConstantDays: 200 },
  { kind: 'gauss-markov', timeConstantDays: 3, sigmaMm: [1, 1, 3] },
];
const read = (kind, texts) => readDraft([draftTerm('position'), draftTerm('velocity'), draftTerm(kind, texts)]);

test('every kind of term survives the builder and a file', () => {
  const { terms } = readDraft(draftOf(EVERY_KIND));
  expect(readModelFile('model.yaml', new TextEncoder().encode(modelFileText(terms)))).toEqual(EVERY_KIND);
});

test.each(['1,5 2 3', '1.5, 2, 3', '1.5 / 2 / 3', '1,5;2;3'])('reads the sigmas %j and a bare date', (priorSigma) => {
  const step = { kind: 'step', onset: '2024-12-05T12:00:00Z', priorSigma: [1.5, 2, 3] };
  expect(read('step', { onset: '5.12.2024', priorSigma }).terms[2]).toEqual(step);
});

test.each([
  ['periodic', {}, 'periodDays', 'needs a value'],
  ['periodic', { periodDays: 'a year' }, 'periodDays', 'is not a number'],
  ['periodic', { periodDays: '0' }, 'periodDays', 'must be above zero'],
  ['periodic', { periodDays: '9', processNoiseMm2PerDay: '-1' }, 'processNoiseMm2PerDay', 'cannot be negative'],
  ['step', { onset: '2023-02-29' }, 'onset', 'write it like'],
  ['acceleration', { priorSigma: '1 2' }, 'priorSigma', 'one number, or north, east and up'],
  ['acceleration', { priorSigma: '1e200' }, 'priorSigma', 'between 1e-9 and 1e9'],
  ['velocity', {}, undefined, 'repeats an earlier velocity term'],
  ['kinematic', {}, undefined, 'two forms of one motion'],
])('finds the fault in %s %j', (kind, texts, field, message) => {
  expect(read(kind, texts)).toEqual({
    terms: null,
    faults: [{ term: 2, field, message: expect.stringContaining(message) }],
  });
});
