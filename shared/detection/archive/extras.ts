// What a fitted step may bring with it, so that it does not become several: an epoch part of the way, and decays.
import { chiSquareThreshold } from '../../statistics/distributions';
import { chiSquareOf, lengthOf, type Measured, shareAlong } from '../findings';
import type { StationFit } from './station-fit';
import { type Decay, decayAfter, type Step, stepAt } from './step';

const PART_WAY_LIMIT = chiSquareThreshold(0.002, 1);
/** Only a step this many times the threshold is tried with a decay. */
const DECAY_STEP_RATIO = 3;
/** The time constants tried run from this many sampling intervals, by this ratio, up to this many days. */
const DECAY_LADDER = { intervals: 3, ratio: 7, mostDays: 150 };
const MOST_DECAYS = 2;
/** A decay much larger than its step is something else, such as snow building up. */
const LARGEST_DECAY_RATIO = 1.5;

/** A step as it is fitted now. */
export interface FittedStep {
  readonly fit: StationFit;
  readonly step: Step;
  readonly sizeMm: Measured;
  readonly threshold: number;
}

/** A session that holds the change lies between the two levels. Null if neither epoch beside the step does. */
export function withPartWayEpoch({ fit, step, sizeMm }: FittedStep, freeEpochs: Uint8Array): Step | null {
  let best = { index: -1, chiSquare: PART_WAY_LIMIT };
  for (const index of [step.index - 1, step.index]) {
    if (!freeEpochs[index] || !freeEpochs[index + 1]) continue;
    // The epoch before would have gone some way forwards, and the first one after some way back.
    const towards = index < step.index ? sizeMm : { ...sizeMm, value: sizeMm.value.map((valueMm) => -valueMm) };
    const chiSquare = partWayChiSquare(fit.deletionResidual(index), towards);
    if (chiSquare > best.chiSquare) best = { index, chiSquare };
  }
  return best.index < 0 ? null : stepAt(best.index + 1, true);
}

/** Null if no further decay is significant. `inLocalNoise` raises a sigma for the unrest around the step. */
export function withOneMoreDecay(
  { fit, step, sizeMm, threshold }: FittedStep,
  inLocalNoise: (size: Measured) => Measured,
): Step | null {
  if (step.decays.length >= MOST_DECAYS || chiSquareOf(sizeMm) < DECAY_STEP_RATIO * threshold) return null;
  let best: { decay?: Decay; statistic: number } = { statistic: threshold };
  const { intervals, ratio, mostDays } = DECAY_LADDER;
  const shortestDays = intervals * fit.intervalDays;
  for (let days = shortestDays; days <= Math.max(mostDays, shortestDays); days *= ratio) {
    if (step.decays.some(({ timeConstantDays }) => timeConstantDays === days)) continue;
    const decay = decayAfter(fit.epochsMs, step.index, days);
    const amplitude = inLocalNoise(fit.test(decay));
    const goesOn = step.decays.length > 0 || shareAlong(amplitude.value, sizeMm) > 0;
    const statistic =
      goesOn && lengthOf(amplitude) < LARGEST_DECAY_RATIO * lengthOf(sizeMm) ? chiSquareOf(amplitude) : 0;
    if (statistic > best.statistic) best = { decay, statistic };
  }
  return best.decay ? { ...step, decays: [...step.decays, best.decay] } : null;
}

/** A step without the extras that, now that its neighbours are fitted, it no longer needs. */
export function trimmed({ fit, step, sizeMm, threshold }: FittedStep): Step {
  const decays = step.decays.filter((decay) => chiSquareOf(fit.estimate([decay])) > threshold / 2);
  const isPartWay = step.partWay && partWayChiSquare(fit.estimate([step.partWay]), sizeMm) > PART_WAY_LIMIT;
  return { ...step, decays, partWay: isPartWay ? step.partWay : null };
}

/** The χ² of an epoch's offset along a step; zero unless it lies between the two levels, and mostly along the step. */
function partWayChiSquare(offset: Measured, step: Measured): number {
  const whole = { value: step.value, sigma: offset.sigma };
  const share = shareAlong(offset.value, whole);
  const chiSquare = share ** 2 * chiSquareOf(whole);
  return share > 0 && share < 1 && chiSquare > chiSquareOf(offset) / 2 ? chiSquare : 0;
}
