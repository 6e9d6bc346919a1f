import { LOOSE_SIGMA_MM } from './terms';
import type { Solved, Whitener } from './whitener';

/** A shape added to a series, as the steps that it is made of: `rises[k]` is how much it rises at `start + k`. */
export interface Regressor {
  readonly start: number;
  readonly rises: ArrayLike<number>;
}

/** With a test's correlation d and information C: size = d / C, variance = 1 / C and statistic = d² / C. */
export interface Test {
  readonly correlation: number;
  readonly information: number;
}

/** Information below this share of the best epoch's cannot be told from rounding error. */
const ROUNDING = 1e-8;
/** A drift's information is a sum over all later epochs, and loses more. */
const DRIFT_ROUNDING = 1e-5;

interface Fitted {
  readonly regressor: Regressor;
  /** Its row of L, where L Lᵀ is the normal matrix: its coordinates along the directions. */
  readonly factor: number[];
  readonly finalState: Float64Array;
}

/** One of the orthonormal directions that the regressors span. */
interface Direction {
  /** Its correlation with a step at each epoch. */
  readonly basis: Float64Array;
  /** The data's length along it. */
  projection: number;
}

/**
 * Generalised least squares for steps and decays in one component, on top of the filter's own model.
 * Regressors are orthogonalised as they come, so each costs one pass over the epochs and no new filter run.
 */
export class Regression {
  /** The test of one more step at each epoch, given the present regressors. */
  readonly stepCorrelation: Float64Array;
  readonly stepInformation: Float64Array;
  private readonly driftInformation: Float64Array;
  private readonly epochInformation: Float64Array;
  /** A floor that keeps a regressor finite when the data say nothing about it. */
  readonly leastInformation: number;
  private readonly data: Solved;
  private readonly column: Float64Array;
  private readonly fitted: Fitted[] = [];
  private readonly directions: Direction[] = [];

  constructor(
    private readonly whitener: Whitener,
    private readonly valuesMm: Float64Array,
  ) {
    const best = whitener.epochInformation.reduce((most, information) => Math.max(most, information), 0);
    this.leastInformation = ROUNDING * best + 1 / LOOSE_SIGMA_MM ** 2;
    this.data = whitener.solve(valuesMm);
    this.column = new Float64Array(valuesMm.length);
    this.stepCorrelation = this.data.stepCorrelation.slice();
    this.stepInformation = whitener.stepInformation.slice();
    this.driftInformation = whitener.driftInformation.slice();
    this.epochInformation = whitener.epochInformation.slice();
  }

  /** Fits exactly these. Those that are already fitted cost nothing. */
  fit(regressors: readonly Regressor[]): void {
    for (let row = this.fitted.length - 1; row >= 0; row--) {
      if (!regressors.includes(this.fitted[row].regressor)) this.remove(row);
    }
    const present = new Set(this.fitted.map(({ regressor }) => regressor));
    for (const regressor of regressors) if (!present.has(regressor)) this.add(regressor);
  }

  /** The test of one more regressor, which is not added. */
  test(regressor: Regressor): Test {
    const whole = this.whitener.informationOf(this.columnOf(regressor), regressor.start);
    const { information } = this.orthogonalise(regressor, whole);
    return { correlation: along(regressor, this.stepCorrelation), information };
  }

  /** At each epoch, the statistic d² / C of one more step. */
  stepStatistics(): Float64Array {
    const { stepCorrelation, stepInformation, leastInformation } = this;
    const statistics = new Float64Array(stepInformation.length);
    for (let t = 1; t < statistics.length; t++) {
      if (stepInformation[t] > 10 * leastInformation) statistics[t] = stepCorrelation[t] ** 2 / stepInformation[t];
    }
    return statistics;
  }

  /** At each epoch, the statistic d² / C of a drift that sets in at the epoch before and never ends. */
  driftStatistics(): Float64Array {
    const { stepsDays } = this.whitener.design;
    const statistics = new Float64Array(stepsDays.length);
    let [correlation, most] = [0, 0];
    for (let t = statistics.length - 1; t > 0; t--) {
      correlation += stepsDays[t] * this.stepCorrelation[t];
      most = Math.max(most, this.whitener.driftInformation[t]);
      const least = DRIFT_ROUNDING * most + this.leastInformation * stepsDays[t] ** 2;
      if (this.driftInformation[t] > least) statistics[t] = correlation ** 2 / this.driftInformation[t];
    }
    return statistics;
  }

  /** The test of a step at any epoch that would take the place of a fitted regressor. */
  testsInPlaceOf(regressor: Regressor): (index: number) => Test {
    const { value, variance } = this.estimate([regressor]);
    const column = this.forwardSolve(this.weightsOf([regressor]));
    return (index) => {
      const overlap = this.directions.reduce((sum, { basis }, row) => sum + column[row] * basis[index], 0);
      return {
        correlation: this.stepCorrelation[index] + (overlap * value) / variance,
        information: Math.max(this.stepInformation[index] + overlap ** 2 / variance, this.leastInformation),
      };
    };
  }

  /** The summed sizes of some fitted regressors, and the variance of that sum. */
  estimate(regressors: readonly Regressor[]): { value: number; variance: number } {
    return this.combine(this.weightsOf(regressors));
  }

  /** A state of the filter's own model after the last epoch, allowing for the regressors and their errors. */
  finalState(state: number): { value: number; variance: number } {
    const { value, variance } = this.combine(this.fitted.map(({ finalState }) => finalState[state]));
    return { value: this.data.finalState[state] - value, variance: this.whitener.finalVariances[state] + variance };
  }

  /** The test of a spike at one epoch. Its size is the residual against all other epochs. */
  testEpoch(index: number): Test {
    const information = this.epochInformation[index];
    const isExplained = !(information > 1e-6 * this.whitener.epochInformation[index]);
    const correlation = this.stepCorrelation[index] - this.stepCorrelation[index + 1];
    return isExplained ? { correlation: 0, information: 0 } : { correlation, information };
  }

  /** The data less the fitted regressors. */
  residualsMm(): Float64Array {
    const residuals = new Float64Array(this.valuesMm.length);
    for (const { regressor } of this.fitted) {
      const { value } = this.estimate([regressor]);
      for (let k = 0; k < regressor.rises.length; k++) residuals[regressor.start + k] += value * regressor.rises[k];
    }
    for (let t = 0, level = 0; t < residuals.length; t++) {
      level += residuals[t];
      residuals[t] = this.valuesMm[t] - level;
    }
    return residuals;
  }

  /** Valid from the regressor's start on, until the next call. */
  private columnOf(regressor: Regressor): Float64Array {
    return spread(regressor, 1, this.column.fill(0, regressor.start));
  }

  /** `whole` is the information that the regressor would have alone. */
  private orthogonalise(regressor: Regressor, whole: number): { factor: number[]; information: number } {
    const factor = this.directions.map(({ basis }) => along(regressor, basis));
    const left = factor.reduce((rest, overlap) => rest - overlap * overlap, whole);
    return { factor, information: Math.max(left, this.leastInformation) };
  }

  private add(regressor: Regressor): void {
    const solved = this.whitener.solve(this.columnOf(regressor), regressor.start);
    const { factor, information } = this.orthogonalise(regressor, along(regressor, solved.stepCorrelation));
    const length = Math.sqrt(information);
    const basis = solved.stepCorrelation;
    subtractAll(basis, factor, this.directions);
    // Scaled up, the mere rounding error of a regressor at the floor would spoil all that follow.
    const scale = information > this.leastInformation ? 1 / length : 0;
    for (let t = 0; t < basis.length; t++) basis[t] *= scale;
    const direction = { basis, projection: along(regressor, this.stepCorrelation) * scale };
    this.fitted.push({ regressor, factor: [...factor, length], finalState: solved.finalState });
    this.directions.push(direction);
    this.takeOut(direction, 1);
  }

  /** Givens rotations make L triangular again without the row, and leave what only that row explained for last. */
  private remove(removed: number): void {
    const { fitted, directions } = this;
    fitted.splice(removed, 1);
    for (let k = removed; k < fitted.length; k++) {
      const [a, b] = fitted[k].factor.slice(k);
      const [cos, sin] = [a / Math.hypot(a, b), b / Math.hypot(a, b)];
      const rotated = (p: number, q: number): [number, number] => [cos * p + sin * q, cos * q - sin * p];
      for (const { factor } of fitted.slice(k)) [factor[k], factor[k + 1]] = rotated(factor[k], factor[k + 1]);
      fitted[k].factor.pop();
      const [first, second] = [directions[k], directions[k + 1]];
      [first.projection, second.projection] = rotated(first.projection, second.projection);
      rotate(first.basis, second.basis, cos, sin);
    }
    this.takeOut(directions.pop() as Direction, -1);
  }

  /** Takes what a direction explains out of every test, or with sign −1 puts it back. */
  private takeOut({ basis, projection }: Direction, sign: number): void {
    const { stepCorrelation, stepInformation, driftInformation, epochInformation } = this;
    const { stepsDays } = this.whitener.design;
    let drift = 0;
    for (let t = stepInformation.length - 1; t >= 0; t--) {
      const spike = basis[t] - basis[t + 1];
      drift += stepsDays[t] * basis[t];
      driftInformation[t] -= sign * drift * drift;
      stepCorrelation[t] -= sign * projection * basis[t];
      stepInformation[t] -= sign * basis[t] * basis[t];
      epochInformation[t] -= sign * spike * spike;
    }
  }

  /** wᵀβ and its variance: with y = L⁻¹ w they are yᵀ·projections and yᵀy. */
  private combine(weights: readonly number[]): { value: number; variance: number } {
    const y = this.forwardSolve(weights);
    return {
      value: y.reduce((sum, share, row) => sum + share * this.directions[row].projection, 0),
      variance: y.reduce((sum, share) => sum + share * share, 0),
    };
  }

  private weightsOf(regressors: readonly Regressor[]): number[] {
    return this.fitted.map(({ regressor }) => (regressors.includes(regressor) ? 1 : 0));
  }

  private forwardSolve(weights: readonly number[]): number[] {
    const y: number[] = [];
    this.fitted.forEach(({ factor }, row) => {
      let rest = weights[row];
      for (let column = 0; column < row; column++) rest -= factor[column] * y[column];
      y.push(rest / factor[row]);
    });
    return y;
  }
}

/** A regressor's correlation with something, from that of each step. */
function along({ start, rises }: Regressor, stepCorrelation: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < rises.length; k++) sum += rises[k] * stepCorrelation[start + k];
  return sum;
}

/** Adds `size` times a regressor to a column. */
export function spread({ start, rises }: Regressor, size: number, column: Float64Array): Float64Array {
  let level = 0;
  for (let t = start; t < column.length; t++) {
    if (t - start < rises.length) level += size * rises[t - start];
    column[t] += level;
  }
  return column;
}

/** Takes each direction times its factor off a basis, four in a pass. */
function subtractAll(basis: Float64Array, factors: readonly number[], directions: readonly Direction[]): void {
  for (let first = 0; first < factors.length; first += 4) {
    const [a, b, c, d] = [0, 1, 2, 3].map((k) => directions[first + k]?.basis ?? basis);
    const [p, q, r, s] = [0, 1, 2, 3].map((k) => factors[first + k] ?? 0);
    for (let t = 0; t < basis.length; t++) basis[t] -= p * a[t] + q * b[t] + r * c[t] + s * d[t];
  }
}

function rotate(first: Float64Array, second: Float64Array, cos: number, sin: number): void {
  for (let t = 0; t < first.length; t++) {
    const p = first[t];
    first[t] = cos * p + sin * second[t];
    second[t] = cos * second[t] - sin * p;
  }
}
