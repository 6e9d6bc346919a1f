import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { Random } from '../../../shared/simulation/random';
import { expectWithin, neu } from '../../support/numbers';
import { dayIso, seriesOf, whiteSeries } from '../../support/series';

const numbersIn = (value) =>
  typeof value === 'number'
    ? [value]
    : value && typeof value === 'object'
      ? Object.values(value).flatMap(numbersIn)
      : [];
const days = (count, row) => Array.from({ length: count }, (_, day) => row(day));

describe.each([{ mode: 'archive' }, { mode: 'live' }, { method: 'paper' }])('with %o', (given) => {
  const finiteResult = (series, more = {}) => {
    const result = detect(series, detectionOptions({ ...given, ...more }));
    expect(numbersIn(result).filter((value) => !Number.isFinite(value))).toEqual([]);
    return result;
  };

  test.each([1, 2, 3, 11, 12, 13])('a series of %i epochs gives finite results and no event', (epochs) => {
    const { station, events } = finiteResult(whiteSeries(1, epochs));
    expect(station.epochs).toBe(epochs);
    expect(neu(station.velocitySigma).every((sigma) => sigma > 0)).toBe(true);
    expect(events).toEqual([]);
  });

  test('a constant series has no velocity, event or outlier', () => {
    const { station, events } = finiteResult(seriesOf(days(400, (day) => [day, 5, 5e9, -3])));
    expectWithin(neu(station.velocity), [0, 0, 0], 1e-9);
    expect([events.length, station.outliers]).toEqual([0, 0]);
  });

  test('a noiseless line has its own slope and no event', () => {
    const { station, events } = finiteResult(seriesOf(days(1500, (day) => [day, (20 * day) / 365.25, 0, 0])));
    expectWithin(station.velocity.north, 20, 1e-3);
    expect(events).toEqual([]);
  });

  test('a noiseless step is found', () => {
    const { events } = finiteResult(seriesOf(days(300, (day) => [day, day >= 200 ? 10 : 0, 0, 0])), { sigmaScale: 1 });
    expect(events[0].onset).toBe(dayIso(200));
    expectWithin(neu(events[0].size), [10, 0, 0], 0.1);
  });

  test('a gap of eight years is bridged', () => {
    const random = new Random(2);
    const rows = days(600, (rank) => rank + (rank >= 300 ? 2922 : 0)).map((day) => [
      day,
      day / 36.525 + random.normal(),
      0,
      0,
    ]);
    const { station, events } = finiteResult(seriesOf(rows), { alpha: 1e-6 });
    expectWithin(station.velocity.north, 10, 0.5);
    expect(events).toEqual([]);
  });

  test('a component that the data lack is null', () => {
    const series = whiteSeries(3, 300, (day) => [day >= 200 ? 40 : 0, 0, Number.NaN]);
    const { station, events } = finiteResult(series);
    const { size, sigma } = events.find(({ onset }) => onset === dayIso(200));
    expect([station.velocity.up, station.velocitySigma.up, size.up, sigma.up]).toEqual([null, null, null, null]);
    expectWithin([size.north, size.east], [40, 0], 2);
  });

  test('the constant model has no velocity', () => {
    expect(neu(finiteResult(whiteSeries(4, 50), { model: 'constant' }).station.velocity)).toEqual([null, null, null]);
  });

  test('any mix of gaps, jumps, spikes, missing values and sigmas gives finite results', () => {
    const models = fc.constantFrom(undefined, 'constant', 'quadratic', 'seasonal');
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 150 }), models, (seed, epochs, model) => {
        const random = new Random(seed);
        const rarely = (value) => (random.uniform() < 0.04 ? value : 0);
        const wild = () => random.normal() * 10 ** random.uniform(0, 6);
        const [intervalDays, noiseMm] = [10 ** random.uniform(-4, 1), 10 ** random.uniform(-3, 2)];
        const upFrom = random.uniform(-epochs, epochs);
        let [day, levelMm] = [0, 0];
        const series = seriesOf(
          days(epochs, (index) => {
            day += intervalDays + rarely(random.uniform(0, 2000));
            levelMm += rarely(wild());
            const value = () => levelMm + noiseMm * random.normal() + rarely(wild());
            return [day, value(), value() + rarely(Number.NaN), index >= upFrom ? value() : Number.NaN];
          }),
        );
        const covariancesMm2 = series.covariancesMm2.map((value) => value * 10 ** rarely(random.uniform(-8, 10)));
        finiteResult({ ...series, covariancesMm2: seed % 3 === 0 ? null : covariancesMm2 }, { model });
      }),
      // The examples hold steps that no sound epoch supports.
      {
        numRuns: 150,
        examples: [
          [31, 98, 'seasonal'],
          [117, 130, 'constant'],
        ],
      },
    );
  });
});
