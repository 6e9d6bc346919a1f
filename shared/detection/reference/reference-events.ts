// The reference's own events, found in its series as the other stations show it, before any of them is searched.
import { spread } from '../../filter/regression';
import { DAY_MS } from '../../geodesy/time';
import { crossCovarianceIn } from '../../series/cross-table';
import { allocateColumn, presentComponents, type Series } from '../../series/series';
import type { StepSearch } from '../archive/search';
import { regressorsOf, type Step } from '../archive/step';
import { judgeSteps } from '../archive/verdicts';
import type { FoundEvent } from '../findings';
import { withoutProcessing } from '../given-steps';
import type { Watched } from '../live/watch';
import type { DetectionOptions } from '../options';
import { type Motion, SearchedStation } from '../robust-station';
import { referenceSeries } from './ensemble';
import { type ReferenceVerdict, shiftAt, testReference } from './reference-test';
import { shiftOf } from './shift';

/** The stations' shifts are measured over up to this many sampling intervals. */
const SHIFT_INTERVALS = 24;

export interface ReferenceFindings {
  readonly events: readonly FoundEvent[];
  /** Indices of north, east and up, for the events' sizes. */
  readonly components: readonly number[];
  readonly motion?: Motion;
}

export function findReferenceEvents(
  others: readonly Series[],
  options: DetectionOptions,
  watched?: Watched,
  history?: Series['history'],
): ReferenceFindings {
  const series = {
    ...referenceSeries(others),
    station: options.reference ?? '',
    originMetres: null,
    referenceFrame: null,
    history,
  };
  if (series.epochsMs.length === 0) return { events: [], components: [] };
  const station = new SearchedStation({ series, options, watched });
  const search = station.search();
  const found = withoutProcessing(judgeSteps(search), station.series);
  const intervalMs = search.fit.intervalDays * DAY_MS;
  // A step in the mean may also be that of a large minority of the stations.
  const agreed = found.filter((_, rank) => testReferenceAt(others, found, rank, intervalMs).hasMoved);
  const events = station
    .eventsOf(agreed, search)
    .map((event): FoundEvent => (event.kind === 'jump' ? { ...event, kind: 'reference' } : event));
  const steps = agreed.flatMap((event) => event.steps);
  return {
    events,
    components: presentComponents(series),
    motion: steps.length > 0 ? motionOf(search, steps) : undefined,
  };
}

/** Tests the reference at one of a station's events. The events beside it bound the epochs that are compared. */
export function testReferenceAt(
  others: readonly Series[],
  events: readonly FoundEvent[],
  rank: number,
  intervalMs: number,
): ReferenceVerdict {
  const { kind, onsetMs, endMs, isGoingOn } = events[rank];
  const [before, after] = [events[rank - 1], events[rank + 1]];
  const lengthMs = SHIFT_INTERVALS * intervalMs;
  const lastMs = others.reduce((last, { epochsMs }) => Math.max(last, epochsMs[epochsMs.length - 1]), -Infinity);
  const fromMs = kind === 'transient' ? Math.max(endMs ?? (isGoingOn ? lastMs - lengthMs : onsetMs), onsetMs) : onsetMs;
  const limitsMs = [after?.onsetMs, kind === 'excursion' ? endMs : undefined].filter(
    (limitMs = -Infinity) => limitMs > fromMs,
  );
  const toMs = Math.min(fromMs + lengthMs, ...(limitsMs as number[])) - 1;
  const earlierMs = [before?.onsetMs, before?.endMs].filter((epochMs = Infinity) => epochMs < onsetMs) as number[];
  const span = { sinceMs: Math.max(...earlierMs), beforeMs: onsetMs, fromMs, toMs };
  const shifts = others.flatMap((series) => shiftAt(series.station, shiftOf(series, span)));
  return testReference(shifts, crossCovarianceIn(others, fromMs, toMs));
}

function motionOf({ fit }: StepSearch, steps: readonly Step[]): Motion {
  const positionsMm = allocateColumn(3 * fit.length);
  for (const { component, regression } of fit.components) {
    const movedMm = new Float64Array(fit.length);
    for (const regressor of steps.flatMap(regressorsOf))
      spread(regressor, regression.estimate([regressor]).value, movedMm);
    for (let index = 0; index < fit.length; index++) positionsMm[3 * index + component] = movedMm[index];
  }
  return { epochsMs: fit.epochsMs, positionsMm };
}
