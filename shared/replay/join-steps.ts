import type { Estimate, FilterStep } from '../filter/inspect';

/** An element of a joined vector: which filter it is from, and where it lies there. */
type Place = readonly [filter: number, at: number];

/** The robust method's filters, one for each component, as the one filter that they amount to. */
export function joinSteps(steps: readonly FilterStep[]): FilterStep {
  if (steps.length === 1) return steps[0];
  const states = steps[0].states.flatMap((_, at) => steps.map((__, filter): Place => [filter, at]));
  const components = steps.map((_, filter): Place => [filter, 0]);
  const measured = components.filter(([filter]) => steps[filter].measured.length > 0);

  const vector = <T>(places: Place[], of: (step: FilterStep) => T[]): T[] =>
    places.map(([filter, at]) => of(steps[filter])[at]);
  const matrix = (rows: Place[], columns: Place[], of: (step: FilterStep) => number[][]): number[][] =>
    rows.map(([filter, i]) => columns.map(([other, j]) => (other === filter ? of(steps[filter])[i][j] : 0)));
  const estimate = (places: Place[], name: 'prior' | 'posterior' | 'predicted' | 'updated'): Estimate => ({
    x: vector(places, (step) => step[name].x),
    P: matrix(places, places, (step) => step[name].P),
  });
  const total = (name: 'chiSquare' | 'logLikelihood'): number => steps.reduce((sum, step) => sum + step[name], 0);
  return {
    components: vector(components, (step) => step.components),
    states: vector(states, (step) => step.states),
    measured: vector(measured, (step) => step.measured),
    Phi: matrix(states, states, ({ Phi }) => Phi),
    Q: matrix(states, states, ({ Q }) => Q),
    u: vector(states, ({ u }) => u),
    prior: estimate(states, 'prior'),
    z: vector(measured, ({ z }) => z),
    R: matrix(measured, measured, ({ R }) => R),
    H: matrix(measured, states, ({ H }) => H),
    innovation: vector(measured, ({ innovation }) => innovation),
    S: matrix(measured, measured, ({ S }) => S),
    K: matrix(states, measured, ({ K }) => K),
    posterior: estimate(states, 'posterior'),
    predicted: estimate(components, 'predicted'),
    updated: estimate(components, 'updated'),
    chiSquare: total('chiSquare'),
    logLikelihood: total('logLikelihood'),
  };
}
