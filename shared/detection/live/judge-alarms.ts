// An alarm never changes, but its event takes its size and verdict from all that has been read since.
import { indexAtOrAfter } from '../../series/series';
import type { StepSearch } from '../archive/search';
import { levelAt } from '../archive/step';
import { type FoundEvent, inComponents, type Measured, pValueOf, shareAlong } from '../findings';
import type { EventKind } from '../result';
import type { LiveAlarm } from './live-network';
import { SAME_STEP_EPOCHS } from './releases';

/** Fewer epochs than this at the new position cannot overrule an alarm: the archive takes so few for outliers. */
const VERDICT_EPOCHS = 5;
/** An alarm holds when the whole series confirms at least this share of its size, at this significance. */
const CONFIRMED_SHARE = 0.6;
const CONFIRMED_ALPHA = 1e-4;
/** While a decay rises by this share of its amplitude an epoch, an alarm that does not hold is put down to it. */
const STEEP_DECAY = 0.02;

/** An alarm in the search's own epochs and components. */
interface Placed {
  readonly alarm: LiveAlarm;
  readonly onset: number;
  readonly at: number;
  readonly sizeMm: Measured;
}

/** One event for each alarm: the archive's own where it has one. A given step is listed with no alarm, too. */
export function judgeAlarms(
  alarms: readonly LiveAlarm[],
  found: readonly FoundEvent[],
  search: StepSearch,
): FoundEvent[] {
  const { epochsMs, components } = search.fit;
  const indexOf = (epochMs: number): number => Math.min(indexAtOrAfter(epochsMs, epochMs), epochsMs.length - 1);
  const unclaimed = new Set(found);
  const events = alarms.map((alarm): FoundEvent => {
    const sizeMm = inComponents(
      alarm.sizeMm,
      components.map(({ component }) => component),
    );
    const placed = { alarm, onset: indexOf(alarm.onsetMs), at: indexOf(alarm.atMs), sizeMm };
    const distance = (event: FoundEvent): number => Math.abs(indexOf(event.onsetMs) - placed.onset);
    const covers = ({ kind, onsetMs, endMs, isGoingOn, sizeMm: { value } }: FoundEvent): boolean => {
      // A gradual change has no sharp onset, and the search may put it a little after the alarm.
      const onset = indexOf(onsetMs);
      if (onset > placed.at + (kind === 'transient' ? SAME_STEP_EPOCHS : 0) || !(shareAlong(value, sizeMm) > 0))
        return false;
      const isInside = kind !== 'jump' && alarm.onsetMs <= (endMs ?? (isGoingOn ? Infinity : onsetMs));
      return isInside || onset >= placed.onset - SAME_STEP_EPOCHS;
    };
    const covering = found.filter(covers).sort((a, b) => distance(a) - distance(b));
    const same = covering.find((event) => unclaimed.has(event));
    if (same) unclaimed.delete(same);
    const event = same ?? judgeAlone(placed, search, covering.find(({ kind }) => kind !== 'jump')?.kind);
    return {
      ...event,
      onsetMs: Math.min(event.onsetMs, alarm.atMs),
      alarm: { atMs: alarm.atMs, kind: alarm.kind, sizeMm: sizeMm.value },
    };
  });
  const given = [...unclaimed].filter(({ evidence }) => evidence.given);
  return given.length === 0 ? events : [...events, ...given].sort((a, b) => a.onsetMs - b.onsetMs);
}

/** For an alarm that the archive search has no event of its own for. `around` is the kind of one that it lies in. */
function judgeAlone({ alarm, onset, at, sizeMm }: Placed, search: StepSearch, around?: EventKind): FoundEvent {
  const { fit } = search;
  const epochsSince = fit.length - onset;
  const verdict = (kind: EventKind, size: Measured, persistence: number | null = null): FoundEvent => ({
    kind,
    onsetMs: alarm.onsetMs,
    sizeMm: size,
    pValue: pValueOf(size),
    evidence: { epochsSince, persistence, localNoise: search.unrestAt(onset) },
  });
  if (alarm.kind === 'transient') return verdict('transient', sizeMm);
  if (epochsSince < VERDICT_EPOCHS) return verdict('jump', sizeMm);
  const lasting = search.inLocalNoise(fit.test(levelAt(onset)), onset);
  const persistence = shareAlong(lasting.value, sizeMm);
  if (pValueOf(lasting) < CONFIRMED_ALPHA && persistence > CONFIRMED_SHARE)
    return verdict('jump', lasting, persistence);
  const isInDecay = search.steps.some(({ index, decays }) =>
    decays.some(({ rises }) => index < onset && rises[onset - index] > STEEP_DECAY),
  );
  // With hindsight the displacement up to the alarm is known better, unless the search took those epochs for outliers.
  const rises = [1, ...Array(at - onset).fill(0), -1].slice(0, epochsSince);
  const brief = fit.test({ start: onset, rises });
  const isSharper = Math.hypot(...brief.sigma) <= Math.hypot(...sizeMm.sigma);
  const kind = around ?? (isInDecay ? 'transient' : 'excursion');
  return verdict(kind, isSharper ? brief : sizeMm, kind === 'excursion' && !around ? persistence : null);
}
