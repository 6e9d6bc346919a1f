import { DAY_MS } from '../geodesy/time';
import { fillDesignRow, type State, statesOf, type Term } from './terms';

/**
 * A list of terms as the matrices Φ, Q and H of one epoch.
 *
 * Every state exists once per component, with the components innermost: north, east, up of the first state, then
 * of the second. So H = h ⊗ I for a single row h, which makes the paper's H = [I, Δt·I]. Φ and Q are diagonal.
 */
export class StateSpace {
  readonly states: readonly State[];
  readonly size: number;
  readonly priorVariances: Float64Array;
  readonly h: Float64Array;
  readonly phi: Float64Array;
  readonly q: Float64Array;
  private stepMs = Number.NaN;

  /** `components` are indices of north, east and up: all three together, or one alone. */
  constructor(
    terms: readonly Term[],
    referenceEpochMs: number,
    readonly components: readonly number[],
  ) {
    this.states = terms.flatMap((term) => statesOf(term, referenceEpochMs));
    this.size = this.states.length * components.length;
    this.priorVariances = Float64Array.from(
      this.states.flatMap(({ priorSigma }) => components.map((component) => priorSigma[component] ** 2)),
    );
    this.h = new Float64Array(this.states.length);
    this.phi = new Float64Array(this.size);
    this.q = new Float64Array(this.size);
  }

  /** Where a named state, such as "position", lies in `states`; −1 when the model has none. */
  indexOf(name: string): number {
    return this.states.findIndex((state) => state.name === name);
  }

  /** Sets h for an epoch, and Φ and Q for the step that leads to it. The prior is the first epoch's prediction. */
  moveTo(epochsMs: Float64Array, index: number): void {
    fillDesignRow(this.states, epochsMs, index, this.h);
    this.setTransition(epochsMs, index);
  }

  setTransition(epochsMs: Float64Array, index: number): void {
    const stepMs = index === 0 ? 0 : epochsMs[index] - epochsMs[index - 1];
    if (stepMs === this.stepMs) return;
    this.stepMs = stepMs;
    const width = this.components.length;
    for (let s = 0; s < this.states.length; s++) {
      const { correlationTimeDays, randomWalkMm2PerDay } = this.states[s];
      // Gauss-Markov: φ = exp(−Δt/τ) and q = σ²(1 − φ²), so a gap needs no special case.
      const decay = stepMs / DAY_MS / correlationTimeDays;
      for (let at = s * width; at < (s + 1) * width; at++) {
        this.phi[at] = Math.exp(-decay);
        this.q[at] = -Math.expm1(-2 * decay) * this.priorVariances[at] + (randomWalkMm2PerDay * stepMs) / DAY_MS;
      }
    }
  }
}
