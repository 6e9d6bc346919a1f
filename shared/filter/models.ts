import { z } from 'zod';
import { JULIAN_YEAR_DAYS } from '../geodesy/time';
import { type Term, termSchema } from './terms';

const MAX_TERMS = 50;
/** For sigmas and times. Beyond it their squares and ratios lose all accuracy. */
const USABLE = { least: 1e-9, most: 1e9 };

/** Two terms with the same identity add the same shape, and the data cannot tell them apart. */
export function identityOf(term: Term): string {
  return JSON.stringify([
    term.kind === 'kinematic' ? 'velocity' : term.kind,
    'onset' in term && Date.parse(term.onset),
    'periodDays' in term && term.periodDays,
    'durationDays' in term && term.durationDays,
    'timeConstantDays' in term && term.timeConstantDays,
  ]);
}

export const termListSchema = z
  .array(termSchema)
  .max(MAX_TERMS, `may have ${MAX_TERMS} terms at most`)
  .superRefine((terms, context) => {
    if (!terms.some(({ kind }) => kind === 'position')) context.addIssue('needs exactly one position term');
    terms.forEach((term, rank) => {
      for (const [field, value] of Object.entries(term)) {
        const isUnusable = (size: unknown): boolean =>
          typeof size === 'number' && size > 0 && (size < USABLE.least || size > USABLE.most);
        if (field.startsWith('processNoise') || ![value].flat().some(isUnusable)) continue;
        context.addIssue({ code: 'custom', path: [rank, field], message: 'must lie between 1e-9 and 1e9' });
      }
    });
    const identities = terms.map(identityOf);
    terms.forEach(({ kind }, rank) => {
      const first = identities.indexOf(identities[rank]);
      if (first === rank) return;
      const message =
        terms[first].kind === kind
          ? `repeats an earlier ${kind} term; keep one of them`
          : 'velocity and kinematic are two forms of one motion; keep one of them';
      context.addIssue({ code: 'custom', path: [rank], message });
    });
  });

export const PRESET_NAMES = ['constant', 'linear', 'quadratic', 'seasonal', 'kinematic', 'wandering-seasonal'] as const;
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
  // The velocity wanders by about 2 mm/yr in a year.
  kinematic: [{ kind: 'position' }, { kind: 'kinematic', processNoiseMm2PerYear2PerDay: 0.01 }],
  // The amplitudes wander by about 0.4 and 0.2 mm in a year.
  'wandering-seasonal': [
    ...LINEAR,
    { kind: 'periodic', periodDays: JULIAN_YEAR_DAYS, processNoiseMm2PerDay: 0.0005 },
    { kind: 'periodic', periodDays: JULIAN_YEAR_DAYS / 2, processNoiseMm2PerDay: 0.0001 },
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
