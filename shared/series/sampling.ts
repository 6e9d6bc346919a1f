import { DAY_MS } from '../geodesy/time';
import { median } from '../statistics/robust';

/** The usual time between epochs, which gaps do not affect. A lone epoch counts as daily. */
export function samplingIntervalDays(epochsMs: Float64Array): number {
  if (epochsMs.length < 2) return 1;
  const stepsMs = new Float64Array(epochsMs.length - 1);
  for (let index = 0; index < stepsMs.length; index++) stepsMs[index] = epochsMs[index + 1] - epochsMs[index];
  return median(stepsMs) / DAY_MS;
}
