import { describe, expect, test } from 'vitest';
import { compareModels } from '../../../shared/comparison/compare';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { DAY_MS } from '../../../shared/geodesy/time';
import { BUILT_IN, savedCandidates } from '../../../shared/models/candidates';
import { velocityNotes } from '../../../shared/models/wording';
import { stationWith, TRUTHS, WHITE_MM, winnerAt } from '../../support/motions';
import { expectWithin, neu } from '../../support/numbers';
import { dayIso, FIRST_MS, seriesOf, whiteSeries } from '../../support/series';

const LINEAR = [{ kind: 'position' }, { kind: 'velocity' }];

/** A model is a preset's name, or a name and terms. */
async function compared(series, models, options = {}, givenSteps = []) {
  const candidates = models.map((model) => (typeof model === 'string' ? { name: model, model } : model));
  const comparison = await compareModels({ series, options: detectionOptions(options), candidates, givenSteps }, true);
  const named = Object.fromEntries(comparison.result.models.map((model) => [model.name, model]));
  return { ...comparison, ...comparison.result, named, best: comparison.result.models[0] };
}

describe.each([
  ['white noise', { epochs: 500 }],
  ['flicker noise, outliers, gaps and a jump', { epochs: 1000, flicker: 0.5, isRough: true }],
  ['weekly flicker noise and a random walk', { epochs: 260, intervalDays: 7, flicker: 0.5, walk: 1 }],
])('in %s', (_, settings) => {
  test.each(TRUTHS)('a %s station is told as such in at least 18 of 20 seeds', (truth) => {
    const winners = Array.from({ length: 20 }, (_, seed) => winnerAt(stationWith(truth, 100 + seed, settings)));
    expect(winners.filter((name) => name === truth).length, `${winners}`).toBeGreaterThanOrEqual(18);
  });
});

test('under white noise of known size, the scores are those of ordinary least squares', async () => {
  // About their mean, north is ±1 mm, east ±2 mm and up ±3 mm, with sigmas of 1, 1 and 3: χ² = 40 (1 + 4 + 1).
  const series = seriesOf(
    Array.from({ length: 40 }, (_, day) => [day, ...[1, 2, 3].map((mm) => 7 + mm * (-1) ** day)]),
  );
  const { best } = await compared(series, ['constant'], { method: 'paper', sigmaScale: 1, processNoiseMm2PerDay: 0 });
  const twice = 120 * Math.log(2 * Math.PI) + 40 * Math.log(9) + 240;
  expectWithin(
    [best.logLikelihood, best.parameters, best.aic, best.bic],
    [-twice / 2, 3, twice + 6, twice + 3 * Math.log(40)],
    1e-6,
  );
});

test('the true model has white innovations, the true noise and the true velocity; a wrong one has not', async () => {
  const { named, midas } = await compared(stationWith('seasonal', 1, { epochs: 1500 }), ['constant', 'seasonal']);
  const { whiteness, noise, innovationRms, velocity, velocitySigma, events } = named.seasonal;
  expect(whiteness.pValue).toBeGreaterThan(0.01);
  expect(named.constant.whiteness.pValue).toBeLessThan(1e-9);
  for (const sizes of [noise.white, innovationRms])
    expectWithin(
      neu(sizes).map((sizeMm, c) => sizeMm / WHITE_MM[c]),
      [1, 1, 1],
      0.08,
    );
  expectWithin(
    neu(velocity).map((rate, c) => (rate - [15, 20, -2][c]) / neu(velocitySigma)[c]),
    [0, 0, 0],
    3,
  );
  expectWithin(neu(midas.velocity), [15, 20, -2], 0.5);
  expect([events, named.constant.velocity.north]).toEqual([[], null]);
});

test('the flicker amplitude is the one that was simulated, in the usual unit', async () => {
  const { best } = await compared(stationWith('linear', 1, { epochs: 4000, flicker: 1 }), ['linear']);
  // Daily noise driven at σ has the amplitude σ / Δt^¼.
  expectWithin(
    neu(best.noise.flicker).map((size, c) => size / WHITE_MM[c] / 365.25 ** 0.25),
    [1, 1, 1],
    0.2,
  );
});

test('a wandering velocity and a wandering amplitude win where they are true, and lose where they are not', async () => {
  const names = ['linear', 'seasonal', 'kinematic', 'wandering-seasonal'];
  const winner = async (path) =>
    (
      await compared(
        whiteSeries(1, 2200, (day) => [0, 1, 2].map(() => path(day / 365.25))),
        names,
      )
    ).best.name;
  expect(await winner((years) => 10 * years + 8 * Math.sin(years))).toBe('kinematic');
  expect(await winner((years) => (4 + 2 * Math.sin(years)) * Math.sin(2 * Math.PI * years))).toBe('wandering-seasonal');
  expect(await winner((years) => 4 * Math.sin(2 * Math.PI * years))).toBe('seasonal');
});

test.each([{ method: 'robust' }, { method: 'robust', mode: 'live' }, { method: 'paper' }])(
  'every preset detects with %j',
  (options) => {
    const series = whiteSeries(1, 900, (day) => [(12 * day) / 365.25, 0, 0]);
    for (const { model } of BUILT_IN.filter(({ name }) => name !== 'constant' && name !== 'quadratic')) {
      const { station } = detect(series, detectionOptions({ ...options, model }));
      expectWithin(station.velocity.north, 12, Math.min(3 * station.velocitySigma.north, 3));
    }
  },
);

test('all models share a step; naming it spares a model the one parameter of its onset', async () => {
  const series = whiteSeries(1, 400, (day) => (day >= 200 ? [20, -10, 0] : [0, 0, 0]));
  const stepped = { name: 'stepped', model: [...LINEAR, { kind: 'step', onset: dayIso(199.5) }] };
  const { named, sharedTerms } = await compared(series, ['linear', stepped]);
  expect(sharedTerms).toEqual([{ kind: 'step', onset: dayIso(200) }]);
  expect(named.stepped.logLikelihood).toBeCloseTo(named.linear.logLikelihood, 4);
  expect(named.linear.parameters - named.stepped.parameters).toBe(1);
  expect([named.linear.events.map(({ onset }) => onset), named.stepped.events]).toEqual([[dayIso(200)], []]);
});

test('MIDAS is said to disagree where slip comes every year, and only there', async () => {
  const notesAt = async (slipMm) => {
    const series = whiteSeries(1, 1500, (day) => [0, day / 36.5 - slipMm * Math.floor((day + 100) / 365), 0]);
    return velocityNotes(await compared(series, ['linear']));
  };
  expect(await notesAt(10)).toEqual([expect.stringContaining('MIDAS and linear differ by over 3 sigmas in east;')]);
  expect(await notesAt(0)).toEqual([]);
});

test('a given step is in every model, however small', async () => {
  const { sharedTerms, best } = await compared(whiteSeries(1, 400), ['linear'], {}, [
    { onsetMs: FIRST_MS + 150 * DAY_MS },
  ]);
  expect(sharedTerms).toEqual([{ kind: 'step', onset: dayIso(150) }]);
  expect(best.events).toMatchObject([{ onset: dayIso(150), evidence: { given: true } }]);
});

test('the track follows the true path, and the spectrum shows the cycle that a model lacks', async () => {
  const path = (day) => 100 + 0.05 * day + 4 * Math.sin((2 * Math.PI * day) / 365.25) + (day >= 700 ? 30 : 0);
  const { drawings, station } = await compared(
    whiteSeries(1, 1500, (day) => [path(day), 0, 0]),
    ['linear', 'seasonal'],
  );
  const [linear, seasonal] = drawings.map(({ components }) => components[0]);
  expectWithin(seasonal.trackMm, [...Array(1500).keys()].map(path), 0.5);
  const { measuredMm, commonMm } = station.components[0];
  expectWithin(
    measuredMm.map((valueMm, at) => (valueMm ?? commonMm[at]) - commonMm[at]),
    Array(1500).fill(0),
    10,
  );
  const excessOf = ({ spectrum }) => spectrum.measured.map((density, band) => density / spectrum.expected[band]);
  const peak = excessOf(linear).indexOf(Math.max(...excessOf(linear)));
  expectWithin(linear.spectrum.cyclesPerYear[peak], 1, 0.1);
  expect(excessOf(linear)[peak]).toBeGreaterThan(100);
  expect(Math.max(...excessOf(seasonal))).toBeLessThan(10);
});

test.each([
  ['no noise at all', seriesOf(Array.from({ length: 400 }, (_, day) => [day, day / 10, -day / 20, 0]))],
  ['no vertical and no sigmas', { ...whiteSeries(1, 400, (day) => [day / 10, 0, Number.NaN]), covariancesMm2: null }],
  ['twenty epochs', whiteSeries(1, 20, (day) => [3 * day, 0, 0])],
])('a line with %s is still a line', async (_, series) => {
  const { best, models } = await compared(series, ['constant', ...TRUTHS]);
  expect(best.name).toBe('linear');
  expect(models.every(({ bic }) => Number.isFinite(bic))).toBe(true);
});

test('too few epochs are refused, and less than a cycle is warned of', async () => {
  await expect(compared(whiteSeries(1, 12), TRUTHS)).rejects.toThrow(
    'TEST has 12 epochs; these models need at least 17',
  );
  expect((await compared(whiteSeries(1, 200), TRUTHS)).warnings).toEqual([
    expect.stringContaining('shorter than the period of 365 days'),
  ]);
  expect((await compared(whiteSeries(1, 365), TRUTHS)).warnings).toEqual([]);
});

test('saved models never share a name with each other or with a preset', () => {
  const entries = ['mine', 'Mine', 'linear'].map((name, id) => ({ type: 'model', id: `${id}`, name, terms: LINEAR }));
  expect(savedCandidates(entries).map(({ name }) => name)).toEqual(['mine', 'Mine 2', 'linear 2']);
});
