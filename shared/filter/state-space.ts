import { DAY_MS, JULIAN_YEAR_MS } from '../geodesy/time';
import type { KalmanFilter } from './kernel';
import { fillDesignRow, type State, statesOf, type Term } from './terms';

/** What the live detector adds in one step to the first state, which is the position, and to its process noise. */
export interface Push {
  readonly shiftMm: number;
  readonly extraMm2: number;
}

/**
 * A list of terms as the matrices Φ, Q and H of one epoch.
 *
 * Every state exists once per component, with the components innermost: north, east, up of the first state, then
 * of the second. So H = h ⊗ I for a single row h, which makes the paper's H = [I, Δt·I].
 *
 * Φ and Q are diagonal, but for the kinematic form, where the position moves by Δt times the velocity. There a step is
 * half of that move, the diagonal noise, and the other half. With w Δt on the velocity and w Δt³/12 on the position,
 * this is exactly Q = w [[Δt³/3, Δt²/2], [Δt²/2, Δt]].
 */
export class StateSpace {
  readonly states: readonly State[];
  readonly size: number;
  readonly priorVariances: Float64Array;
  readonly h: Float64Array;
  readonly phi: Float64Array;
  readonly q: Float64Array;
  /** Where the kinematic form's velocity lies in `states`, or −1. Its position then comes first. */
  readonly carried: number;
  private stepMs = Number.NaN;

  /** `components` are indices of north, east and up: all three together, or one alone. */
  constructor(
    terms: readonly Term[],
    referenceEpochMs: number,
    readonly components: readonly number[],
  ) {
    const isKinematic = terms.some(({ kind }) => kind === 'kinematic');
    const leads = ({ kind }: Term): number => Number(isKinematic && kind === 'position');
    this.states = [...terms].sort((a, b) => leads(b) - leads(a)).flatMap((term) => statesOf(term, referenceEpochMs));
    this.carried = this.states.findIndex(({ shape }) => shape === 'carried');
    this.size = this.states.length * components.length;
    this.priorVariances = Float64Array.from(
      this.states.flatMap(({ priorSigma }) => components.map((component) => priorSigma[component] ** 2)),
    );
    this.h = new Float64Array(this.states.length);
    this.phi = new Float64Array(this.size);
    this.q = new Float64Array(this.size);
  }

  get stepYears(): number {
    return this.stepMs / JULIAN_YEAR_MS;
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
      const { correlationTimeDays, walkVariancePerDay } = this.states[s];
      // Gauss-Markov: φ = exp(−Δt/τ) and q = σ²(1 − φ²), so a gap needs no special case.
      const decay = stepMs / DAY_MS / correlationTimeDays;
      for (let at = s * width; at < (s + 1) * width; at++) {
        this.phi[at] = Math.exp(-decay);
        this.q[at] = -Math.expm1(-2 * decay) * this.priorVariances[at] + (walkVariancePerDay * stepMs) / DAY_MS;
      }
    }
    for (let c = 0; this.carried >= 0 && c < width; c++)
      this.q[c] += (this.q[this.carried * width + c] * this.stepYears ** 2) / 12;
  }

  /** Equations (1) and (2) for the step that is set. */
  predict(filter: KalmanFilter, push?: Push): void {
    const { q } = this;
    const own = q[0];
    if (push) q[0] += push.extraMm2;
    this.carryHalfWay(filter);
    filter.predict(this.phi, q);
    this.carryHalfWay(filter);
    q[0] = own;
    if (push) filter.x[0] += push.shiftMm;
  }

  /** Moves each position by half the step's worth of its kinematic velocity, if the model has one. */
  carryHalfWay(target: Pick<KalmanFilter, 'shear'>): void {
    if (this.carried < 0) return;
    const width = this.components.length;
    for (let c = 0; c < width; c++) target.shear(c, this.carried * width + c, this.stepYears / 2);
  }
}
