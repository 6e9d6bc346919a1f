import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { innovationsOf, profileLogLikelihood } from '../../../shared/comparison/likelihood';
import { ljungBox, weightedRmsMm } from '../../../shared/comparison/whiteness';
import { DAY_MS } from '../../../shared/geodesy/time';
import { Random } from '../../../shared/simulation/random';
import { dayIso, FIRST_MS } from '../../support/series';

const random = new Random(1);
const DAYS = Array.from({ length: 60 }, (_, k) => 13 * k + (k === 0 ? 0 : Math.floor(random.uniform(0, 12))));
const VALUES = DAYS.map((day) => 40 + 0.05 * day + 4 * Math.sin(day / 58) + 2 * random.normal());
const WHITE = DAYS.map(() => random.uniform(1, 6));
const MISSING = 17;

function filtered(terms) {
  const setup = {
    terms,
    components: [0],
    zeroMm: [0],
    epochsMs: Float64Array.from(DAYS, (day) => FIRST_MS + day * DAY_MS),
    measure(index, z, R) {
      [z[0], R[0]] = [index === MISSING ? Number.NaN : VALUES[index], WHITE[index]];
    },
  };
  return profileLogLikelihood(setup, innovationsOf(setup));
}

/** The textbook way: generalised least squares under the whole covariance matrix, with no filter. */
function dense(shapesAt, covarianceOf) {
  const rows = [...DAYS.keys()].filter((row) => row !== MISSING);
  const covariance = rows.map((i) => rows.map((j) => covarianceOf(DAYS[i], DAYS[j]) + (i === j ? WHITE[i] : 0)));
  const L = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
  const X = solve(L, new Matrix(rows.map((row) => shapesAt(DAYS[row]))));
  const y = solve(L, Matrix.columnVector(rows.map((row) => VALUES[row])));
  const squares = Matrix.sub(y, X.mmul(solve(X, y))).norm() ** 2;
  const logDeterminant = 2 * L.diag().reduce((sum, value) => sum + Math.log(value), 0);
  return -0.5 * (rows.length * Math.log(2 * Math.PI) + logDeterminant + squares);
}

const angle = (day) => (2 * Math.PI * day) / 365.25;
const [POSITION, VELOCITY] = [{ kind: 'position' }, { kind: 'velocity' }];

test.each([
  ['white noise', [POSITION, VELOCITY, { kind: 'acceleration' }], (day) => [1, day, day * day], () => 0],
  [
    'a step, a random walk and Gauss-Markov noise',
    [
      { kind: 'position', processNoiseMm2PerDay: 0.02 },
      { kind: 'gauss-markov', timeConstantDays: 30, sigmaMm: 2 },
      VELOCITY,
      { kind: 'step', onset: dayIso(300) },
    ],
    (day) => [1, day, Number(day >= 300)],
    (s, t) => 0.02 * Math.min(s, t) + 4 * Math.exp(-Math.abs(s - t) / 30),
  ],
  [
    'a wandering amplitude',
    [POSITION, VELOCITY, { kind: 'periodic', periodDays: 365.25, processNoiseMm2PerDay: 0.01 }],
    (day) => [1, day, Math.cos(angle(day)), Math.sin(angle(day))],
    (s, t) => 0.01 * Math.min(s, t) * Math.cos(angle(s - t)),
  ],
  [
    'a wandering velocity, which is an integrated random walk',
    [POSITION, { kind: 'kinematic', processNoiseMm2PerYear2PerDay: 0.5 }],
    (day) => [1, day],
    (s, t) => ((0.5 / 365.25 ** 2) * Math.min(s, t) ** 2 * (3 * Math.max(s, t) - Math.min(s, t))) / 6,
  ],
])('the likelihood equals that of dense least squares, with %s', (_, terms, shapesAt, covarianceOf) => {
  expect(filtered(terms)).toBeCloseTo(dense(shapesAt, covarianceOf), 5);
});

test('the likelihood does not depend on how loose a loose prior is', () => {
  const withPrior = (priorSigma) => filtered([POSITION, VELOCITY].map((term) => ({ ...term, priorSigma })));
  expect(withPrior(1e5)).toBeCloseTo(withPrior(1e8), 5);
});

test('the Ljung-Box statistic equals its value by hand', () => {
  // Ten values of ±1 in turn: ρ₁ = −0.9 and ρ₂ = 0.8, so Q = 120 (0.81 / 9 + 0.64 / 8) = 20.4, and p = exp(−Q / 2).
  const turns = Float64Array.from([1, -1, 1, -1, Number.NaN, 1, -1, 1, -1, 1, -1]);
  const { statistic, degrees, pValue } = ljungBox([turns]);
  expect([statistic, degrees, pValue / Math.exp(-10.2)]).toEqual([expect.closeTo(20.4), 2, expect.closeTo(1)]);
  expect(ljungBox([turns.subarray(0, 4)])).toBeNull();
});

test('the innovation RMS is weighted by 1 / S', () => {
  // v = 1 with S = 1, and v = 4 with S = 4: (1 + 4) / (1 + 1/4) = 4.
  expect(weightedRmsMm({ variancesMm2: Float64Array.from([1, Number.NaN, 4]), chiSquare: 5 })).toBe(2);
});
