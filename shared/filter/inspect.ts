import { Matrix, solve } from 'ml-matrix';
import { COMPONENTS } from '../geodesy/local-frame';
import type { KalmanFilter } from './kernel';
import type { FilterRun } from './run';
import type { StateSpace } from './state-space';
import { isDormant } from './terms';

export interface Estimate {
  readonly x: number[];
  readonly P: number[][];
}

/**
 * Every vector and matrix of one step. Matrices are arrays of rows. The states lie as in `StateSpace`, less those that
 * have yet to set in; z, R, H, S and K cover `measured` only.
 */
export interface FilterStep {
  readonly components: string[];
  readonly states: { name: string; component: string; unit: string }[];
  readonly measured: string[];
  readonly Phi: number[][];
  readonly Q: number[][];
  /** A known change of the state, added in equation (1). */
  readonly u: number[];
  readonly prior: Estimate;
  readonly z: number[];
  readonly R: number[][];
  readonly H: number[][];
  readonly innovation: number[];
  readonly S: number[][];
  readonly K: number[][];
  readonly posterior: Estimate;
  /** H x and H P Hᵀ before and after the update, over all `components`. */
  readonly predicted: Estimate;
  readonly updated: Estimate;
  readonly chiSquare: number;
  readonly logLikelihood: number;
}

/** A root of the kernel's covariance over some states: P = B Bᵀ with B = U √D. */
function covarianceRoot({ size, U, D }: KalmanFilter, states: readonly number[]): Matrix {
  const element = (i: number, j: number): number => (i > j ? 0 : (i === j ? 1 : U[j * size + i]) * Math.sqrt(D[j]));
  return new Matrix(states.map((i) => states.map((j) => element(i, j))));
}

function squared(root: Matrix): number[][] {
  return root.mmul(root.transpose()).to2DArray();
}

export function estimateOf(filter: KalmanFilter): Estimate {
  return { x: [...filter.x], P: squared(covarianceRoot(filter, [...filter.x.keys()])) };
}

/** Takes a run's next step, and writes out what the kernel did. */
export function inspectStep(run: FilterRun, index: number): FilterStep {
  const { filter, space, setup } = run;
  const { width } = filter;
  const components = setup.components.map((c) => COMPONENTS[c]);
  const stateAt = (at: number): number => Math.floor(at / width);
  const active = [...filter.x.keys()].filter((at) => !isDormant(space.states[stateAt(at)], setup.epochsMs[index]));

  run.predict(index);
  const wholeH = new Matrix(
    components.map((_, c) => active.map((at) => (at % width === c ? space.h[stateAt(at)] : 0))),
  );
  const snapshot = (): { root: Matrix; state: Estimate; position: Estimate } => {
    const [root, position] = [covarianceRoot(filter, active), new Float64Array(width)];
    filter.observe(space.h, position);
    const state = { x: active.map((at) => filter.x[at]), P: squared(root) };
    return { root, state, position: { x: [...position], P: squared(wholeH.mmul(root)) } };
  };
  const before = snapshot();
  run.update(index);
  const after = snapshot();

  const rows = [...run.z.keys()].filter((c) => !Number.isNaN(run.z[c]));
  const H = rows.map((c) => wholeH.getRow(c));
  const R = rows.map((row) => rows.map((column) => run.R[row * width + column]));
  const { shiftMm = 0, extraMm2 = 0 } = setup.pushAt?.(index) ?? {};
  return {
    components,
    states: active.map((at) => {
      const { name, unit } = space.states[stateAt(at)];
      return { name, component: components[at % width], unit };
    }),
    measured: rows.map((c) => components[c]),
    ...transitionOf(space, active, extraMm2),
    u: active.map((at) => (at === 0 ? shiftMm : 0)),
    prior: before.state,
    z: rows.map((c) => run.z[c]),
    R,
    H,
    innovation: rows.map((c) => filter.innovation[c]),
    ...weigh(before.root, H, R, active.length),
    posterior: after.state,
    predicted: before.position,
    updated: after.position,
    chiSquare: filter.chiSquare,
    logLikelihood: filter.logLikelihood,
  };
}

/** With G for half of a kinematic move, Φ = G diag(φ) G and Q = G diag(q) Gᵀ. */
function transitionOf(space: StateSpace, active: number[], extraMm2: number): { Phi: number[][]; Q: number[][] } {
  const whole = Matrix.eye(space.size);
  space.carryHalfWay({ shear: (i, j, factor) => void whole.set(i, j, factor) });
  const G = whole.selection(active, active);
  const phi = active.map((at) => space.phi[at]);
  const q = active.map((at) => space.q[at] + (at === 0 ? extraMm2 : 0));
  if (space.carried < 0) return { Phi: Matrix.diag(phi).to2DArray(), Q: Matrix.diag(q).to2DArray() };
  return {
    Phi: G.clone().mulRowVector(phi).mmul(G).to2DArray(),
    Q: G.clone().mulRowVector(q).mmul(G.transpose()).to2DArray(),
  };
}

/** The kernel takes the components in turn and never forms S and K whole. They follow from its factors of P⁻. */
function weigh(priorRoot: Matrix, H: number[][], R: number[][], states: number): { S: number[][]; K: number[][] } {
  if (H.length === 0) return { S: [], K: Array.from({ length: states }, () => []) };
  const F = new Matrix(H).mmul(priorRoot);
  // S = H P⁻ Hᵀ + R
  const S = F.mmul(F.transpose()).add(R);
  // (3) K = P⁻ Hᵀ S⁻¹, by solving S Kᵀ = H P⁻
  const K = solve(S, F.mmul(priorRoot.transpose())).transpose();
  return { S: S.to2DArray(), K: K.to2DArray() };
}
