// The recursions are held against dense generalised least squares in ml-matrix.
import { inverse, Matrix } from 'ml-matrix';
import { test } from 'vitest';
import { Design } from '../../../shared/filter/design';
import { Regression } from '../../../shared/filter/regression';
import { StateSpace } from '../../../shared/filter/state-space';
import { Whitener } from '../../../shared/filter/whitener';
import { DAY_MS } from '../../../shared/geodesy/time';
import { Random } from '../../../shared/simulation/random';
import { expectClose } from '../../support/numbers';

const EPOCHS = 40;
const MISSING = 13;
const random = new Random(3);
const days = Array.from({ length: EPOCHS }, (_, index) => index + (index > 25 ? 30 : 0));
const variances = Float64Array.from(days, (_, index) => (index === MISSING ? Number.NaN : random.uniform(0.5, 3)));
const y = random.normals(EPOCHS).map((value, index) => value + (index >= 20 ? 8 : 0));

const step = (start) => ({ start, rises: [1] });
const columnOf = ({ start, rises }) =>
  days.map((_, index) => rises.reduce((sum, rise, k) => sum + (index >= start + k ? rise : 0), 0));

function regression() {
  const terms = [
    { kind: 'position', processNoiseMm2PerDay: 0.05 },
    { kind: 'gauss-markov', timeConstantDays: 4, sigmaMm: 1.5 },
    { kind: 'velocity' },
  ];
  const epochsMs = Float64Array.from(days, (day) => day * DAY_MS);
  const whitener = new Whitener(new Design(terms, epochsMs));
  whitener.setNoise(new StateSpace(terms, 0, [0]), variances);
  return new Regression(whitener, y);
}

/** Each unknown's value and variance: position, velocity, and then the regressors. */
function dense(regressors) {
  const rows = [...days.keys()].filter((index) => index !== MISSING);
  const covariance = (i, j) =>
    0.05 * Math.min(days[i], days[j]) +
    2.25 * Math.exp(-Math.abs(days[i] - days[j]) / 4) +
    (i === j ? variances[i] : 0);
  const W = inverse(new Matrix(rows.map((i) => rows.map((j) => covariance(i, j)))));
  const columns = regressors.map(columnOf);
  const A = new Matrix(rows.map((i) => [1, days[i] / 365.25, ...columns.map((column) => column[i])]));
  const Q = inverse(A.transpose().mmul(W).mmul(A));
  const values = Q.mmul(A.transpose())
    .mmul(W)
    .mmul(Matrix.columnVector(rows.map((i) => y[i])));
  return values.to1DArray().map((value, at) => [value, Q.get(at, at)]);
}

const pair = ({ value, variance }) => [value, variance];
const sized = ({ correlation, information }) => [correlation / information, 1 / information];

test('sizes and the velocity, also after regressors have been taken out again', () => {
  const ramp = { start: 28, rises: [0.5, 0.3, 0.2] };
  const [early, main, late] = [step(7), step(20), step(35)];
  const fit = regression();
  fit.fit([early, main, late, ramp]);
  fit.fit([main, ramp]);
  const [, velocity, ...sizes] = dense([main, ramp]);
  expectClose(pair(fit.finalState(2)), velocity, 1e-7);
  expectClose([pair(fit.estimate([main])), pair(fit.estimate([ramp]))], sizes, 1e-7);
});

test('the statistic of a drift from each epoch on', () => {
  const fit = regression();
  fit.fit([step(20)]);
  for (const start of [5, 14, 26, 36]) {
    const rises = days.slice(start).map((day, k) => day - days[start + k - 1]);
    const [value, variance] = dense([step(20), { start, rises }]).at(-1);
    expectClose(fit.driftStatistics()[start], value ** 2 / variance, 1e-6);
  }
});

test('the tests of one more step, of a spike, and of a step in place of another', () => {
  const [main, other] = [step(20), step(30)];
  const fit = regression();
  fit.fit([main, other]);
  for (const index of [3, 17, 26, 38]) {
    const scanned = { correlation: fit.stepCorrelation[index], information: fit.stepInformation[index] };
    expectClose(sized(scanned), dense([main, other, step(index)]).at(-1), 1e-7);
    expectClose(sized(fit.test(step(index))), dense([main, other, step(index)]).at(-1), 1e-7);
    expectClose(sized(fit.testEpoch(index)), dense([main, other, { start: index, rises: [1, -1] }]).at(-1), 1e-7);
    expectClose(sized(fit.testsInPlaceOf(main)(index)), dense([other, step(index)]).at(-1), 1e-7);
  }
});
