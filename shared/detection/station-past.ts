// A station's history as the result tells it: the cause of each event, and what the series says of each change.
import { DAY_MS, toIso } from '../geodesy/time';
import { causeText, likeliestCause, nearnessOf } from '../history/cause';
import { type Change, changesOf } from '../history/changes';
import type { HistoryEntry } from '../history/entry';
import type { Sampling } from '../history/expected';
import { isFrameChange } from '../history/processing';
import { changeText } from '../history/wording';
import { samplingIntervalDays } from '../series/sampling';
import type { Series } from '../series/series';
import { type Findings, type FoundEvent, type LoggedStep, named } from './findings';
import { GIVEN_STEP_ALPHA } from './given-steps';
import type { Cause, LoggedChange, LoggedEntry } from './result';

export class StationPast {
  private readonly changes: readonly Change[];
  private readonly sampling: Sampling;

  constructor({ epochsMs, history = [] }: Pick<Series, 'epochsMs' | 'history'>, sessionEpochs = 1) {
    this.changes = changesOf(history);
    const intervalMs = history.length > 0 ? samplingIntervalDays(epochsMs) * DAY_MS : DAY_MS;
    this.sampling = { epochsMs, sessionMs: sessionEpochs * intervalMs };
  }

  causeOf(event: FoundEvent): Cause | null {
    const change = this.changeBehind(event);
    return change && asCause(change, causeText(change, event, this.sampling));
  }

  /** `components` are those of the findings' sizes. */
  logged(
    { events, loggedSteps }: Pick<Findings, 'events' | 'loggedSteps'>,
    components: readonly number[],
  ): LoggedChange[] {
    const causes = events.map((event) => this.changeBehind(event));
    return this.changes.map((change, rank) => {
      const event =
        events[causes.indexOf(change)] ??
        events.find((one) => isMotion(one) && nearnessOf(change, one, this.sampling) === 1);
      const status = this.statusOf(change, event, loggedSteps?.[rank]);
      const step = status === 'bounded' || status === 'frame' ? loggedSteps?.[rank] : null;
      const sizeMm = status === 'event' ? event?.sizeMm : step?.sizeMm;
      return {
        ...asCause(change),
        status,
        event: event && status === 'event' ? toIso(event.onsetMs) : null,
        size: sizeMm ? named(components, sizeMm.value) : null,
        sigma: sizeMm ? named(components, sizeMm.sigma) : null,
        upperBound: step && status === 'bounded' ? named(components, step.boundMm) : null,
      };
    });
  }

  /** A change of frame has a step of its own, and so explains no other. */
  private changeBehind(event: FoundEvent): Change | null {
    const changes = this.changes.filter(({ entries }) => !isFrameChange(entries[0]));
    return isMotion(event) ? likeliestCause(changes, event, this.sampling) : null;
  }

  private statusOf(change: Change, event?: FoundEvent, step?: LoggedStep | null): LoggedChange['status'] {
    const { epochsMs, sessionMs } = this.sampling;
    const [firstMs, lastMs] = [epochsMs[0] - sessionMs / 2, epochsMs[epochsMs.length - 1] + sessionMs / 2];
    const isFrame = change.entries.some(isFrameChange);
    if (event && !isFrame) return 'event';
    if (change.toMs <= firstMs || change.fromMs >= lastMs) return 'outside';
    if (isFrame) return 'frame';
    return step === undefined ? 'untested' : step ? 'bounded' : 'too-few-epochs';
  }
}

/** A given step is listed even when the data do not bear it out. */
function isMotion({ evidence, pValue }: FoundEvent): boolean {
  return !evidence.given || pValue <= GIVEN_STEP_ALPHA;
}

export function asCause(change: Change, description = changeText(change)): Cause {
  const { atMs, isDayOnly, kind, weight, entries } = change;
  return {
    at: toIso(atMs),
    isDayOnly,
    kind,
    description,
    weight: Number(weight.toPrecision(2)),
    entries: entries.map(entryOf),
  };
}

function entryOf({ atMs, sizeMm, ...entry }: HistoryEntry): LoggedEntry {
  return { at: toIso(atMs), ...entry, ...(sizeMm && { size: named([0, 1, 2], sizeMm) }) };
}
