// The χ² that a change needs to enter the archive's model.
import type { ExpectedSteps } from '../../history/expected';
import { chiSquareThreshold } from '../../statistics/distributions';
import type { StationFit } from './station-fit';
import { isRamp, onsetOf, type Step } from './step';

/** The chance that Gaussian noise passes the threshold somewhere in a series, were its epochs' tests independent. */
const FALSE_STEP_CHANCE = 0.01;
/** The same chance at one known date. */
const KNOWN_DATE_CHANCE = 0.005;
/** A station's whole history counts for at most so many known dates. */
export const MOST_KNOWN_DATES = 10;
/** Shorter series are held to the threshold of one this long, since they know their noise less well. */
const LEAST_TESTS = 2000;
/** Noise models are least sure at long periods, so gradual changes need these multiples of the threshold. */
const RAMP_RATIO = 1.5;
const DRIFT_RATIO = 3;

export interface Expectations {
  /** Epochs at which a step is expected, and needs less evidence. */
  readonly knownIndices?: readonly number[];
  /** Those of the station's history, each of which counts for a share of such an epoch. */
  readonly expected?: ExpectedSteps;
}

export class Thresholds {
  /** For a step at an epoch like any other. */
  readonly step: number;
  readonly ramp: number;
  readonly drift: number;
  /** For a step at each epoch. */
  readonly atEpoch: Float64Array;
  readonly known: ReadonlySet<number>;

  constructor(
    { length, components, stepsDays, intervalDays }: StationFit,
    { knownIndices = [], expected = new Map() }: Expectations,
  ) {
    const chance = FALSE_STEP_CHANCE / Math.max(length, LEAST_TESTS);
    this.step = chiSquareThreshold(chance, components.length);
    this.ramp = RAMP_RATIO * this.step;
    this.drift = DRIFT_RATIO * this.step;
    this.known = new Set([
      ...knownIndices,
      ...[...expected].flatMap(([index, { isKnown }]) => (isKnown ? [index] : [])),
    ]);
    const atKnownDate = chiSquareThreshold(KNOWN_DATE_CHANCE, components.length);
    // A gap holds as many chances of a step as it has intervals.
    this.atEpoch = stepsDays.map((days) =>
      Math.max(this.step - 2 * Math.log(Math.max(days / intervalDays, 1)), atKnownDate),
    );
    for (const [index, { share }] of expected) {
      const lowered = chiSquareThreshold(chance + share * KNOWN_DATE_CHANCE, components.length);
      this.atEpoch[index] = Math.min(this.atEpoch[index], lowered);
    }
    for (const index of knownIndices) this.atEpoch[index] = atKnownDate;
  }

  of(step: Step): number {
    if (isRamp(step)) return step.end === this.atEpoch.length - 1 ? this.drift : this.ramp;
    return Math.min(this.atEpoch[step.index], this.atEpoch[onsetOf(step)]);
  }

  isAtKnownDate(step: Step): boolean {
    return !isRamp(step) && (this.known.has(step.index) || this.known.has(onsetOf(step)));
  }
}
