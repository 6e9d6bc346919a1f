import { Matrix } from 'ml-matrix';
import type { Estimate, FilterStep } from '../filter/inspect';
import type { Vector3 } from '../geodesy/ellipsoid';
import { LocalFrame } from '../geodesy/local-frame';

const AXES = ['X', 'Y', 'Z'];

/**
 * A step of three components, turned to the geocentric axes. It stays in millimetres about the same zero.
 * A measurement that lacks a component cannot be turned, and stays local.
 */
export function geocentricStep(step: FilterStep, originMetres: Vector3): FilterStep {
  const A = Matrix.from1DArray(3, 3, [...new LocalFrame(originMetres).toGeocentricRotation]);
  const isWhole = step.measured.length === 3;
  // T = I ⊗ A turns the state, and M the measurement.
  const T = Matrix.eye(step.states.length / 3).kroneckerProduct(A);
  const M = isWhole ? A : Matrix.eye(step.measured.length);

  const vector = (turn: Matrix, x: number[]): number[] =>
    x.length === 0 ? x : turn.mmul(Matrix.columnVector(x)).to1DArray();
  const matrix = (left: Matrix, rows: number[][], right: Matrix): number[][] =>
    left.isEmpty() || right.isEmpty()
      ? rows
      : left.mmul(new Matrix(rows)).mmul(right.transpose()).to2DArray().map(withoutRounding);
  const estimate = (turn: Matrix, { x, P }: Estimate): Estimate => ({ x: vector(turn, x), P: matrix(turn, P, turn) });
  return {
    ...step,
    components: AXES,
    states: step.states.map((state, at) => ({ ...state, component: AXES[at % 3] })),
    measured: isWhole ? AXES : step.measured,
    Q: matrix(T, step.Q, T),
    u: vector(T, step.u),
    prior: estimate(T, step.prior),
    z: vector(M, step.z),
    R: matrix(M, step.R, M),
    // Φ and a whole H treat all directions alike.
    H: isWhole ? step.H : matrix(M, step.H, T),
    innovation: vector(M, step.innovation),
    S: matrix(M, step.S, M),
    K: matrix(T, step.K, M),
    posterior: estimate(T, step.posterior),
    predicted: estimate(A, step.predicted),
    updated: estimate(A, step.updated),
  };
}

/** Turning a multiple of I leaves rounding error where zeros belong. */
function withoutRounding(row: number[]): number[] {
  return row.map((value, at) => {
    const triple = row.slice(at - (at % 3), at - (at % 3) + 3);
    return Math.abs(value) < 4 * Number.EPSILON * Math.hypot(...triple) ? 0 : value;
  });
}
