import { presentComponents, type Series } from '../../series/series';
import { findingsOf } from '../archive/detect-archive';
import { StepSearch } from '../archive/search';
import { StationFit } from '../archive/station-fit';
import { levelAt } from '../archive/step';
import {
  type Findings,
  type FoundEvent,
  type Measured,
  type Progress,
  pValueOf,
  reportEpoch,
  shareAlong,
  stageOf,
} from '../findings';
import type { DetectionOptions } from '../options';
import type { EventKind } from '../result';
import { addTest, type Track } from '../track';
import { LiveDetector, pick, type RaisedAlarm, SAME_STEP_EPOCHS } from './live-detector';

/** Fewer epochs than this at the new position cannot overrule an alarm: the archive takes so few for outliers. */
const VERDICT_EPOCHS = 5;
/** An alarm holds when the whole series confirms at least this share of its size, at this significance. */
const CONFIRMED_SHARE = 0.6;
const CONFIRMED_ALPHA = 1e-4;
/** While a decay rises by this share of its amplitude an epoch, an alarm that does not hold is put down to it. */
const STEEP_DECAY = 0.02;

/** Raises alarms epoch by epoch, and then gives each its best present size and verdict from the whole series. */
export function detectLive(series: Series, options: DetectionOptions, track?: Track, progress?: Progress): Findings {
  const epochs = series.epochsMs.length;
  const detector = new LiveDetector(series, options);
  const test = track && addTest(track, 'step likelihood ratio');
  const whileLive = stageOf(progress, 0, 0.7);
  for (let index = 0; index < epochs; index++) {
    detector.advance(index);
    reportEpoch(whileLive, index, epochs);
    if (!track || !test) continue;
    detector.record(track, index);
    test.statistic[index] = detector.statistic;
    test.threshold[index] = detector.threshold;
  }

  const search = new StepSearch(new StationFit(series, options)).run(stageOf(progress, 0.7, 1));
  const archive = findingsOf(search);
  const components = presentComponents(series);
  const unclaimed = new Set(archive.events);
  const events = detector.alarms.map((raised) => {
    const alarm = { ...raised, sizeMm: pick(raised.sizeMm, components, [0, 1, 2]) };
    const same = sameEvent(alarm, [...unclaimed]);
    if (same) unclaimed.delete(same);
    return { ...(same ?? judgeAlone(alarm, search)), alarm: { index: alarm.index, sizeMm: alarm.sizeMm.value } };
  });
  return { ...archive, events };
}

function sameEvent(alarm: RaisedAlarm, events: readonly FoundEvent[]): FoundEvent | undefined {
  const distance = ({ onsetIndex }: FoundEvent): number => Math.abs(onsetIndex - alarm.onsetIndex);
  return events
    .filter((event) => distance(event) <= SAME_STEP_EPOCHS && event.onsetIndex <= alarm.index)
    .filter((event) => shareAlong(event.sizeMm.value, alarm.sizeMm) > 0)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** For an alarm that the archive search has no event for. */
function judgeAlone(
  { index: alarmIndex, onsetIndex, sizeMm }: RaisedAlarm,
  search: StepSearch,
): Omit<FoundEvent, 'alarm'> {
  const verdict = (kind: EventKind, size: Measured): Omit<FoundEvent, 'alarm'> => ({
    kind,
    onsetIndex,
    sizeMm: size,
    pValue: pValueOf(size),
  });
  if (search.fit.length - onsetIndex < VERDICT_EPOCHS) return verdict('jump', sizeMm);
  const lasting = search.inLocalNoise(search.fit.test(levelAt(onsetIndex)), onsetIndex);
  const holds = pValueOf(lasting) < CONFIRMED_ALPHA && shareAlong(lasting.value, sizeMm) > CONFIRMED_SHARE;
  if (holds) return verdict('jump', lasting);
  const isInDecay = search.steps.some(({ index, decays }) =>
    decays.some(({ rises }) => index < onsetIndex && rises[onsetIndex - index] > STEEP_DECAY),
  );
  // With hindsight the displacement up to the alarm is known better, unless the search took those epochs for outliers.
  const brief = search.fit.test({ start: onsetIndex, rises: [1, ...Array(alarmIndex - onsetIndex).fill(0), -1] });
  const isSharper = Math.hypot(...brief.sigma) <= Math.hypot(...sizeMm.sigma);
  return verdict(isInDecay ? 'transient' : 'excursion', isSharper ? brief : sizeMm);
}
