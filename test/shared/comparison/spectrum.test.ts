import { expect, test } from 'vitest';
import { Periodogram } from '../../../shared/comparison/spectrum';
import { DAY_MS } from '../../../shared/geodesy/time';
import { gaussMarkovNoise } from '../../../shared/simulation/noise';
import { Random } from '../../../shared/simulation/random';
import { expectClose } from '../../support/numbers';

const WHITE = { whiteMm2: 1, gaussMarkov: [], walkMm2PerDay: 0 };
/** From the classical power to a one-sided density per cycle a year, at one epoch a day. */
const DENSITY = 2 / 365.25;
const sum = (values) => values.reduce((total, value) => total + value, 0);
const periodogramOf = (days) =>
  new Periodogram(
    Float64Array.from(days, (day) => day * DAY_MS),
    1,
  );

const DAYS = [...Array(100).keys()].filter((day) => day % 7 !== 3 && !(day >= 40 && day < 55));
const VALUES = DAYS.map((day) => 3 * Math.sin(day / 9) + Math.cos(day * day));
const spectrum = periodogramOf(DAYS).spectrumOf(Float64Array.from(VALUES), WHITE);

test('equals the periodogram of SciPy', () => {
  // scipy.signal.lombscargle(days, values − mean, 2π [11, 12, 16] / 1024), SciPy 1.17.1.
  const bands = [0, 1, 5];
  expectClose(
    bands.map((band) => spectrum.cyclesPerYear[band]),
    [11, 12, 16].map((k) => (365.25 * k) / 1024),
  );
  expectClose(
    bands.map((band) => spectrum.measured[band] / DENSITY),
    [3.8711798796000254, 14.109301572271379, 93.55203135173089],
  );
});

test("equals Scargle's formula in every band up to the Nyquist frequency", () => {
  const centred = VALUES.map((value) => value - sum(VALUES) / VALUES.length);
  const power = (omega) => {
    const [sines, cosines] = [Math.sin, Math.cos].map((wave) => sum(DAYS.map((day) => wave(2 * omega * day))));
    const tau = Math.atan2(sines, cosines) / (2 * omega);
    const explained = [Math.cos, Math.sin].map((wave) => {
      const shape = DAYS.map((day) => wave(omega * (day - tau)));
      return sum(shape.map((value, at) => value * centred[at])) ** 2 / sum(shape.map((value) => value ** 2));
    });
    return sum(explained) / 2;
  };
  let first = 11;
  spectrum.cyclesPerYear.forEach((cycles, band) => {
    const length = Math.round(2 * ((cycles * 1024) / 365.25 - first)) + 1;
    const powers = Array.from({ length }, (_, k) => power((2 * Math.PI * (first + k)) / 1024));
    expectClose(spectrum.measured[band], (DENSITY * sum(powers)) / length, 1e-8);
    first += length;
  });
  expect(first).toBe(512);
});

test('a missing value counts as a missing epoch', () => {
  const all = [...Array(100).keys()];
  const withBlanks = Float64Array.from(all, (day) => VALUES[DAYS.indexOf(day)] ?? Number.NaN);
  expectClose(periodogramOf(all).spectrumOf(withBlanks, WHITE).measured, spectrum.measured);
});

test('the noise model is the mean periodogram of such noise, gaps included', () => {
  const random = new Random(1);
  const days = [...Array(1000).keys()].filter((day) => (day < 300 || day > 420) && random.uniform() > 0.2);
  const noise = { whiteMm2: 0.25, gaussMarkov: [{ varianceMm2: 9, timeConstantDays: 20 }], walkMm2PerDay: 0 };
  const periodogram = periodogramOf(days);
  const trials = Array.from({ length: 300 }, () => {
    const slow = gaussMarkovNoise(random, 1000, 20);
    return periodogram.spectrumOf(
      Float64Array.from(days, (day) => 3 * slow[day] + 0.5 * random.normal()),
      noise,
    );
  });
  trials[0].expected.forEach((expected, band) => {
    const mean = sum(trials.map(({ measured }) => measured[band])) / trials.length;
    expect(Math.abs(mean / expected - 1), `band ${band}`).toBeLessThan(0.25);
  });
});
