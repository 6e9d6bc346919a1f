// What a comparison needs to know of a model's terms.
import { identityOf } from '../filter/models';
import { statesOf, type Term } from '../filter/terms';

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
