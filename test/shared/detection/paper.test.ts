import { inverse, Matrix, solve } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { paperSetup } from '../../../shared/detection/paper/paper-filter';
import { inspectStep } from '../../../shared/filter/inspect';
import { FilterRun } from '../../../shared/filter/run';
import { JULIAN_YEAR_MS } from '../../../shared/geodesy/time';
import { sliceEpochs } from '../../../shared/series/series';
import { needsSamples } from '../../support/needs';
import { expectClose, expectWithin, neu } from '../../support/numbers';
import { readSample } from '../../support/samples';
import { dayIso, hourlySeries, whiteSeries } from '../../support/series';

const paper = (options = {}) => detectionOptions({ method: 'paper', ...options });

function expectLeastSquaresVelocity(series) {
  const { epochsMs, positionsMm, covariancesMm2 } = series;
  const [N, b] = [Matrix.zeros(6, 6), Matrix.zeros(6, 1)];
  epochsMs.forEach((epochMs, index) => {
    const [nn, ee, uu, ne, nu, eu] = covariancesMm2.slice(6 * index, 6 * index + 6);
    const H = Matrix.rowVector([1, (epochMs - epochsMs[0]) / JULIAN_YEAR_MS]).kroneckerProduct(Matrix.eye(3));
    const HtW = H.transpose().mmul(inverse(Matrix.from1DArray(3, 3, [nn, ne, nu, ne, ee, eu, nu, eu, uu])));
    N.add(HtW.mmul(H));
    b.add(HtW.mmul(Matrix.columnVector([...positionsMm.slice(3 * index, 3 * index + 3)])));
  });
  const { station, events } = detect(
    series,
    paper({ model: 'linear', alpha: 0, processNoiseMm2PerDay: 0, sigmaScale: 1 }),
  );
  expectWithin(neu(station.velocity), solve(N, b).to1DArray().slice(3), 1e-4);
  expectClose(neu(station.velocitySigma), inverse(N).diag().slice(3).map(Math.sqrt), 1e-6);
  expect(events).toEqual([]);
}

test('with no process noise the velocity is that of weighted least squares', () => {
  expectLeastSquaresVelocity(hourlySeries(1, 300));
});

describe('on real series', () => {
  needsSamples();
  test.each(['europe/POTS.txyz2.gz', 'ngl-misc/AREQ.IGS08.txyz2.gz', 'gage-mendocino-2026/P157.cwu.igs14.csv.gz'])(
    'the velocity of %s is that of weighted least squares',
    (path) => expectLeastSquaresVelocity(readSample(path)),
  );
});

test('the statistics are the paired t of (H x⁻, H x⁺) and vᵀ S⁻¹ v, against tabled thresholds', () => {
  const series = whiteSeries(2, 40);
  const options = paper({ alpha: 0.03, sigmaScale: 1 });
  const { track } = detect(series, options, true);
  const run = new FilterRun(paperSetup(series, options));
  const steps = [...series.epochsMs.keys()].map((index) => inspectStep(run, index)).slice(-6);
  expect(steps[0].states).toHaveLength(6);
  const differences = new Matrix(
    steps.map(({ H, prior, posterior }) =>
      new Matrix(H).mmul(Matrix.columnVector(posterior.x).subColumnVector(prior.x)).to1DArray(),
    ),
  );
  const sigmas = differences.standardDeviation('column');
  const t = differences.mean('column').map((mean, c) => Math.abs(mean) / (sigmas[c] / Math.sqrt(6)));
  const v = Matrix.columnVector(steps[5].innovation);
  const [paired, chiSquare] = track.tests;
  expectClose(paired.statistic[39], Math.max(...t));
  expectClose(chiSquare.statistic[39], v.transpose().mmul(solve(steps[5].S, v)).get(0, 0));
  // Two-sided 1% of t with 5 degrees of freedom, and 3% of χ² with 3.
  expectWithin([paired.threshold[39], chiSquare.threshold[39]], [4.032, 8.947], 1e-3);
});

test('on white noise both tests reject about as often as alpha says', () => {
  const { tests } = detect(whiteSeries(3, 20_000), paper({ alpha: 0.03, processNoiseMm2PerDay: 0 })).station;
  expectWithin(
    [tests.pairedT, tests.chiSquare].map(({ rejected, tested }) => rejected / tested),
    [0.03, 0.03],
    0.008,
  );
});

test('a jump is one event, raised once the six pairs all follow it', () => {
  const series = whiteSeries(4, 400, (day) => (day >= 300 ? [40, -20, 0] : [0, 0, 0]));
  const events = detect(series, paper()).events.filter(({ onset }) => onset >= dayIso(290) && onset < dayIso(330));
  expect(events).toMatchObject([{ onset: dayIso(300), alarm: { at: dayIso(305) } }]);
  expectWithin(neu(events[0].size), [40, -20, 0], 3);
  expect(events[0].pValue).toBeLessThan(0.001);
});

test('nothing at an epoch depends on a later one, the sigma scale included', () => {
  const series = hourlySeries(5, 700);
  const [whole, cut] = [series, sliceEpochs(series, 0, 300)].map((part) => detect(part, paper(), true).track);
  expect([...cut.positionsMm]).toEqual([...whole.positionsMm.subarray(0, 900)]);
});
