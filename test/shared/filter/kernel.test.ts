import fc from 'fast-check';
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { estimateOf, inspectStep } from '../../../shared/filter/inspect';
import { KalmanFilter } from '../../../shared/filter/kernel';
import { termsOf } from '../../../shared/filter/models';
import { FilterRun } from '../../../shared/filter/run';
import { smooth } from '../../../shared/filter/smoother';
import { StateSpace } from '../../../shared/filter/state-space';
import { DAY_MS, HOUR_MS } from '../../../shared/geodesy/time';
import { Random } from '../../../shared/simulation/random';
import { expectClose, expectWithin } from '../../support/numbers';
import { dayIso, FIRST_MS } from '../../support/series';

const of = (...values) => Float64Array.from(values);
const THREE = { components: [0, 1, 2], zeroMm: [0, 0, 0] };

test('updating a fixed position gives the weighted mean of prior and measurement', () => {
  // By hand, for 0 ± 4 mm and 10 ± 3 mm: gain 16/25, mean 6.4 mm, variance 144/25 mm², χ² 100/25.
  const filter = new KalmanFilter(of(16), 1);
  filter.update(of(1), of(10), of(9));
  expectClose([filter.gain[0], filter.x[0], filter.varianceOf(0), filter.chiSquare], [0.64, 6.4, 5.76, 4]);
});

test('each term gives its own column of H, and its own Φ and Q', () => {
  const onset = dayIso(700.5);
  const terms = [
    { kind: 'position', processNoiseMm2PerDay: 2 },
    { kind: 'velocity' },
    { kind: 'acceleration' },
    { kind: 'periodic', periodDays: 6 * 730.5 },
    { kind: 'step', onset },
    { kind: 'logarithmic', onset, timeConstantDays: 10 },
    { kind: 'exponential', onset, timeConstantDays: 30 },
    { kind: 'gauss-markov', timeConstantDays: 100, sigmaMm: [1, 2, 3] },
  ];
  const epochsMs = of(0, 630.5, 730.5).map((day) => FIRST_MS + day * DAY_MS);
  const space = new StateSpace(terms, FIRST_MS, [2]);
  space.moveTo(epochsMs, 1);
  expect([...space.h.slice(5, 8)]).toEqual([0, 0, 0]);
  // Two years on, a sixth of the period, 30 days after the onset, and one time constant after the last epoch.
  space.moveTo(epochsMs, 2);
  expectClose(space.h, [1, 2, 2, 0.5, Math.sqrt(3) / 2, 1, Math.log(4), 1 - 1 / Math.E, 1]);
  expectClose(space.phi, [1, 1, 1, 1, 1, 1, 1, 1, 1 / Math.E]);
  expectClose(space.q, [200, 0, 0, 0, 0, 0, 0, 0, 9 * (1 - Math.E ** -2)]);
});

/** Uneven steps, a gap, correlated errors and missing components, under a model with every kind of state. */
function randomSetup(seed, epochs) {
  const random = new Random(seed);
  let epochMs = FIRST_MS;
  const measurements = Array.from({ length: epochs }, (_, index) => {
    epochMs += Math.round((index === 5 ? 400 : random.uniform(0.1, 3)) * DAY_MS);
    const root = Matrix.from1DArray(3, 3, [...random.normals(9)]);
    const z = [...random.normals(3)].map((value) => (random.uniform() < 0.25 ? Number.NaN : 5 * value));
    return { epochMs, z, R: root.mmul(root.transpose()).add(Matrix.eye(3, 3, 0.1)) };
  });
  return {
    ...THREE,
    terms: [
      { kind: 'velocity', priorSigma: 5 },
      { kind: 'position', priorSigma: 10, processNoiseMm2PerDay: random.uniform(0, 0.1) },
      { kind: 'step', onset: dayIso(0), priorSigma: 10 },
      { kind: 'gauss-markov', timeConstantDays: random.uniform(0.2, 20), sigmaMm: [1, 2, 3] },
    ],
    epochsMs: Float64Array.from(measurements, (measurement) => measurement.epochMs),
    measure(index, z, R) {
      z.set(measurements[index].z);
      R.set(measurements[index].R.to1DArray());
    },
  };
}

/** Equations (1) to (5) as printed, in ml-matrix. */
function textbookFilter(setup) {
  const space = new StateSpace(setup.terms, setup.epochsMs[0], setup.components);
  let x = Matrix.zeros(space.size, 1);
  let P = Matrix.diag([...space.priorVariances]);
  return [...setup.epochsMs.keys()].map((index) => {
    space.moveTo(setup.epochsMs, index);
    const Phi = Matrix.diag([...space.phi]);
    x = Phi.mmul(x);
    P = Phi.mmul(P)
      .mmul(Phi.transpose())
      .add(Matrix.diag([...space.q]));
    const step = { Phi, prior: { x, P } };
    const [z, fullR] = [new Float64Array(3), new Float64Array(9)];
    setup.measure(index, z, fullR);
    const rows = [0, 1, 2].filter((c) => !Number.isNaN(z[c]));
    if (rows.length === 0) return { ...step, x, P, chiSquare: 0 };
    const H = Matrix.rowVector([...space.h])
      .kroneckerProduct(Matrix.eye(3))
      .subMatrixRow(rows);
    const S = H.mmul(P)
      .mmul(H.transpose())
      .add(Matrix.from1DArray(3, 3, [...fullR]).selection(rows, rows));
    const K = P.mmul(H.transpose()).mmul(inverse(S));
    const v = Matrix.columnVector(rows.map((c) => z[c])).sub(H.mmul(x));
    x = Matrix.add(x, K.mmul(v));
    P = Matrix.eye(space.size).sub(K.mmul(H)).mmul(P);
    return { ...step, x, P, H, S, K, v, chiSquare: v.transpose().mmul(inverse(S)).mmul(v).get(0, 0) };
  });
}

const entries = (matrix) => matrix?.to1DArray() ?? [];

test('every step equals the textbook filter', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const setup = randomSetup(seed, 12);
      const run = new FilterRun(setup);
      textbookFilter(setup).forEach((expected, index) => {
        const step = inspectStep(run, index);
        expectClose(step.prior.x, entries(expected.prior.x));
        expectClose(step.prior.P, entries(expected.prior.P));
        for (const name of ['Phi', 'H', 'S', 'K']) expectClose(step[name], entries(expected[name]));
        expectClose(step.innovation, entries(expected.v));
        expectClose(step.posterior.x, entries(expected.x));
        expectClose(step.posterior.P, entries(expected.P));
        expectClose(step.chiSquare, expected.chiSquare);
      });
    }),
    { numRuns: 10 },
  );
});

test('the smoother equals the textbook one of Rauch, Tung and Striebel, across its checkpoints', () => {
  const setup = randomSetup(7, 300);
  const steps = textbookFilter(setup);
  let { x, P } = steps.at(-1);
  let visits = 0;
  smooth(setup, (index, smoothed) => {
    const next = steps[index + 1];
    if (next) {
      const C = steps[index].P.mmul(next.Phi).mmul(inverse(next.prior.P));
      x = Matrix.add(steps[index].x, C.mmul(Matrix.sub(x, next.prior.x)));
      P = Matrix.add(steps[index].P, C.mmul(Matrix.sub(P, next.prior.P)).mmul(C.transpose()));
    }
    expectClose(smoothed.x, entries(x), 1e-7);
    expectClose(smoothed.P, entries(P), 1e-7);
    visits++;
  });
  expect(visits).toBe(300);
});

describe('the kinematic form', () => {
  const epochsMs = of(0, 365.25, 1095.75).map((day) => FIRST_MS + day * DAY_MS);
  const setupOf = (velocity) => ({
    components: [0],
    zeroMm: [0],
    terms: [velocity, { kind: 'position', priorSigma: 10 }],
    epochsMs,
    measure(index, z, R) {
      [z[0], R[0]] = [[1, 6, 14][index], 4];
    },
  });
  const lastStep = (setup) => {
    const run = new FilterRun(setup);
    return [0, 1, 2].map((index) => inspectStep(run, index)).at(-1);
  };

  test('has the Φ and Q of an integrated random walk, and its prediction follows them', () => {
    // w = 3 (mm/yr)² a year over Δt = 2 years: Q = w [[Δt³/3, Δt²/2], [Δt²/2, Δt]].
    const run = new FilterRun(setupOf({ kind: 'kinematic', priorSigma: 5, processNoiseMm2PerYear2PerDay: 3 / 365.25 }));
    const [, before, { Phi, Q, H, prior }] = [0, 1, 2].map((index) => inspectStep(run, index));
    expectClose(Phi, [1, 2, 0, 1]);
    expectClose(Q, [8, 6, 6, 6]);
    expect(H).toEqual([[1, 0]]);
    const F = new Matrix(Phi);
    expectClose(prior.x, entries(F.mmul(Matrix.columnVector(before.posterior.x))));
    expectClose(prior.P, entries(F.mmul(new Matrix(before.posterior.P)).mmul(F.transpose()).add(Q)));
  });

  test("with no process noise ends on the paper form's position and velocity", () => {
    const [kinematic, paper] = ['kinematic', 'velocity'].map((kind) => lastStep(setupOf({ kind, priorSigma: 5 })));
    expectClose([kinematic.updated.x, kinematic.updated.P], [paper.updated.x, paper.updated.P]);
    expectClose(kinematic.posterior.x[1], paper.posterior.x[0]);
  });
});

describe('with a 1 km prior, 0.1 mm measurements and no process noise', () => {
  const EPOCHS = 100_000;
  const setupOf = (model) => ({
    ...THREE,
    terms: termsOf(model),
    epochsMs: new Float64Array(EPOCHS).map((_, index) => FIRST_MS + index * HOUR_MS),
    measure(_index, z, R) {
      z.set([1, 2, 3]);
      R.set([0.01, 0.008, 0.006, 0.008, 0.01, 0.007, 0.006, 0.007, 0.01]);
    },
  });

  test('P stays symmetric and positive over 100,000 epochs, and ends on the least-squares value', () => {
    const run = new FilterRun(setupOf('linear'));
    expect([...run.filter.D]).toEqual(Array(6).fill(1e12));
    let failures = 0;
    for (let index = 0; index < EPOCHS; index++) {
      run.step(index);
      const P = new Matrix(estimateOf(run.filter).P);
      if (!P.isSymmetric() || !new CholeskyDecomposition(P).isPositiveDefinite()) failures++;
    }
    expect(failures).toBe(0);
    // A line through n even epochs has a slope of variance 12 σ² / (Δt² n (n² − 1)).
    expectClose(run.filter.varianceOf(3), (12 * 0.01 * 8766 ** 2) / (EPOCHS * (EPOCHS ** 2 - 1)));
  });

  test('the seasonal model, whose columns start out nearly parallel, keeps positive factors and its accuracy', () => {
    const run = new FilterRun(setupOf('seasonal'));
    let least = Infinity;
    for (let index = 0; index < EPOCHS; index++) {
      run.step(index);
      least = Math.min(least, ...run.filter.D);
    }
    expect(least).toBeGreaterThan(0);
    expectWithin(run.filter.x, [1, 2, 3, ...Array(15).fill(0)], 1e-9);
  });
});
