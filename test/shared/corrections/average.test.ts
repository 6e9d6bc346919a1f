import fc from 'fast-check';
import { expect, test } from 'vitest';
import { averaged } from '../../../shared/corrections/average';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { DAY_MS, toIso } from '../../../shared/geodesy/time';
import { expectWithin } from '../../support/numbers';
import { FIRST_MS, seriesOf, whiteSeries } from '../../support/series';

// Day 0 is Wednesday noon, the middle of GPS week 2086, which holds days −3 to 3.
const days = (first, count, step = 1) => Array.from({ length: count }, (_, k) => first + k * step);
const along = (all, path) => seriesOf(all.map((day) => [day, ...path(day)]));
const northsOf = ({ positionsMm }) => positionsMm.filter((_, at) => at % 3 === 0);

test('a mean is weighted by the whole covariance', () => {
  // By hand: the weights in north and east are [2 −1; −1 2] / 3 and I. Their sum has the inverse [5 1; 1 5] / 8,
  // and W x sums to (2, −1), so the mean is (9, −3) / 8. Up is (0 / 1 + 2 / 4) / (1 + 1 / 4).
  const series = {
    ...seriesOf([
      [0, 3, 0, 0],
      [1, 0, 0, 2],
    ]),
    covariancesMm2: Float64Array.of(2, 2, 1, 1, 0, 0, 1, 1, 4, 0, 0, 0),
    crossTable: {},
  };
  const mean = averaged(series, 'weekly');
  expect(Array.from(mean.epochsMs, toIso)).toEqual(['2020-01-01T12:00:00Z']);
  expectWithin(mean.positionsMm, [9 / 8, -3 / 8, 0.4], 1e-12);
  expectWithin(mean.covariancesMm2, [5 / 8, 5 / 8, 0.8, 1 / 8, 0, 0], 1e-12);
  expect(mean.crossTable).toBeUndefined();
});

test('a missing component is the mean of the epochs that have it, or stays missing', () => {
  const mean = averaged(
    along(days(-3, 4), (day) => [1, day < -1 ? 2 : Number.NaN, Number.NaN]),
    'weekly',
  );
  expect([...mean.positionsMm]).toEqual([1, 2, Number.NaN]);
  expect([...mean.covariancesMm2].map((mm2) => mm2 + 0)).toEqual([0.25, 0.5, Number.NaN, 0, 0, 0]);
});

test('gross outliers are left out: three of seven, or one of two', () => {
  const series = whiteSeries(1, 140, (day) => [[32, 33, 34, 60].includes(day) ? 900 : 0, 0, 0]);
  const rows = days(0, 140).filter((day) => day < 62 || day > 66);
  const thinned = seriesOf(rows.map((day) => [day, ...series.positionsMm.subarray(3 * day, 3 * day + 3)]));
  expect(Math.max(...northsOf(averaged(thinned, 'weekly')).map(Math.abs))).toBeLessThan(2.5);
});

test('without sigmas the scatter gives them, and white noise is averaged at full efficiency', () => {
  const mean = averaged({ ...whiteSeries(2, 7000), covariancesMm2: null }, 'weekly');
  const rmsMm = Math.hypot(...northsOf(mean)) / Math.sqrt(mean.epochsMs.length);
  expect(rmsMm * Math.sqrt(7)).toBeCloseTo(1, 1);
  const sigmasMm = mean.covariancesMm2.slice(6, 9).map(Math.sqrt);
  expectWithin(
    sigmasMm.map((mm, c) => (mm * Math.sqrt(7)) / [1, 1, 3][c]),
    [1, 1, 1],
    0.15,
  );
});

test('a kinematic day in UTC is one day, worth 24 independent epochs', () => {
  const mean = averaged(
    along(days(-0.5 - 18 / 86_400, 2880, 1 / 2880), () => [0, 0, 0]),
    'daily',
  );
  expect(Array.from(mean.epochsMs, toIso)).toEqual(['2020-01-01T12:00:00Z']);
  expect(mean.covariancesMm2[0]).toBeCloseTo(1 / 24, 9);
});

test('steady motion gives the position at the middle, whichever epochs are missing', () => {
  const kept = fc.array(fc.subarray(days(0, 24), { minLength: 2 }), { minLength: 4, maxLength: 12 });
  fc.assert(
    fc.property(kept, fc.integer({ min: -2000, max: 2000 }), (hours, mmPerDay) => {
      const all = hours.flatMap((ofDay, day) => ofDay.map((hour) => day + (hour - 11.5) / 24));
      const mean = averaged(
        along(all, (day) => [mmPerDay * day, 0, 0]),
        'daily',
      );
      expect([...mean.epochsMs]).toEqual(hours.map((_, day) => FIRST_MS + day * DAY_MS));
      expectWithin(
        northsOf(mean),
        hours.map((_, day) => mmPerDay * day),
        1e-3,
      );
    }),
  );
});

test('no mean straddles a change of processing, and each stays on its side of it', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 239 }), fc.constantFrom('daily', 'weekly'), (quarter, average) => {
      const epochMs = FIRST_MS + (quarter / 4) * DAY_MS;
      const stepped = along(days(0, 240, 0.25), (day) => [day >= quarter / 4 ? 2 : 0, 0, 0]);
      const { epochsMs, positionsMm } = averaged(
        { ...stepped, processingChanges: [{ epochMs, cause: 'frame' }] },
        average,
      );
      expect(epochsMs.every((atMs, row) => row === 0 || atMs > epochsMs[row - 1])).toBe(true);
      expectWithin(
        northsOf({ positionsMm }),
        epochsMs.map((atMs) => (atMs >= epochMs ? 2 : 0)),
        1e-9,
      );
    }),
  );
});

test.each(days(700, 7))('a jump on day %d is found once in the weekly means, at its size', (onset) => {
  for (const sizeMm of [4, 40]) {
    const series = whiteSeries(onset, 1400, (day) => [day >= onset ? sizeMm : 0, 0, 0]);
    const { events } = detect(averaged(series, 'weekly'), detectionOptions());
    expect(events.map(({ kind }) => kind)).toEqual(['jump']);
    expect(Math.abs(events[0].size.north - sizeMm)).toBeLessThan(0.6);
    expect(Math.abs(Date.parse(events[0].onset) - FIRST_MS - onset * DAY_MS)).toBeLessThanOrEqual(7 * DAY_MS);
  }
});

test.each([700, 702, 704])('an antenna change on day %d is named in the weekly means', (onset) => {
  const change = {
    station: 'TEST',
    atMs: FIRST_MS + onset * DAY_MS,
    isDayOnly: true,
    kind: 'antenna',
    what: 'antenna changed',
    source: 'log',
  };
  const series = whiteSeries(onset, 1400, (day) => [0, 0, day >= onset ? 12 : 0]);
  const { events } = detect(averaged({ ...series, history: [change] }, 'weekly'), detectionOptions());
  expect(events).toMatchObject([{ kind: 'jump', cause: { kind: 'antenna' } }]);
  expect(Math.abs(events[0].size.up - 12)).toBeLessThan(1.5);
});
