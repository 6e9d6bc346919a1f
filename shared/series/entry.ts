import type { StationEntry } from '../calls/workspace';
import { DAY_MS } from '../geodesy/time';
import { samplingIntervalDays } from './sampling';
import type { Series } from './series';

export function entryOf({ station, epochsMs, referenceFrame }: Series): StationEntry {
  return {
    id: station,
    epochs: epochsMs.length,
    firstMs: epochsMs[0],
    lastMs: epochsMs[epochsMs.length - 1],
    intervalMs: samplingIntervalDays(epochsMs) * DAY_MS,
    referenceFrame,
  };
}
