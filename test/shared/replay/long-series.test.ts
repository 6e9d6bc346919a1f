import { expect, test } from 'vitest';
import { toIso } from '../../../shared/geodesy/time';
import { ChartMaker } from '../../../shared/replay/chart-maker';
import { normalPoints } from '../../../shared/series/normal-points';
import { median } from '../../../shared/statistics/robust';
import { filtered } from '../../support/filtered';
import { LONG_INTERVAL_MS, longSeries } from '../../support/long-series';
import { expectWithin } from '../../support/numbers';
import { dayIso, seriesOf } from '../../support/series';

test('among a million epochs, one spike, one step and one gap are drawn at every zoom', () => {
  const { series, spikeMs, stepMs, gap } = longSeries(1_000_000);
  const maker = new ChartMaker(filtered(series, { method: 'paper', sigmaScale: 1 }), LONG_INTERVAL_MS);
  for (let epochs = 2_000_000; epochs > 30; epochs /= 4) {
    const widthMs = epochs * LONG_INTERVAL_MS;
    const around = (epochMs) =>
      maker.chartOf({ fromMs: epochMs - 0.45 * widthMs, toMs: epochMs + 0.55 * widthMs, removeTrend: false });
    const withSpike = around(spikeMs);
    expect(withSpike.epochsMs.length).toBeLessThan(25_000);
    expect(withSpike.components[0].measuredMm[withSpike.epochsMs.indexOf(spikeMs)]).toBeGreaterThan(50);
    expect(around(gap.toMs).gaps).toEqual([gap]);

    const { epochsMs, components } = around(stepMs);
    const reachMs = Math.max(widthMs / 200, 10 * LONG_INTERVAL_MS);
    const levelMm = (fromMs) =>
      median(components[0].measuredMm.filter((_, at) => epochsMs[at] >= fromMs && epochsMs[at] < fromMs + reachMs));
    expectWithin([levelMm(stepMs - reachMs), levelMm(stepMs)], [0, 25], 3);
  }
});

test('the robust method searches a very long series as means, and still names the epochs of its step and spike', () => {
  const { series, spikeMs, stepMs } = longSeries(160_001);
  const { station, events } = filtered(series).result;
  expect(station).toMatchObject({ epochs: 160_001, normalPointEpochs: 3 });
  expect(station.outlierEpochs).toContain(toIso(spikeMs));
  expect(events).toMatchObject([{ kind: 'jump', onset: toIso(stepMs) }]);
  expectWithin(events[0].size.north, 25, 1);
});

test('a normal point is the mean of its sound epochs, bears the last time, and ends at a gap', () => {
  const days = [0, 1, 2, 3, 4, 5, 6, 7, 20, 21, 22, 23];
  const northMm = [1, 2, 3, 2, 90, 4, 1, 2, 3, 1, 2, 3];
  const { points, epochs, spikesMs } = normalPoints(seriesOf(days.map((day, k) => [day, northMm[k], 0, 0])), 0, 4);
  expect([epochs, spikesMs.map(toIso)]).toEqual([3, [dayIso(4)]]);
  expect([...points.epochsMs].map(toIso)).toEqual([2, 5, 7, 22, 23].map(dayIso));
  expect([...points.positionsMm.filter((_, at) => at % 3 === 0)]).toEqual([2, 3, 1.5, 2, 3]);
  expect([...points.covariancesMm2.filter((_, at) => at % 6 === 0)]).toEqual([1 / 3, 1 / 2, 1 / 2, 1 / 3, 1]);
});
