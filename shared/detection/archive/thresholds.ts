// The χ² that a change needs to enter the archive's model.
import { chiSquareThreshold } from '../../statistics/distributions';
import type { StationFit } from './station-fit';
import { isRamp, onsetOf, type Step } from './step';

/** The chance that Gaussian noise passes the threshold somewhere in a series, were its epochs' tests independent. */
const FALSE_STEP_CHANCE = 0.01;
/** The same chance at one known date. */
const KNOWN_DATE_CHANCE = 0.005;
/** Shorter series are held to the threshold of one this long, since they know their noise less well. */
const LEAST_TESTS = 2000;
/** Noise models are least sure at long periods, so gradual changes need these multiples of the threshold. */
const RAMP_RATIO = 1.5;
const DRIFT_RATIO = 3;

export class Thresholds {
  /** For a step at an epoch like any other. */
  readonly step: number;
  readonly ramp: number;
  readonly drift: number;
  /** For a step at each epoch. */
  readonly atEpoch: Float64Array;
  private readonly known: ReadonlySet<number>;

  constructor({ length, components, stepsDays, intervalDays }: StationFit, knownIndices: readonly number[] = []) {
    this.step = chiSquareThreshold(FALSE_STEP_CHANCE / Math.max(length, LEAST_TESTS), components.length);
    this.ramp = RAMP_RATIO * this.step;
    this.drift = DRIFT_RATIO * this.step;
    this.known = new Set(knownIndices);
    const atKnownDate = chiSquareThreshold(KNOWN_DATE_CHANCE, components.length);
    // A gap holds as many chances of a step as it has intervals.
    this.atEpoch = stepsDays.map((days) =>
      Math.max(this.step - 2 * Math.log(Math.max(days / intervalDays, 1)), atKnownDate),
    );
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
