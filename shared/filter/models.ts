import { z } from 'zod';
import { JULIAN_YEAR_DAYS } from '../geodesy/time';
import { type Term, termSchema } from './terms';

const MAX_TERMS = 50;

export const termListSchema = z
  .array(termSchema)
  .max(MAX_TERMS)
  .refine((terms) => terms.filter(({ kind }) => kind === 'position').length === 1, 'needs exactly one position term');

export const PRESET_NAMES = ['constant', 'linear', 'quadratic', 'seasonal'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

/** A preset's name, or a list of terms. */
export const modelSchema = z.union([z.enum(PRESET_NAMES), termListSchema]);
export type Model = z.infer<typeof modelSchema>;

const LINEAR: readonly Term[] = [{ kind: 'position' }, { kind: 'velocity' }];

const PRESETS: Record<PresetName, readonly Term[]> = {
  constant: [{ kind: 'position' }],
  linear: LINEAR,
  quadratic: [...LINEAR, { kind: 'acceleration' }],
  seasonal: [
    ...LINEAR,
    { kind: 'periodic', periodDays: JULIAN_YEAR_DAYS },
    { kind: 'periodic', periodDays: JULIAN_YEAR_DAYS / 2 },
  ],
};

export function termsOf(model: Model): readonly Term[] {
  return typeof model === 'string' ? PRESETS[model] : model;
}

/** The GPS constellation repeats, and multipath with it, after this long. */
export const SIDEREAL_DAY_DAYS = 0.99726957;

/**
 * The robust method's own choice for a sampling interval. Its periodic terms have priors of the size seen at real
 * stations; with loose ones, a series shorter than a year could not tell its velocity from the seasons.
 */
export function automaticTerms(intervalDays: number): readonly Term[] {
  const periodic = (periodDays: number, horizontalMm: number): Term => ({
    kind: 'periodic',
    periodDays,
    priorSigma: [horizontalMm, horizontalMm, 2.5 * horizontalMm],
  });
  const resolvesMultipath = intervalDays < SIDEREAL_DAY_DAYS / 4;
  const shorter = resolvesMultipath
    ? [periodic(SIDEREAL_DAY_DAYS, 3), periodic(SIDEREAL_DAY_DAYS / 2, 2)]
    : [periodic(JULIAN_YEAR_DAYS / 2, 1)];
  return [...LINEAR, periodic(JULIAN_YEAR_DAYS, 2), ...shorter];
}
