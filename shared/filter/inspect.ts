import { Matrix, solve } from 'ml-matrix';
import { COMPONENTS, type Component } from '../geodesy/local-frame';
import type { KalmanFilter } from './kernel';
import { FilterRun, type FilterSetup } from './run';

export interface Estimate {
  readonly x: number[];
  readonly P: number[][];
}

/** Every vector and matrix of one step. Matrices are arrays of rows; z, R, H, S and K cover `measured` only. */
export interface FilterStep {
  readonly epochMs: number;
  readonly states: { name: string; component: Component; unit: string }[];
  readonly measured: Component[];
  readonly Phi: number[][];
  readonly Q: number[][];
  readonly prior: Estimate;
  readonly z: number[];
  readonly R: number[][];
  readonly H: number[][];
  readonly innovation: number[];
  readonly S: number[][];
  readonly K: number[][];
  readonly posterior: Estimate;
  readonly chiSquare: number;
  readonly logLikelihood: number;
}

/** A root of the kernel's covariance: P = B Bᵀ with B = U √D. */
function covarianceRoot({ size, U, D }: KalmanFilter): Matrix {
  const root = Matrix.zeros(size, size);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i <= j; i++) root.set(i, j, (i === j ? 1 : U[j * size + i]) * Math.sqrt(D[j]));
  }
  return root;
}

export function estimateOf(filter: KalmanFilter): Estimate {
  const root = covarianceRoot(filter);
  return { x: [...filter.x], P: root.mmul(root.transpose()).to2DArray() };
}

/** Runs the kernel up to an epoch and writes out what it did there. */
export function inspectStep(setup: FilterSetup, index: number): FilterStep {
  if (setup.epochsMs[index] === undefined) throw new RangeError(`the series has no epoch number ${index}`);
  const run = new FilterRun(setup);
  const { filter, space } = run;
  for (let earlier = 0; earlier < index; earlier++) run.step(earlier);
  run.predict(index);
  const prior = estimateOf(filter);
  const root = covarianceRoot(filter);
  run.update(index);

  const { width } = filter;
  const rows = [...run.z.keys()].filter((c) => !Number.isNaN(run.z[c]));
  const H = rows.map((c) => prior.x.map((_, at) => (at % width === c ? space.h[Math.floor(at / width)] : 0)));
  const R = rows.map((row) => rows.map((column) => run.R[row * width + column]));
  return {
    epochMs: setup.epochsMs[index],
    states: space.states.flatMap(({ name, unit }) =>
      setup.components.map((c) => ({ name, component: COMPONENTS[c], unit })),
    ),
    measured: rows.map((c) => COMPONENTS[setup.components[c]]),
    Phi: Matrix.diag([...space.phi]).to2DArray(),
    Q: Matrix.diag([...space.q]).to2DArray(),
    prior,
    z: rows.map((c) => run.z[c]),
    R,
    H,
    innovation: rows.map((c) => filter.innovation[c]),
    ...weigh(root, H, R),
    posterior: estimateOf(filter),
    chiSquare: filter.chiSquare,
    logLikelihood: filter.logLikelihood,
  };
}

/** The kernel takes the components in turn and never forms S and K whole. They follow from its factors of P⁻. */
function weigh(priorRoot: Matrix, H: number[][], R: number[][]): { S: number[][]; K: number[][] } {
  if (H.length === 0) return { S: [], K: [] };
  const F = new Matrix(H).mmul(priorRoot);
  // S = H P⁻ Hᵀ + R
  const S = F.mmul(F.transpose()).add(R);
  // (3) K = P⁻ Hᵀ S⁻¹, by solving S Kᵀ = H P⁻
  const K = solve(S, F.mmul(priorRoot.transpose())).transpose();
  return { S: S.to2DArray(), K: K.to2DArray() };
}
