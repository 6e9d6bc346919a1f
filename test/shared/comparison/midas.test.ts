import fc from 'fast-check';
import { expect, test } from 'vitest';
import { midasOf } from '../../../shared/comparison/midas';
import { DAY_MS } from '../../../shared/geodesy/time';
import { expectWithin, neu } from '../../support/numbers';
import { FIRST_MS, seriesOf, whiteSeries } from '../../support/series';

const YEAR = 365 / 365.25;

test('equals its value by hand', () => {
  // Seven pairs 365 days apart rise by these millimetres, and each is chosen once forwards and once backwards.
  // Median 12, MAD 2: 2 × 1.4826 × 2 = 5.9 trims 40. Then median 11.5 and MAD 1.5, of 12 pairs or 3 independent ones.
  const rises = [12, 9, 40, 10, 14, 11, 13];
  const rows = [...rises.map((_, day) => [day, 0, 0, 0]), ...rises.map((rise, day) => [365 + day, rise, -rise, 0])];
  const { velocity, velocitySigma } = midasOf(seriesOf(rows));
  expectWithin(neu(velocity), [11.5 / YEAR, -11.5 / YEAR, 0], 1e-9);
  const sigma = (3 * Math.sqrt(Math.PI / 2) * 1.4826 * 1.5) / Math.sqrt(3) / YEAR;
  expectWithin(neu(velocitySigma), [sigma, sigma, 0], 1e-9);
});

test('is not misled by seasons or by a step that nobody told it of', () => {
  const path = (day) => {
    const years = day / 365.25;
    return [15, -20, 2].map((rate) => rate * years + 8 * Math.sin(2 * Math.PI * years) + (day > 1000 ? 50 : 0));
  };
  const { velocity, note } = midasOf(whiteSeries(1, 2400, path));
  expectWithin(neu(velocity), [15, -20, 2], 0.35);
  expect(note).toBeNull();
});

test('a given step is kept out of the pairs', () => {
  const series = whiteSeries(1, 600, (day) => [(10 * day) / 365.25 + (day >= 420 ? 50 : 0), 0, 0]);
  expect(midasOf(series)).toMatchObject({ note: expect.stringContaining('one step can bias') });
  expect(midasOf(series).velocity.north).toBeGreaterThan(50);
  expectWithin(midasOf(series, [FIRST_MS + 420 * DAY_MS]).velocity.north, 10, 1);
});

test('with any gaps, running time backwards turns the sign and no more', () => {
  const gaps = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 40, maxLength: 120 });
  fc.assert(
    fc.property(gaps, (steps) => {
      let day = 0;
      const rows = [...steps, 400].map((step, k) => {
        day += step;
        return [day, 0.03 * day + Math.sin(k * k), 0, 0];
      });
      const reversed = rows.map(([at, ...position]) => [day - at, ...position]).reverse();
      expectWithin(midasOf(seriesOf(rows)).velocity.north, -midasOf(seriesOf(reversed)).velocity.north, 1e-6);
    }),
  );
});

test('under a year there is none, and it says why', () => {
  expect(midasOf(whiteSeries(1, 300))).toMatchObject({
    velocity: { north: null, east: null, up: null },
    note: expect.stringContaining('a year apart'),
  });
});
