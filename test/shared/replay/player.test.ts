import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { DAY_MS } from '../../../shared/geodesy/time';
import { cellHistory } from '../../../shared/replay/cell-history';
import { errorRegions } from '../../../shared/replay/ellipses';
import { Player } from '../../../shared/replay/player';
import { leaveOut } from '../../../shared/series/leave-out';
import { filtered } from '../../support/filtered';
import { expectClose, expectWithin } from '../../support/numbers';
import { FIRST_MS, hourlySeries, seriesOf, whiteSeries } from '../../support/series';

const series = hourlySeries(3, 450, [{ epoch: 300, sizeMm: [20, -12, 0] }]);
const matrix = (rows) => new Matrix(rows);
const column = (values) => Matrix.columnVector(values);

describe.each([
  ['the paper', { method: 'paper' }],
  ['the paper, kinematic', { method: 'paper', model: 'kinematic' }],
  ['the archive', {}],
  ['live', { mode: 'live' }],
  ['live, kinematic', { mode: 'live', model: 'kinematic' }],
])('%s', (_, given) => {
  const station = filtered(series, given);
  const player = new Player(station);
  const stepAt = (index) => player.momentAt(index, 'local').filtered;

  test('every replayed step ends on the very position that the detector drew', () => {
    const { positionsMm, sigmasMm } = station.track;
    for (let index = 12; index < series.epochsMs.length; index++) {
      // At an alarm the step is the one that raised it, and the track has already taken the jump in.
      if (given.mode === 'live' && player.momentAt(index, 'local').verdict.kind === 'alarm') continue;
      const { step, zeroMm } = stepAt(index);
      expect(step.updated.x.map((valueMm, c) => valueMm + zeroMm[c])).toEqual([
        ...positionsMm.subarray(3 * index, 3 * index + 3),
      ]);
      expectClose(
        step.updated.P.map((row, c) => Math.sqrt(row[c])),
        sigmasMm.subarray(3 * index, 3 * index + 3),
        1e-6,
      );
    }
  });

  test.each([100, 129, 200, 350])('the matrices of step %i obey equations (1) to (5)', (index) => {
    const { Phi, Q, u, prior, z, H, R, S, K, innovation, posterior } = stepAt(index).step;
    expect(index).toBeLessThan(series.epochsMs.length);
    const last = stepAt(index - 1).step.posterior;
    const [F, P, h] = [Phi, prior.P, H].map(matrix);
    expectClose(prior.x, F.mmul(column(last.x)).add(column(u)).to1DArray(), 1e-7);
    expectClose(prior.P, F.mmul(matrix(last.P)).mmul(F.transpose()).add(Q).to1DArray(), 1e-7);
    expectWithin(
      innovation,
      column(z)
        .sub(h.mmul(column(prior.x)))
        .to1DArray(),
      1e-7,
    );
    expectClose(S, h.mmul(P).mmul(h.transpose()).add(R).to1DArray(), 1e-7);
    expectClose(
      K,
      P.mmul(h.transpose())
        .mmul(inverse(matrix(S)))
        .to1DArray(),
      1e-7,
    );
    expectClose(posterior.x, matrix(K).mmul(column(innovation)).add(column(prior.x)).to1DArray(), 1e-7);
    expectClose(posterior.P, Matrix.eye(P.rows).sub(matrix(K).mmul(h)).mmul(P).to1DArray(), 1e-7);
  });
});

test('a live step is the same when the file ends there', () => {
  const cut = leaveOut(series, [{ fromMs: series.epochsMs[251], toMs: Infinity }]);
  const [short, long] = [cut, series].map((one) => new Player(filtered(one, { mode: 'live' })).momentAt(250, 'local'));
  expect(short).toEqual(long);
});

test('the verdict tells an alarm, an outlier, an epoch left out and one before the start', () => {
  const whole = whiteSeries(2, 300, (day) => [day === 100 ? 40 : day >= 200 ? 20 : 0, 0, 0]);
  const kept = leaveOut(whole, [{ fromMs: whole.epochsMs[50], toMs: whole.epochsMs[52] }]);
  const player = new Player(filtered(kept, { mode: 'live' }, whole));
  const kinds = [0, 49, 51, 100, 201].map((index) => player.momentAt(index, 'local').verdict.kind);
  expect(kinds).toEqual(['unfiltered', 'quiet', 'unfiltered', 'outlier', 'alarm']);
  expect(player.momentAt(51, 'local').filtered.epochMs).toBe(whole.epochsMs[49]);
});

describe('a fixed position from equal measurements', () => {
  const given = { method: 'paper', model: 'constant', sigmaScale: 1, processNoiseMm2PerDay: 0 };
  const rows = [0, 1, 2, 3].map((day) => [day, 2 * day, 0, 0]);

  test('has the gain 1/n at its n-th epoch', () => {
    const { source } = new Player(filtered(seriesOf(rows), given)).replay;
    const cell = { table: 'K', row: 'position north', column: 'north', frame: 'local', fromMs: 0, toMs: 2e12 };
    expectClose(
      cellHistory({ source, cell }).points.map(([, gain]) => gain),
      [1, 1 / 2, 1 / 3, 1 / 4],
    );
  });

  test('is expected to stay at its mean, in a band that process noise widens', () => {
    const span = { fromMs: FIRST_MS, toMs: FIRST_MS + 100 * DAY_MS };
    const outlookOf = (more, index) =>
      new Player(filtered(seriesOf(rows), { ...given, ...more })).momentAt(index, 'local', span).outlook;
    const still = outlookOf({}, 3);
    expectClose([still.positionsMm[0].at(-1), still.bandsMm[0].at(-1)], [3, 1.96 / 2], 1e-6);
    // 1 mm² from the one measurement, and 100 days of 0.08 mm².
    expectClose(outlookOf({ processNoiseMm2PerDay: 0.08 }, 0).bandsMm[0].at(-1), 1.96 * 3, 1e-6);
  });

  test('in geocentric axes on the equator at Greenwich, X is up, Y east and Z north', () => {
    const placed = { ...seriesOf(rows), originMetres: [6378137, 0, 0] };
    const { step } = new Player(filtered(placed, given)).momentAt(3, 'geocentric').filtered;
    expectClose(step.R, [9, 0, 0, 0, 1, 0, 0, 0, 1]);
    expectClose(step.posterior.x, [0, 0, 3], 1e-6);
    expectClose(step.posterior.P, [9 / 4, 0, 0, 0, 1 / 4, 0, 0, 0, 1 / 4], 1e-6);
  });
});

test('an ellipse has the axes and the azimuth of its covariance', () => {
  // Eigenvalues 9 and 1 along north-east and north-west; 2.4477² is the 95% point of χ² with two degrees.
  const estimate = {
    x: [1, 2],
    P: [
      [5, 4],
      [4, 5],
    ],
  };
  const components = ['north', 'east'];
  const { prior } = errorRegions({ components, measured: [], z: [], R: [], predicted: estimate, updated: estimate });
  expectWithin(Object.values(prior.horizontal), [1, 2, 3 * 2.4477, 2.4477, 45], 1e-3);
  expect(prior.vertical).toBeNull();
});
