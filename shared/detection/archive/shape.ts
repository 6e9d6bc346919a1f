import { spread } from '../../filter/regression';
import { DAY_MS } from '../../geodesy/time';
import { median } from '../../statistics/robust';
import { chiSquareOf, type Measured, shareAlong } from '../findings';
import type { StepSearch } from './search';
import { sizeOf } from './station-fit';
import { onsetOf, type Step } from './step';

/** Epochs on either side of the steps that their shape is judged by. */
const REACH_EPOCHS = 100;
/** Lengths in sampling intervals. */
const RAMP_LENGTHS = [6, 10, 16, 26, 40];
const RETURN_LENGTHS = [8, 16, 32, 64];
/** Lengths of the ramps tried against a staircase, as multiples of the time from its first step to its last. */
const STAIRCASE_RAMP_LENGTHS = [1.1, 1.3, 1.6, 2, 2.6, 3.4];
/** Where a ramp's middle may lie, as shares of its length from the middle of the steps. */
const RAMP_SHIFTS = [-0.3, -0.15, -0.07, 0, 0.07, 0.15, 0.3];
/** The level that stays is a median of up to this many epochs, which start this many after the change if they can. */
const LEVEL_EPOCHS = 50;
const SETTLING_EPOCHS = 15;
const PART_WAY_SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** How much better than a step, in χ², the best of each other shape fits. Negative when the step is better. */
export interface ShapeEvidence {
  /** A gradual change. */
  readonly ramp: number;
  /** A change that lasts a short while: it starts at the step, or ends there. */
  readonly comingBack: number;
}

/** A displacement against time, which counts in sampling intervals from the middle of the steps. */
type Shape = (time: number) => number;

/** Fits rival shapes to the epochs around some steps, with all other steps taken off. */
export class ShapeJudge {
  private readonly noiseOnlyMm: readonly Float64Array[];

  constructor(private readonly search: StepSearch) {
    this.noiseOnlyMm = search.fit.components.map((component) => component.noiseOnlyMm());
  }

  ofStep(step: Step): ShapeEvidence {
    const { best, timeAt } = this.around([step]);
    const halfGap = timeAt(step.index);
    const partWay =
      (share: number): Shape =>
      (time) =>
        time > 0 ? 1 : time === -halfGap ? share : 0;
    const abrupt = best((step.partWay ? PART_WAY_SHARES : [0]).map(partWay));
    // A ramp that would hide in the gap at the step is no rival to it.
    // Nor is a shape that runs past an end of the series, where no data could contradict it.
    const [before, after] = [-timeAt(0), timeAt(this.search.fit.length - 1)];
    const lengths = RAMP_LENGTHS.filter((length) => length > 4 * halfGap && length < Math.min(before, after));
    const backwards = returns(halfGap, before).map((shape) => (time: number) => shape(-time));
    return {
      ramp: best(ramps(lengths)) - abrupt,
      comingBack: best([...returns(halfGap, after), ...backwards]) - abrupt,
    };
  }

  /** The share of `size` by which the level well after some steps differs from the level before them. */
  persistence(steps: readonly Step[], size: Measured): number {
    const { fit } = this.search;
    const [onset, end] = [onsetOf(steps[0]), Math.max(...steps.map((step) => step.end))];
    const from = end + Math.min(SETTLING_EPOCHS, (fit.length - end) >> 1);
    const net = fit.estimate(steps.map(({ level }) => level)).value;
    const stayingMm = fit.components.map(({ formalMm2 }, c) => {
      const levelMm = (start: number, stop: number): number =>
        median(this.noiseOnlyMm[c].slice(start, stop).filter((_, k) => !Number.isNaN(formalMm2[start + k])));
      return net[c] + (levelMm(from, from + LEVEL_EPOCHS) - levelMm(Math.max(0, onset - LEVEL_EPOCHS), onset) || 0);
    });
    return shareAlong(stayingMm, size);
  }

  /** How much better one ramp fits than a staircase of steps, in time order, that all go the same way. */
  rampOverStaircase(steps: readonly Step[]): number {
    const { fit } = this.search;
    const { best, timeAt } = this.around(steps);
    const whole = fit.estimate(steps.map(({ level }) => level));
    const stairs = steps.map(({ index, level }) => ({
      at: timeAt(index),
      rise: shareAlong(fit.estimate([level]).value, whole),
    }));
    const staircase: Shape = (time) => stairs.reduce((sum, { at, rise }) => sum + (time >= at ? rise : 0), 0);
    const span = 2 * stairs[stairs.length - 1].at;
    return best(ramps(STAIRCASE_RAMP_LENGTHS.map((ratio) => ratio * span))) - best([staircase]);
  }

  private around(steps: readonly Step[]): { best(shapes: readonly Shape[]): number; timeAt(index: number): number } {
    const { search, noiseOnlyMm } = this;
    const { fit } = search;
    const [first, last] = [steps[0].index, steps[steps.length - 1].index];
    const [start, end] = [Math.max(0, first - REACH_EPOCHS), last + REACH_EPOCHS];
    const restored = steps.flatMap(({ level, partWay }) => (partWay ? [level, partWay] : [level]));
    const regressions = fit.components.map((component, c) => {
      const valuesMm = noiseOnlyMm[c].slice(start, end);
      for (const regressor of restored) {
        const { value } = component.regression.estimate([regressor]);
        spread({ ...regressor, start: regressor.start - start }, value, valuesMm);
      }
      return component.regressionOn(valuesMm, start);
    });

    const middleMs = (fit.epochsMs[first - 1] + fit.epochsMs[last]) / 2;
    const timeOf = (epochMs: number): number => (epochMs - middleMs) / DAY_MS / fit.intervalDays;
    const times = fit.epochsMs.slice(start, end).map(timeOf);
    const statisticOf = (shape: Shape): number => {
      const rises = times.map((time, k) => (k === 0 ? 0 : shape(time) - shape(times[k - 1])));
      const size = sizeOf(regressions.map((regression) => regression.test({ start: 0, rises })));
      return chiSquareOf(search.inLocalNoise(size, first));
    };
    return { best: (shapes) => Math.max(...shapes.map(statisticOf)), timeAt: (index) => timeOf(fit.epochsMs[index]) };
  }
}

function ramps(lengths: readonly number[]): Shape[] {
  return lengths.flatMap((length) =>
    RAMP_SHIFTS.map((shift) => (time: number) => Math.min(Math.max(time / length - shift + 0.5, 0), 1)),
  );
}

/** Displacements that fade or stop before time `end`. */
function returns(halfGap: number, end: number): Shape[] {
  return RETURN_LENGTHS.filter((length) => halfGap + length < end).flatMap((length): Shape[] => [
    (time) => (time > 0 ? Math.max(1 - (time - halfGap) / length, 0) : 0),
    (time) => (time > 0 && time - halfGap < length / 2 ? 1 : 0),
  ]);
}
