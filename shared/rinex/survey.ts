import type { Equipment } from '../engines/solution';
import type { Vector3 } from '../geodesy/ellipsoid';
import { countSatellites, type ObservationFile } from './observation-file';
import { sessionEpochs } from './session-epochs';

/** What a station's files hold of a session, which is what `cutSession` writes. */
export interface SessionSurvey {
  readonly epochs: number;
  readonly expectedEpochs: number;
  readonly intervalSeconds: number;
  /** Means over the epochs: GPS satellites with phase on two frequencies, and satellites of any kind. */
  readonly satellites: { readonly usable: number; readonly all: number };
  /** Runs of missing epochs, those at the session's start and end included. */
  readonly gaps: { readonly count: number; readonly longestSeconds: number };
  readonly equipment: Equipment;
  readonly approximateMetres: Vector3 | null;
  /** When the antenna, eccentricity or marker changes, the setup with most epochs is kept. These are the others. */
  readonly otherSetupEpochs: number;
  /** For each epoch, its nominal time and its usable satellites as bits. */
  readonly timesMs: Float64Array;
  readonly usableSets: Int32Array;
}

/** `files` are one station's, at least one. Times are on the GPS clock, and the end belongs to the next session. */
export function surveySession(files: readonly ObservationFile[], startMs: number, endMs: number): SessionSurvey {
  const { epochs: chosen, intervalMs, header, otherSetupEpochs } = sessionEpochs(files, startMs, endMs);
  const epochs = chosen.map(({ epoch }) => epoch);
  const timesMs = Float64Array.from(epochs, ({ nominalMs }) => nominalMs);
  const expectedEpochs = Math.ceil((endMs - startMs) / intervalMs);
  const missing = epochs.length === 0 ? [expectedEpochs] : missingRuns(timesMs, startMs, endMs, intervalMs);
  const mean = (field: 'satellites' | 'usableSatellites') =>
    epochs.reduce((sum, epoch) => sum + epoch[field], 0) / Math.max(1, epochs.length);
  return {
    epochs: epochs.length,
    expectedEpochs,
    intervalSeconds: intervalMs / 1000,
    satellites: { usable: mean('usableSatellites'), all: mean('satellites') },
    gaps: { count: missing.length, longestSeconds: (missing.reduce((a, b) => Math.max(a, b), 0) * intervalMs) / 1000 },
    equipment: header.equipment,
    approximateMetres: header.approximateMetres,
    otherSetupEpochs,
    timesMs,
    usableSets: Int32Array.from(epochs, ({ usableSet }) => usableSet),
  };
}

/** The number of epochs in each gap. */
function missingRuns(timesMs: Float64Array, startMs: number, endMs: number, intervalMs: number): number[] {
  const runs = Array.from(timesMs, (timeMs, index) =>
    index === 0
      ? Math.floor((timeMs - startMs) / intervalMs)
      : Math.round((timeMs - timesMs[index - 1]) / intervalMs) - 1,
  );
  runs.push(Math.ceil((endMs - timesMs[timesMs.length - 1]) / intervalMs) - 1);
  return runs.filter((run) => run > 0);
}

/** How often both stations have the same usable satellite at the same epoch: the single differences of their baseline. */
export function commonObservations(a: SessionSurvey, b: SessionSurvey): number {
  let common = 0;
  for (let inA = 0, inB = 0; inA < a.timesMs.length && inB < b.timesMs.length; ) {
    if (a.timesMs[inA] < b.timesMs[inB]) inA++;
    else if (a.timesMs[inA] > b.timesMs[inB]) inB++;
    else common += countSatellites(a.usableSets[inA++] & b.usableSets[inB++]);
  }
  return common;
}
