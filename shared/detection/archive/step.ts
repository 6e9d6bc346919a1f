import type { Regressor } from '../../filter/regression';
import type { Term } from '../../filter/terms';
import { DAY_MS, toIso } from '../../geodesy/time';

/** A change of level in the archive's model, with what belongs to it. Verdicts on steps come later. */
export interface Step {
  /** The first epoch that lies wholly at the new position. */
  readonly index: number;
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
    level: levelAt(index),
    partWay: isPartWayBefore ? { start: index - 1, rises: [1, -1] } : null,
    decays: [],
  };
}

/** ln(1 + Δt/τ), which is zero at the step's first whole epoch and so leaves the step its own size. */
export function decayAfter(epochsMs: Float64Array, start: number, timeConstantDays: number): Decay {
  const at = (index: number): number => Math.log1p((epochsMs[index] - epochsMs[start]) / DAY_MS / timeConstantDays);
  const rises = new Float64Array(epochsMs.length - start).map((_, k) =>
    k === 0 ? 0 : at(start + k) - at(start + k - 1),
  );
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
  const onset = toIso(epochsMs[step.index]);
  return [
    ...[...new Set([onsetOf(step), step.index])].map(
      (index): Term => ({ kind: 'step', onset: toIso(epochsMs[index]) }),
    ),
    ...step.decays.map(({ timeConstantDays }): Term => ({ kind: 'logarithmic', onset, timeConstantDays })),
  ];
}
