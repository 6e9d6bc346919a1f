// The models that can be chosen by name, and what a comparison needs to know of their terms.
import { z } from 'zod';
import type { DetectionOptions } from '../detection/options';
import { automaticTerms, identityOf, type Model, modelSchema, PRESET_NAMES, termsOf } from '../filter/models';
import { statesOf, type Term } from '../filter/terms';
import type { Entry } from '../notebook/entries';
import { entriesOf } from '../notebook/select';

export const MOST_CANDIDATES = 8;
const AUTOMATIC = 'automatic';
/** `constant` is not among them: it would win wherever a series is too short to show its plate's motion. */
const DEFAULT_NAMES = ['linear', 'quadratic', 'seasonal'];
export const DEFAULTS_TEXT = `${DEFAULT_NAMES.join(', ')} and the saved ones`;

/** With no model, it is the method's own choice for the sampling. */
export const candidateSchema = z.strictObject({ name: z.string().min(1).max(5000), model: modelSchema.optional() });
export type Candidate = z.infer<typeof candidateSchema>;

export const BUILT_IN: readonly Candidate[] = [
  { name: AUTOMATIC },
  ...PRESET_NAMES.map((name) => ({ name, model: name })),
];

/** A name that is taken, as it may be after an undo, gets a number. */
export function savedCandidates(entries: readonly Entry[]): (Candidate & { readonly id: string })[] {
  const saved: (Candidate & { id: string })[] = [];
  for (const { id, name, terms } of entriesOf(entries, 'model')) {
    saved.push({ id, name: freeName(name, [...BUILT_IN, ...saved]), model: terms });
  }
  return saved;
}

/** With too many saved models, the last of them. */
export function defaultNames(saved: readonly Candidate[]): string[] {
  return [...DEFAULT_NAMES, ...saved.slice(DEFAULT_NAMES.length - MOST_CANDIDATES).map(({ name }) => name)];
}

export function freeName(wanted: string, taken: readonly Candidate[]): string {
  let name = wanted;
  for (let number = 2; candidateNamed(taken, name); number++) name = `${wanted} ${number}`;
  return name;
}

export function candidateNamed(candidates: readonly Candidate[], name: string): Candidate | undefined {
  return candidates.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
}

export function termsAt(model: Model | undefined, { method }: DetectionOptions, intervalDays: number): readonly Term[] {
  return model || method === 'paper' ? termsOf(model ?? 'linear') : automaticTerms(intervalDays);
}

/** Whether a term brings noise of its own. */
export function isRandom(term: Term): boolean {
  if (term.kind === 'kinematic') return Boolean(term.processNoiseMm2PerYear2PerDay);
  return term.kind === 'gauss-markov' || ('processNoiseMm2PerDay' in term && Boolean(term.processNoiseMm2PerDay));
}

/** In one component: each coefficient, and each amplitude of noise that the model names. */
export function parametersOf(terms: readonly Term[]): number {
  const coefficients = terms.filter(({ kind }) => kind !== 'gauss-markov').flatMap((term) => statesOf(term, 0));
  return coefficients.length + terms.filter(isRandom).length;
}

/** Every shape that any of these terms adds, once, with no prior and no process noise. */
export function shapesOf(terms: readonly Term[]): Term[] {
  const shapes = terms.flatMap((term): Term[] => {
    if (term.kind === 'gauss-markov') return [];
    if (term.kind === 'kinematic') return [{ kind: 'velocity' }];
    if (term.kind === 'position') return [{ kind: 'position' }];
    if (term.kind === 'periodic') return [{ kind: 'periodic', periodDays: term.periodDays }];
    return [{ ...term, priorSigma: undefined }];
  });
  return distinct(shapes);
}

/** Of terms with the same identity, the first. */
export function distinct(terms: readonly Term[], identity: (term: Term) => string = identityOf): Term[] {
  const identities = terms.map(identity);
  return terms.filter((_, rank) => identities.indexOf(identities[rank]) === rank);
}
