import { expect, test } from 'vitest';
import { timeTicks } from '../../../shared/chart/time-ticks';

test.each([
  ['2006-05-11T00:00Z', '2026-03-29T00:00Z', ['2010', '2015', '2020', '2025']],
  ['2023-11-20T00:00Z', '2024-08-01T00:00Z', ['2024-01', '2024-04', '2024-07']],
  ['2024-02-27T12:00Z', '2024-03-02T06:00Z', ['2024-02-28', '2024-02-29', '2024-03-01', '2024-03-02']],
  ['2024-03-01T22:30Z', '2024-03-02T01:10Z', ['2024-03-01 23:00', '2024-03-02 00:00', '2024-03-02 01:00']],
])('from %s to %s the ticks are round UTC times', (from, to, labels) => {
  const { epochsMs, label } = timeTicks({ fromMs: Date.parse(from), toMs: Date.parse(to) }, from < '2024' ? 260 : 400);
  expect(epochsMs.map(label)).toEqual(labels);
});
