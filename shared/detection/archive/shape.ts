import { DAY_MS } from '../../geodesy/time';
import { chiSquareOf } from '../findings';
import type { StepSearch } from './search';
import { sizeOf } from './station-fit';
import type { Step } from './step';

/** Epochs on either side of a step that its shape is judged by. */
const REACH_EPOCHS = 100;
/** Lengths in sampling intervals. */
const RAMP_LENGTHS = [6, 10, 16, 26, 40];
const RETURN_LENGTHS = [8, 16, 32, 64];
/** Where a ramp's middle may lie, as shares of its length from the step. */
const RAMP_SHIFTS = [-0.3, -0.15, 0, 0.15, 0.3];
const PART_WAY_SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

/** How much better than a step, in χ², the best of each other shape fits. Negative when the step is better. */
export interface ShapeEvidence {
  /** A gradual change. */
  readonly ramp: number;
  /** A change that lasts a short while: it starts at the step, or ends there. */
  readonly comingBack: number;
}

/** A displacement against time, which counts in sampling intervals from the middle of the step. */
type Shape = (time: number) => number;

/** Returns a judge of steps. It fits rival shapes to the epochs around a step, with all other steps taken off. */
export function shapeJudge(search: StepSearch): (step: Step) => ShapeEvidence {
  const { epochsMs, intervalDays, components } = search.fit;
  const noiseOnlyMm = components.map((component) => component.noiseOnlyMm());
  return (step) => {
    const middleMs = (epochsMs[step.index - 1] + epochsMs[step.index]) / 2;
    const timeOf = (epochMs: number): number => (epochMs - middleMs) / DAY_MS / intervalDays;
    const statisticOf = shapeTester(search, step, noiseOnlyMm, timeOf);
    const best = (shapes: readonly Shape[]): number => Math.max(...shapes.map(statisticOf));
    const halfGap = timeOf(epochsMs[step.index]);
    const abrupt = best(steps(halfGap, step.partWay ? PART_WAY_SHARES : [0]));
    return { ramp: best(ramps(halfGap)) - abrupt, comingBack: best(returns(halfGap)) - abrupt };
  };
}

function shapeTester(
  search: StepSearch,
  step: Step,
  noiseOnlyMm: readonly Float64Array[],
  timeOf: (epochMs: number) => number,
): (shape: Shape) => number {
  const { fit } = search;
  const [start, end] = [Math.max(0, step.index - REACH_EPOCHS), step.index + REACH_EPOCHS];
  const sizeMm = fit.estimate([step.level]).value;
  const partWayMm = fit.estimate(step.partWay ? [step.partWay] : []).value;
  const regressions = fit.components.map((component, c) => {
    const valuesMm = noiseOnlyMm[c].slice(start, end);
    valuesMm[step.index - 1 - start] += partWayMm[c];
    for (let k = step.index - start; k < valuesMm.length; k++) valuesMm[k] += sizeMm[c];
    return component.regressionOn(valuesMm, start);
  });
  const times = fit.epochsMs.slice(start, end).map(timeOf);
  return (shape) => {
    const rises = times.map((time, k) => (k === 0 ? 0 : shape(time) - shape(times[k - 1])));
    const size = sizeOf(regressions.map((regression) => regression.test({ start: 0, rises })));
    return chiSquareOf(search.inLocalNoise(size, step.index));
  };
}

function steps(halfGap: number, partWayShares: readonly number[]): Shape[] {
  return partWayShares.map((share) => (time) => (time > 0 ? 1 : time === -halfGap ? share : 0));
}

/** A ramp that would hide in the gap at the step is no rival to it. */
function ramps(halfGap: number): Shape[] {
  return RAMP_LENGTHS.filter((length) => length > 4 * halfGap).flatMap((length) =>
    RAMP_SHIFTS.map((shift) => (time: number) => Math.min(Math.max(time / length - shift + 0.5, 0), 1)),
  );
}

/** Displacements that fade or stop, and the same backwards in time. */
function returns(halfGap: number): Shape[] {
  const forwards = RETURN_LENGTHS.flatMap((length): Shape[] => [
    (time) => (time > 0 ? Math.max(1 - (time - halfGap) / length, 0) : 0),
    (time) => (time > 0 && time - halfGap < length / 2 ? 1 : 0),
  ]);
  return [...forwards, ...forwards.map((shape) => (time: number) => shape(-time))];
}
