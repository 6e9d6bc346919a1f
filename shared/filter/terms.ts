import { z } from 'zod';
import type { Vector3 } from '../geodesy/ellipsoid';
import { DAY_MS, JULIAN_YEAR_MS, toIso } from '../geodesy/time';

const positive = z.number().positive();
/** One number for all three components, or north, east and up. */
const sigma = z.union([positive, z.tuple([positive, positive, positive]).readonly()]);
const onset = z.iso.datetime({ error: 'expected a time such as 2024-12-05T12:00:00Z' });
const processNoise = z.number().min(0).max(1e12).optional();
const prior = { priorSigma: sigma.optional() };

export const termSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('position'), processNoiseMm2PerDay: processNoise, ...prior }),
  z.strictObject({ kind: z.literal('velocity'), ...prior }),
  z.strictObject({ kind: z.literal('kinematic'), processNoiseMm2PerYear2PerDay: processNoise, ...prior }),
  z.strictObject({ kind: z.literal('acceleration'), ...prior }),
  z.strictObject({ kind: z.literal('periodic'), periodDays: positive, processNoiseMm2PerDay: processNoise, ...prior }),
  z.strictObject({ kind: z.literal('step'), onset, ...prior }),
  z.strictObject({ kind: z.literal('ramp'), onset, durationDays: positive, ...prior }),
  z.strictObject({ kind: z.literal('drift'), onset, ...prior }),
  z.strictObject({ kind: z.literal('logarithmic'), onset, timeConstantDays: positive, ...prior }),
  z.strictObject({ kind: z.literal('exponential'), onset, timeConstantDays: positive, ...prior }),
  z.strictObject({ kind: z.literal('gauss-markov'), timeConstantDays: positive, sigmaMm: sigma }),
]);

/** One part of a motion model. A prior is in the unit of its state: mm, mm/yr or mm/yr². */
export type Term = z.infer<typeof termSchema>;

/** 1 km: so loose that with no process noise the filter ends on weighted least squares. */
export const LOOSE_SIGMA_MM = 1e6;

const SHAPES_FROM_ONSET = ['step', 'ramp', 'drift', 'logarithmic', 'exponential'] as const;
/** A `carried` state is not observed itself: Φ carries it into the position. */
type Shape = 'constant' | 'carried' | 'linear' | 'quadratic' | 'cosine' | 'sine' | (typeof SHAPES_FROM_ONSET)[number];

/** One unknown in each component. It adds shape((t − startMs) / scaleMs) times its value to the position. */
export interface State {
  readonly name: string;
  readonly unit: string;
  readonly shape: Shape;
  readonly startMs: number;
  readonly scaleMs: number;
  readonly priorSigma: Vector3;
  /** Infinite unless the state is a Gauss-Markov process, whose steady sigma is its prior. */
  readonly correlationTimeDays: number;
  /** In the square of the state's unit. */
  readonly walkVariancePerDay: number;
}

export function statesOf(term: Term, referenceEpochMs: number): State[] {
  const given = (term.kind === 'gauss-markov' ? term.sigmaMm : term.priorSigma) ?? LOOSE_SIGMA_MM;
  const state = (name: string, shape: Shape, rest: Partial<State> = {}): State => ({
    name,
    unit: 'mm',
    shape,
    startMs: 'onset' in term ? Date.parse(term.onset) : referenceEpochMs,
    scaleMs: JULIAN_YEAR_MS,
    priorSigma: typeof given === 'number' ? [given, given, given] : given,
    correlationTimeDays: Infinity,
    walkVariancePerDay: 0,
    ...rest,
  });
  switch (term.kind) {
    case 'position':
      return [state('position', 'constant', { walkVariancePerDay: term.processNoiseMm2PerDay ?? 0 })];
    case 'velocity':
      return [state('velocity', 'linear', { unit: 'mm/yr' })];
    case 'kinematic':
      return [
        state('velocity', 'carried', { unit: 'mm/yr', walkVariancePerDay: term.processNoiseMm2PerYear2PerDay ?? 0 }),
      ];
    case 'acceleration':
      return [state('acceleration', 'quadratic', { unit: 'mm/yr²' })];
    case 'periodic':
      return (['cosine', 'sine'] as const).map((shape) =>
        state(`${shape} ${durationText(term.periodDays)}`, shape, {
          scaleMs: (term.periodDays * DAY_MS) / (2 * Math.PI),
          walkVariancePerDay: term.processNoiseMm2PerDay ?? 0,
        }),
      );
    case 'step':
      return [state(`step ${toIso(Date.parse(term.onset))}`, 'step')];
    case 'ramp': {
      const name = `ramp of ${durationText(term.durationDays)} from ${toIso(Date.parse(term.onset))}`;
      return [state(name, 'ramp', { scaleMs: term.durationDays * DAY_MS })];
    }
    case 'drift':
      return [state(`drift from ${toIso(Date.parse(term.onset))}`, 'drift', { unit: 'mm/yr' })];
    case 'logarithmic':
    case 'exponential': {
      const name = `${term.kind} ${durationText(term.timeConstantDays)} from ${toIso(Date.parse(term.onset))}`;
      return [state(name, term.kind, { scaleMs: term.timeConstantDays * DAY_MS })];
    }
    case 'gauss-markov':
      return [
        state(`noise ${durationText(term.timeConstantDays)}`, 'constant', {
          correlationTimeDays: term.timeConstantDays,
        }),
      ];
  }
}

/** Whether a state has yet to set in. Until then nothing touches it. */
export function isDormant({ shape, startMs }: State, epochMs: number): boolean {
  return epochMs < startMs && SHAPES_FROM_ONSET.some((fromOnset) => fromOnset === shape);
}

function durationText(days: number): string {
  return days < 1 ? `${Number((24 * days).toPrecision(5))} h` : `${Number(days.toPrecision(5))} d`;
}

/** Fills h, one row of the design matrix: what one unit of each state adds to the position at an epoch. */
export function fillDesignRow(states: readonly State[], epochsMs: Float64Array, index: number, h: Float64Array): void {
  for (let s = 0; s < states.length; s++) {
    const { shape, startMs, scaleMs } = states[s];
    const t = (epochsMs[index] - startMs) / scaleMs;
    if (shape === 'constant') h[s] = 1;
    else if (shape === 'linear') h[s] = t;
    else if (shape === 'quadratic') h[s] = (t * t) / 2;
    else if (shape === 'cosine') h[s] = Math.cos(t);
    else if (shape === 'sine') h[s] = Math.sin(t);
    else if (shape === 'carried' || t < 0) h[s] = 0;
    else if (shape === 'step') h[s] = 1;
    else if (shape === 'ramp') h[s] = Math.min(t, 1);
    else if (shape === 'drift') h[s] = t;
    else h[s] = shape === 'logarithmic' ? Math.log1p(t) : -Math.expm1(-t);
  }
}
