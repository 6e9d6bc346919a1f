import { DAY_MS } from '../../geodesy/time';
import { chiSquareOf, type FoundEvent, type Measured, pValueOf } from '../findings';
import type { EventKind } from '../result';
import { type Episode, EpisodeFinder } from './episodes';
import { inWander } from './local-noise';
import type { StepSearch } from './search';
import { type ShapeEvidence, ShapeJudge } from './shape';
import { isRamp, onsetOf, type Step } from './step';

/** By how much, in χ², a shape that comes back must beat a step; being the best of many, it has a head start. */
const RETURN_MARGIN = 2;
/** The same for a ramp. It needs a share of the step's χ² as well, since no large step is quite clean. */
const RAMP_MARGIN = 3;
const RAMP_MARGIN_SHARE = 0.02;
/** Slow slip and creep repeat. Each like change after the first takes this much off the ramp's margin, up to a limit. */
const RECURRENCE_WEIGHT = 5;
const MOST_RECURRENCES = 5;
/** What a known date adds to both margins. */
const KNOWN_DATE_WEIGHT = 8;
/** A step that beats the ramps by less than the first speaks for slip, and by more than the second against it. */
const HARDLY_ABRUPT = 3;
const PLAINLY_ABRUPT = 9;
/** The expected number of slips in an outage, from which one is likelier than a change of equipment. */
const SLIP_DUE = 0.1;
/** Changes this many epochs apart, or fewer, tell of a restless spell. */
const RESTLESS_EPOCHS = 400;
/** Two changes are alike when they differ by less than this share of the larger. */
const ALIKE_SHARE = 0.6;
/** A jump keeps at least this share of its size. */
const LEAST_PERSISTENCE = 0.5;
/** A long series whose first epochs lie apart, if they are fewer than this, has had a bad start and no jump. */
const LEAST_EPOCHS_BEFORE = 6;

export interface ArchiveEvent extends FoundEvent {
  readonly steps: readonly Step[];
}

interface Judged extends Episode {
  readonly shape: ShapeEvidence | null;
  readonly persistence: number;
  readonly isAtKnownDate: boolean;
}

/** Groups the steps into events, in time order, and says of each whether it stays and whether it was abrupt. */
export function judgeSteps(search: StepSearch): ArchiveEvent[] {
  const judge = new ShapeJudge(search);
  const all = new EpisodeFinder(search, judge).episodes().map((episode): Judged => {
    const isLone = episode.form === 'lone';
    return {
      ...episode,
      shape: isLone ? judge.ofStep(episode.steps[0]) : null,
      persistence: judge.persistence(episode.steps, episode.sizeMm),
      isAtKnownDate: isLone && search.thresholds.isAtKnownDate(episode.steps[0]),
    };
  });
  return all
    .filter((judged) => search.isGiven(judged.steps[0]) || !isWander(search, judged, all))
    .map((judged) => {
      const alike = all.filter((other) => other !== judged && areAlike(judged.sizeMm, other.sizeMm));
      const recurrences = Math.max(
        alike.reduce((sum, other) => sum + voteForSlip(other), 0),
        0,
      );
      const kind = search.isGiven(judged.steps[0]) ? 'jump' : kindOf(search, judged, recurrences);
      return eventOf(search, judged, kind, recurrences);
    });
}

/** Such a step stays in the model, and counts as a recurrence, but is no event. */
function isWander({ fit, thresholds }: StepSearch, judged: Judged, all: readonly Judged[]): boolean {
  const [step] = judged.steps;
  if (judged.form !== 'lone' || judged.isAtKnownDate) return false;
  const isNear = (other: Judged): boolean =>
    other !== judged && !other.isAtKnownDate && Math.abs(other.steps[0].index - step.index) <= RESTLESS_EPOCHS;
  return chiSquareOf(inWander(judged.sizeMm, fit, all.filter(isNear).length)) < thresholds.of(step);
}

/** What a change says of others like it: 1 that they are gradual, −1 that they are abrupt, or 0. */
function voteForSlip({ form, shape, isAtKnownDate }: Judged): number {
  if (!shape) return Number(form === 'gradual');
  if (isAtKnownDate || !Number.isFinite(shape.ramp)) return 0;
  return -shape.ramp < HARDLY_ABRUPT ? 1 : -shape.ramp > PLAINLY_ABRUPT ? -1 : 0;
}

function kindOf(
  { fit }: StepSearch,
  { form, steps, sizeMm, shape, persistence, isAtKnownDate }: Judged,
  recurrences: number,
): EventKind {
  if (!shape) return form === 'returning' ? 'excursion' : 'transient';
  const isBadStart = steps[0].index < LEAST_EPOCHS_BEFORE && fit.length > 10 * LEAST_EPOCHS_BEFORE;
  const known = isAtKnownDate ? KNOWN_DATE_WEIGHT : 0;
  const comesBack = shape.comingBack > Math.max(RETURN_MARGIN + known, shape.ramp);
  if (isBadStart || comesBack || persistence < LEAST_PERSISTENCE) return 'excursion';
  // An outage hides the shape. Equipment is changed in outages, so it is a jump unless slip was due in so long a time.
  const outageDays = fit.outageDaysAt(steps[0].index);
  const outageShare = (outageDays * DAY_MS) / (fit.epochsMs[fit.length - 1] - fit.epochsMs[0]);
  const isSlipDue = recurrences > 1 && recurrences * outageShare > SLIP_DUE;
  if (!Number.isFinite(shape.ramp)) return isSlipDue ? 'transient' : 'jump';
  const likeChanges = outageDays > 0 && !isSlipDue ? 0 : Math.min(recurrences, MOST_RECURRENCES);
  const habit = RECURRENCE_WEIGHT * Math.max(likeChanges - 1, 0);
  return shape.ramp > RAMP_MARGIN + RAMP_MARGIN_SHARE * chiSquareOf(sizeMm) + known - habit ? 'transient' : 'jump';
}

function areAlike(a: Measured, b: Measured): boolean {
  const sigma = a.sigma.map((sigmaMm, c) => Math.hypot(sigmaMm, b.sigma[c]));
  const squared = (value: readonly number[]): number => chiSquareOf({ value, sigma });
  const difference = a.value.map((valueMm, c) => valueMm - b.value[c]);
  return squared(difference) < ALIKE_SHARE ** 2 * Math.max(squared(a.value), squared(b.value));
}

function eventOf(search: StepSearch, judged: Judged, kind: EventKind, recurrences: number): ArchiveEvent {
  const { fit } = search;
  const { form, steps, sizeMm, shape, persistence, isAtKnownDate } = judged;
  const [first] = steps;
  const end = Math.max(...steps.map((step) => step.end));
  const isGoingOn = end === fit.length - 1 && steps.some(isRamp);
  return {
    kind,
    onsetMs: fit.epochsMs[onsetOf(first)],
    endMs: form === 'lone' || isGoingOn ? undefined : fit.epochsMs[end],
    isGoingOn,
    steps,
    sizeMm,
    pValue: pValueOf(sizeMm),
    decays: (kind === 'jump' ? first.decays : []).map((decay) => ({
      timeConstantDays: decay.timeConstantDays,
      amplitudeMm: fit.estimate([decay]).value,
    })),
    evidence: {
      epochsSince: fit.length - onsetOf(first),
      persistence,
      abruptness: shape && Number.isFinite(shape.ramp) ? -shape.ramp : null,
      localNoise: search.unrestAt(first.index),
      recurrences,
      knownDate: isAtKnownDate,
      given: search.isGiven(first),
    },
  };
}
