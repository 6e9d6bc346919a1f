import { describe, expect, test } from 'vitest';
import { StepSearch } from '../../../shared/detection/archive/search';
import { StationFit } from '../../../shared/detection/archive/station-fit';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { DAY_MS } from '../../../shared/geodesy/time';
import { gatherRows, positionAt } from '../../../shared/series/series';
import { simulateNetwork } from '../../../shared/simulation/network';
import { gaussMarkovNoise } from '../../../shared/simulation/noise';
import { Random } from '../../../shared/simulation/random';
import { horizontal } from '../../support/network';
import { expectWithin, neu } from '../../support/numbers';
import { dayIso, FIRST_MS, hourIso, hourlySeries, whiteSeries } from '../../support/series';

const scaled = (share, sizeMm) => sizeMm.map((valueMm) => share * valueMm);

describe.each(['archive', 'live'])('in %s mode', (mode) => {
  // At the default rate, one of these many daily series would have its false alarm.
  const options = detectionOptions({ mode, falseAlarmsPerYear: 0.05 });
  const eventsOf = (series) => detect(series, options).events;
  // Live, an alarm that proves wrong stays in the list.
  const jumpsOf = (series) => eventsOf(series).filter(({ kind }) => kind === 'jump');

  test.each([1, 2, 3])('an hourly jump of 15 mm is found, with its onset and size (seed %i)', (seed) => {
    const jumps = jumpsOf(hourlySeries(seed, 1200, [{ epoch: 1000, sizeMm: [12, -9, 0] }]));
    expect(jumps).toHaveLength(1);
    const [{ onset, size, sigma, pValue, alarm }] = jumps;
    expectWithin(Date.parse(onset), Date.parse(hourIso(1000)), 3_600_000);
    expectWithin(
      neu(size).map((valueMm, c) => (valueMm - [12, -9, 0][c]) / neu(sigma)[c]),
      [0, 0, 0],
      3.5,
    );
    expect(pValue).toBeLessThan(1e-20);
    if (mode === 'live') expect(alarm.at >= hourIso(1001) && alarm.at <= hourIso(1003)).toBe(true);
    else expect(alarm).toBeNull();
  });

  test('a quiet station with outliers and gaps has no jump', () => {
    expect(jumpsOf(hourlySeries(4, 2000))).toEqual([]);
  });

  test.each([
    [0.5, 30],
    [0.25, 30],
    [0.8, 60],
    [0.5, 2000],
    [0.05, 2000],
  ])('a day that lies %f of the way through a jump of %i mm makes one jump, not two', (share, sizeMm) => {
    const whole = [sizeMm, -sizeMm / 2, 0];
    const events = eventsOf(whiteSeries(5, 500, (day) => scaled(day > 400 ? 1 : day === 400 ? share : 0, whole)));
    expect(events).toMatchObject([{ kind: 'jump', onset: dayIso(400) }]);
    expectWithin(neu(events[0].size), whole, 3);
  });

  test('a decay after an earthquake is no staircase, and no part of the size', () => {
    const path = (day) => scaled(day < 600 ? 0 : 1 + 0.1 * Math.log1p((day - 600) / 8), [-300, 400, 0]);
    const events = eventsOf(whiteSeries(6, 1500, path));
    expect(events).toMatchObject([{ kind: 'jump', onset: dayIso(600) }]);
    expectWithin(neu(events[0].size), [-300, 400, 0], 6);
    const decayedMm = events[0].decays.map(
      ({ timeConstantDays, amplitude }) => amplitude.east * Math.log1p(800 / timeConstantDays),
    );
    expectWithin(
      decayedMm.reduce((sum, valueMm) => sum + valueMm),
      40 * Math.log1p(800 / 8),
      10,
    );
  });

  test.each([0, 1, 150, 299])('a metre-sized outlier on day %i is an outlier, and moves nothing', (bad) => {
    const { station, events } = detect(
      whiteSeries(7, 300, (day) => (day === bad ? [1500, -900, 4000] : [0, 0, 0])),
      options,
    );
    expect(events).toEqual([]);
    expect(station.outlierEpochs).toContain(dayIso(bad));
    const without = whiteSeries(7, 300, (day) => scaled(day === bad ? Number.NaN : 0, [1, 1, 1]));
    expectWithin(neu(station.velocity), neu(detect(without, options).station.velocity), 0.2);
  });

  test('a displacement that is gone after three weeks is one excursion', () => {
    const events = eventsOf(whiteSeries(8, 600, (day) => scaled(day >= 300 && day < 321 ? 1 : 0, [15, 10, -40])));
    expect(events).toMatchObject([{ kind: 'excursion', onset: dayIso(300) }]);
  });

  test('a jump three epochs before the end is a jump, even if the last epoch sags', () => {
    const shareOn = (day) => [1, 0.9, 0.8][day - 200] ?? 0;
    expect(eventsOf(whiteSeries(9, 203, (day) => scaled(shareOn(day), [20, 0, 0])))).toMatchObject([
      { kind: 'jump', onset: dayIso(200) },
    ]);
  });

  test('a jump across a gap has its onset at the first epoch after it', () => {
    const series = whiteSeries(9, 400, (day) => scaled(day >= 200 ? 1 : 0, [40, 0, 0]));
    const epochsMs = series.epochsMs.map((epochMs, day) => (day >= 200 ? epochMs + 90 * 86_400_000 : epochMs));
    expect(eventsOf({ ...series, epochsMs })).toMatchObject([{ kind: 'jump', onset: dayIso(290) }]);
  });

  test.each([
    ['one epoch apart', (day) => Number(day >= 200) + Number(day >= 201), 0],
    ['inside one gap', (day) => Number(day >= 203) + Number(day >= 207), 10],
  ])('two jumps %s add up to their sum', (_, jumpsBy, gapDays) => {
    const whole = whiteSeries(9, 400, (day) => scaled(jumpsBy(day), [20, 0, 0]));
    const rows = Uint32Array.from(whole.epochsMs.keys()).filter((day) => day < 200 || day >= 200 + gapDays);
    const events = eventsOf({ ...whole, ...gatherRows(whole, rows) });
    expectWithin(
      events.reduce((sum, { size }) => sum + size.north, 0),
      40,
      3,
    );
    expect(Math.max(...events.flatMap(({ sigma }) => neu(sigma)))).toBeLessThan(5);
  });

  test('a jump at the last epoch cannot be told from an outlier, and leaves the velocity alone', () => {
    const { station, events } = detect(
      whiteSeries(9, 400, (day) => [day === 399 ? 50 : 0, 0, 0]),
      options,
    );
    expect([events, station.outlierEpochs.at(-1)]).toEqual([[], dayIso(399)]);
    expectWithin(station.velocity.north, 0, 1.5);
  });

  test.each([2, 20])('a landslide that sets in at %i mm a day is one transient', (rateMm) => {
    const events = eventsOf(
      hourlySeries(5, 1600, [{ epoch: 1000, sizeMm: [20 * rateMm, -15 * rateMm, 0], epochs: 600 }]),
    );
    expect(events).toMatchObject([{ kind: 'transient', end: null }]);
    expectWithin(Date.parse(events[0].onset), Date.parse(hourIso(1000)), (3 * DAY_MS) / rateMm);
    expectWithin(events[0].size.north, 20 * rateMm, 8);
  });

  test('the track follows the station, inside its own band', () => {
    const path = (day) => [0.05 * day + (day >= 300 ? 25 : 0), 100, -50];
    const { track } = detect(whiteSeries(10, 500, path), options, true);
    for (const day of [100, 299, 320, 499]) {
      const errors = positionAt(track, day).map((valueMm, c) => (valueMm - path(day)[c]) / track.sigmasMm[3 * day + c]);
      expectWithin(errors, [0, 0, 0], 3.5);
      expect(track.sigmasMm[3 * day]).toBeLessThan(1);
    }
    const [{ statistic, threshold }] = track.tests;
    const passed = [...statistic.keys()].filter((day) => statistic[day] > threshold[day]);
    expect(passed).toEqual([mode === 'live' ? 301 : 300]);
  });
});

test('slip spread over three weeks is a transient', () => {
  const path = (day) => scaled(Math.min(Math.max((day - 500) / 21, 0), 1), [-6, -8, 0]);
  const { events } = detect(whiteSeries(11, 1500, path), detectionOptions());
  expect(events).toMatchObject([{ kind: 'transient' }]);
  expectWithin(neu(events[0].size), [-6, -8, 0], 2);
});

test('two jumps the same way, ten days apart, stay two', () => {
  const path = (day) => scaled(Number(day >= 500) + Number(day >= 510), [10, 8, 0]);
  expect(detect(whiteSeries(11, 1000, path), detectionOptions()).events).toMatchObject([
    { kind: 'jump', onset: dayIso(500) },
    { kind: 'jump', onset: dayIso(510) },
  ]);
});

test('the noise is estimated from the data, whatever the formal sigmas say', () => {
  const random = new Random(12);
  const flicker = [1.2, 7.2, 43, 260, 1555].map((days) => gaussMarkovNoise(random, 6000, days));
  const series = whiteSeries(13, 6000, (day) => [0.8 * flicker.reduce((sum, noise) => sum + noise[day], 0), 0, 0]);
  const covariancesMm2 = series.covariancesMm2.map((value) => value / 25);
  const [north, east] = new StepSearch(new StationFit({ ...series, covariancesMm2 }, detectionOptions())).run().fit
    .components;
  expectWithin(
    [north, east].map(({ noise }) => Math.sqrt(noise.whiteFactor)),
    [5, 5],
    0.6,
  );
  expectWithin(Math.sqrt(north.noise.flickerMm2), 0.8, 0.15);
  expect(Math.sqrt(east.noise.flickerMm2)).toBeLessThan(0.2);
});

test('slips that repeat are transients, though each alone is too quick to tell from a step', () => {
  const slipAt = (onset) => (day) => Math.min(Math.max((day - onset) / 4, 0), 1);
  const kindsOf = (onsets) => {
    const path = (day) =>
      scaled(
        onsets.reduce((sum, onset) => sum + slipAt(onset)(day), 0),
        [-2.5, -3.5, 0],
      );
    return detect(whiteSeries(14, 3000, path), detectionOptions()).events.map(({ kind }) => kind);
  };
  expect(kindsOf([800])).toEqual(['jump']);
  expect(kindsOf([400, 800, 1200, 1600, 2000, 2400])).toEqual(Array(6).fill('transient'));
});

test('a step in an outage is a jump, even at a station that slips alike and just before a slip', () => {
  const slips = [200, 600, 1000, 1425, 1800, 2200, 2600];
  const moved = (day) => slips.reduce((sum, start) => sum + Math.min(Math.max((day - start) / 12, 0), 1), 0);
  const series = whiteSeries(3, 3000, (day) => scaled(moved(day) + Number(day >= 1400), [-2, -4, 0]));
  const rows = Uint32Array.from(series.epochsMs.keys()).filter((day) => day < 1388 || day >= 1400);
  const { events } = detect({ ...series, ...gatherRows(series, rows) }, detectionOptions());
  expect(events.filter(({ kind }) => kind === 'jump')).toMatchObject([{ onset: dayIso(1400) }]);
});

test('the sigma of a velocity allows for coloured noise', () => {
  const errors = Array.from({ length: 40 }, (_, seed) => {
    const scenario = { seed, epochs: 1100, firstEpochMs: FIRST_MS, intervalMs: DAY_MS, stations: { TEST: [] } };
    const { velocity, velocitySigma } = detect(simulateNetwork(scenario)[0], detectionOptions()).station;
    return neu(velocity).map((value, c) => (value - [15, 20, 0][c]) / neu(velocitySigma)[c]);
  }).flat();
  // White noise alone would give about 4. It is under 1 since the sigma allows for a random walk, and these have none.
  expectWithin(Math.hypot(...errors) / Math.sqrt(errors.length), 0.8, 0.35);
});

test('like jumps that repeat stay jumps', () => {
  const jumps = [300, 600, 900, 1200, 1500, 1800].map((epoch) => ({ epoch, sizeMm: [10, 0, 0] }));
  const { events } = detect(hourlySeries(6, 2100, jumps), detectionOptions());
  expect(events.map(({ kind }) => kind)).toEqual(Array(6).fill('jump'));
});

test('steps of two sigmas do not hide behind the noise that they seem to make', () => {
  const jumps = [400, 800, 1200, 1600, 2000].map((epoch, rank) => ({ epoch, sizeMm: horizontal(6, 2 * rank) }));
  const [series] = simulateNetwork({
    seed: 1,
    epochs: 2400,
    firstEpochMs: FIRST_MS,
    intervalMs: DAY_MS,
    stations: { TEST: jumps },
  });
  expect(detect(series, detectionOptions()).events).toHaveLength(5);
});
