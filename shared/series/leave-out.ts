import type { Span } from '../chart/span';
import { allocateColumn, gatherRows, type Series } from './series';

export function isInAny(spans: readonly Span[], epochMs: number): boolean {
  return spans.some(({ fromMs, toMs }) => epochMs >= fromMs && epochMs <= toMs);
}

/** The series without some spans, both ends included. With none it is the same object. */
export function leaveOut(series: Series, spans: readonly Span[]): Series {
  if (spans.length === 0) return series;
  const rows = Uint32Array.from(series.epochsMs.keys()).filter((row) => !isInAny(spans, series.epochsMs[row]));
  return { ...series, ...gatherRows(series, rows) };
}

/** A column for the epochs that were kept, as one for them all with NaN at the others. */
export function spreadOverEpochs(column: Float64Array, keptMs: Float64Array, allMs: Float64Array): Float64Array {
  if (keptMs.length === allMs.length) return column;
  const width = column.length / keptMs.length;
  const spread = allocateColumn(width * allMs.length).fill(Number.NaN);
  for (let to = 0, from = 0; from < keptMs.length; to++) {
    if (allMs[to] === keptMs[from]) spread.set(column.subarray(width * from, width * ++from), width * to);
  }
  return spread;
}
