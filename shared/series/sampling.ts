import { DAY_MS } from '../geodesy/time';
import { median } from '../statistics/robust';

/** The usual time between epochs, which gaps do not affect. A lone epoch counts as daily. */
export function samplingIntervalDays(epochsMs: Float64Array): number {
  if (epochsMs.length < 2) return 1;
  return median(epochsMs.subarray(1).map((epochMs, index) => epochMs - epochsMs[index])) / DAY_MS;
}
