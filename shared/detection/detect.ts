import { toIso } from '../geodesy/time';
import { presentComponents, type Series } from '../series/series';
import { detectInArchive } from './archive/detect-archive';
import type { PerComponent, Progress } from './findings';
import { detectLive } from './live/detect-live';
import type { DetectionOptions } from './options';
import { detectByPaper } from './paper/detect-paper';
import type { ByComponent, StationResult } from './result';
import type { Track } from './track';

/** Finds one station's events by the chosen method, and fills in `track` if there is one. */
export function detect(series: Series, options: DetectionOptions, track?: Track, progress?: Progress): StationResult {
  const robust = options.mode === 'live' ? detectLive : detectInArchive;
  const findings = (options.method === 'paper' ? detectByPaper : robust)(series, options, track, progress);

  const { station, epochsMs } = series;
  const components = presentComponents(series);
  const timeAt = (index: number): string => toIso(epochsMs[index]);
  const named = (values: PerComponent = []): ByComponent => {
    const [north, east, up] = [0, 1, 2].map((component) => values[components.indexOf(component)] ?? null);
    return { north, east, up };
  };
  return {
    station: {
      id: station,
      epochs: epochsMs.length,
      outliers: findings.outlierIndices.length,
      first: timeAt(0),
      last: timeAt(epochsMs.length - 1),
      velocity: named(findings.velocityMmPerYear?.value),
      velocitySigma: named(findings.velocityMmPerYear?.sigma),
      outlierEpochs: findings.outlierIndices.map(timeAt),
      ...(findings.tests && { tests: findings.tests }),
    },
    events: findings.events.map(({ kind, onsetIndex, sizeMm, pValue, alarm }) => ({
      station,
      kind,
      onset: timeAt(onsetIndex),
      size: named(sizeMm.value),
      sigma: named(sizeMm.sigma),
      pValue,
      // One station's first epochs at a new position look the same whatever comes after.
      alarm: alarm && { at: timeAt(alarm.index), kind: 'jump', size: named(alarm.sizeMm) },
    })),
    warnings: findings.warnings.map((warning) => `${station}: ${warning}`),
  };
}
