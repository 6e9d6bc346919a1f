// From what the methods find to what the result says.
import { toIso } from '../geodesy/time';
import { processingChangesOf } from '../history/processing';
import { presentComponents, type Series } from '../series/series';
import { explain } from './explanation';
import { type Findings, type FoundEvent, named } from './findings';
import type { Evidence, StationEvent, StationResult } from './result';
import { StationPast } from './station-past';

const UNMEASURED: Omit<Evidence, 'epochsSince'> = {
  persistence: null,
  abruptness: null,
  localNoise: null,
  recurrences: null,
  knownDate: false,
  given: false,
  neighbours: null,
  reference: null,
};

export function describeEvent(
  station: string,
  components: readonly number[],
  found: FoundEvent,
  past: StationPast,
  isOfReference = false,
): StationEvent {
  const { kind, onsetMs, endMs, sizeMm, pValue, decays = [], evidence, alarm } = found;
  const event = {
    station,
    kind,
    onset: toIso(onsetMs),
    end: endMs === undefined ? null : toIso(endMs),
    size: named(components, sizeMm.value),
    sigma: named(components, sizeMm.sigma),
    pValue,
    decays: decays.map(({ timeConstantDays, amplitudeMm }) => ({
      timeConstantDays,
      amplitude: named(components, amplitudeMm),
    })),
    evidence: { ...UNMEASURED, ...evidence },
    cause: past.causeOf(found),
    alarm: alarm ? { at: toIso(alarm.atMs), kind: alarm.kind, size: named(components, alarm.sizeMm) } : null,
  };
  return { ...event, explanation: explain(event, isOfReference) };
}

export function describeStation(series: Series, findings: Findings): StationResult {
  const { station, epochsMs } = series;
  const { outlierEpochsMs, velocityMmPerYear, detectable, sessionEpochs, normalPointEpochs, commonShare, tests } =
    findings;
  const components = presentComponents(series);
  const processingChanges = processingChangesOf(series)
    .filter(({ epochMs }) => epochMs > epochsMs[0] && epochMs <= epochsMs[epochsMs.length - 1])
    .map(({ epochMs, cause }) => ({ at: toIso(epochMs), cause }));
  const past = new StationPast(series, sessionEpochs);
  const history = past.logged(findings, components);
  return {
    station: {
      id: station,
      epochs: epochsMs.length,
      outliers: outlierEpochsMs.length,
      first: toIso(epochsMs[0]),
      last: toIso(epochsMs[epochsMs.length - 1]),
      velocity: named(components, velocityMmPerYear?.value),
      velocitySigma: named(components, velocityMmPerYear?.sigma),
      ...(detectable && {
        minimalDetectableJump: detectable.map(({ epochs, sizeMm }) => ({ epochs, ...named(components, sizeMm) })),
        sessionEpochs,
        ...(normalPointEpochs && { normalPointEpochs }),
        commonShare: named(components, commonShare),
      }),
      outlierEpochs: outlierEpochsMs.map(toIso),
      ...(processingChanges.length > 0 && { processingChanges }),
      ...(history.length > 0 && { history }),
      ...(tests && { tests }),
    },
    events: findings.events.map((event) => describeEvent(station, components, event, past)),
    warnings: findings.warnings.map((warning) => `${station}: ${warning}`),
  };
}
