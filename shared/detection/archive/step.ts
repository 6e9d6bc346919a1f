import type { Regressor } from '../../filter/regression';
import type { Term } from '../../filter/terms';
import { DAY_MS, toIso } from '../../geodesy/time';

/** A change of level in the archive's model, abrupt or by a ramp, with what belongs to it. Verdicts on steps come later. */
export interface Step {
  /** The first epoch that lies wholly at the new position, or for a ramp the first that has left the old one. */
  readonly index: number;
  /** The epoch at which a ramp arrives; otherwise `index`. */
  readonly end: number;
  readonly level: Regressor;
  /** Frees the epoch before, when the change came during its session and left it part of the way. */
  readonly partWay: Regressor | null;
  readonly decays: readonly Decay[];
}

export interface Decay extends Regressor {
  readonly timeConstantDays: number;
}

export function levelAt(index: number): Regressor {
  return { start: index, rises: [1] };
}

export function stepAt(index: number, isPartWayBefore = false): Step {
  return {
    index,
    end: index,
    level: levelAt(index),
    partWay: isPartWayBefore ? { start: index - 1, rises: [1, -1] } : null,
    decays: [],
  };
}

/** A steady rise by 1, from the epoch before `index` to `end`. */
export function rampOver(epochsMs: Float64Array, index: number, end: number): Step {
  const wholeMs = epochsMs[end] - epochsMs[index - 1];
  const rises = new Float64Array(end - index + 1);
  for (let k = 0; k < rises.length; k++) rises[k] = (epochsMs[index + k] - epochsMs[index + k - 1]) / wholeMs;
  return { index, end, level: { start: index, rises }, partWay: null, decays: [] };
}

export function isRamp({ index, end }: Step): boolean {
  return end > index;
}

/** ln(1 + Δt/τ), which is zero at the step's first whole epoch and so leaves the step its own size. */
export function decayAfter(epochsMs: Float64Array, start: number, timeConstantDays: number): Decay {
  const at = (index: number): number => Math.log1p((epochsMs[index] - epochsMs[start]) / DAY_MS / timeConstantDays);
  const rises = new Float64Array(epochsMs.length - start);
  for (let k = 1, before = 0; k < rises.length; before += rises[k++]) rises[k] = at(start + k) - before;
  return { start, rises, timeConstantDays };
}

export function onsetOf({ index, partWay }: Step): number {
  return partWay ? index - 1 : index;
}

export function regressorsOf({ level, partWay, decays }: Step): Regressor[] {
  return [level, ...(partWay ? [partWay] : []), ...decays];
}

/** The same step as terms of a filter's model. */
export function termsOfStep(step: Step, epochsMs: Float64Array): Term[] {
  if (isRamp(step)) {
    const startMs = epochsMs[step.index - 1];
    return [{ kind: 'ramp', onset: toIso(startMs), durationDays: (epochsMs[step.end] - startMs) / DAY_MS }];
  }
  const onset = toIso(epochsMs[step.index]);
  return [
    ...[...new Set([onsetOf(step), step.index])].map(
      (index): Term => ({ kind: 'step', onset: toIso(epochsMs[index]) }),
    ),
    ...step.decays.map(({ timeConstantDays }): Term => ({ kind: 'logarithmic', onset, timeConstantDays })),
  ];
}
