// What the model builder asks for each kind of term.
import type { Term } from '../filter/terms';

export type Kind = Term['kind'];
type KeysOf<T> = T extends unknown ? keyof T : never;
export type FieldName = Exclude<KeysOf<Term>, 'kind'>;

export interface Field {
  readonly name: FieldName;
  readonly label: string;
  /** What an empty field means. Without this, it may not be empty. */
  readonly blank?: string;
}

const ONSET: Field = { name: 'onset', label: 'Onset (UTC)' };
const TIME_CONSTANT: Field = { name: 'timeConstantDays', label: 'Time constant (days)' };
const WALK: Field = { name: 'processNoiseMm2PerDay', label: 'Process noise (mm²/day)', blank: 'none' };
const prior = (unit: string): Field => ({ name: 'priorSigma', label: `Prior sigma (${unit})`, blank: 'loose' });

export const FORMS: Record<Kind, { readonly about: string; readonly fields: readonly Field[] }> = {
  position: { about: 'a level; with process noise, a random walk', fields: [WALK, prior('mm')] },
  velocity: { about: 'a·t, from the first epoch', fields: [prior('mm/yr')] },
  kinematic: {
    about: 'the velocity at the current epoch, which may wander',
    fields: [
      { name: 'processNoiseMm2PerYear2PerDay', label: 'Process noise ((mm/yr)²/day)', blank: 'none' },
      prior('mm/yr'),
    ],
  },
  acceleration: { about: 'a·t²/2', fields: [prior('mm/yr²')] },
  periodic: {
    about: 'a cosine and a sine, whose amplitudes may wander',
    fields: [{ name: 'periodDays', label: 'Period (days)' }, WALK, prior('mm')],
  },
  step: { about: 'a jump that stays', fields: [ONSET, prior('mm')] },
  ramp: {
    about: 'a steady rise to a new level',
    fields: [ONSET, { name: 'durationDays', label: 'Duration (days)' }, prior('mm')],
  },
  drift: { about: 'a change of velocity', fields: [ONSET, prior('mm/yr')] },
  logarithmic: { about: 'a·ln(1 + Δt/τ), as in afterslip', fields: [ONSET, TIME_CONSTANT, prior('mm')] },
  exponential: { about: 'a·(1 − exp(−Δt/τ)), a relaxation', fields: [ONSET, TIME_CONSTANT, prior('mm')] },
  'gauss-markov': {
    about: 'noise that forgets within its time constant',
    fields: [TIME_CONSTANT, { name: 'sigmaMm', label: 'Sigma (mm)' }],
  },
};
