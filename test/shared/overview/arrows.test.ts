import { expect, test } from 'vitest';
import { DAY_MS } from '../../../shared/geodesy/time';
import { displacementArrows, relative, velocityArrows } from '../../../shared/overview/arrows';
import { dayIso, seriesOf } from '../../support/series';

const neu = (north, east, up) => ({ north, east, up });
const arrow = (station, value, sigma) => ({ station, value, sigma, isFitted: true });
const ARROWS = [
  arrow('A', neu(10, 20, 1), neu(3, 0.6, 1)),
  arrow('B', neu(14, 17, null), neu(4, 0.8, null)),
  arrow('C', neu(90, 18, 5), neu(1, 1, 1)),
];

test('a model with no velocity gives no arrow', () => {
  const none = neu(null, null, null);
  const stations = [
    { id: 'A', velocity: none, velocitySigma: none },
    { id: 'B', velocity: neu(1, 2, null), velocitySigma: neu(3, 4, null) },
  ];
  expect(velocityArrows(stations)).toEqual([arrow('B', neu(1, 2, null), neu(3, 4, null))]);
});

test('relative to a station, values subtract and sigmas add in squares', () => {
  // By hand: 14 − 10 = 4 ± √(4² + 3²) = 5, and 17 − 20 = −3 ± √(0.8² + 0.6²) = 1.
  const [a, b] = relative(ARROWS, { station: 'A' });
  expect(a).toEqual(arrow('A', neu(0, 0, 0), neu(0, 0, 0)));
  expect(b).toEqual(arrow('B', neu(4, -3, null), neu(5, 1, null)));
  expect(relative(ARROWS, { station: 'D' })).toEqual([]);
});

test('the median is taken by component, over the stations that have it', () => {
  // The medians are 14, 18 and (1 + 5) / 2 = 3.
  expect(relative(ARROWS, 'median').map(({ value }) => value)).toEqual([
    neu(-4, 2, -2),
    neu(0, -1, null),
    neu(76, 0, 2),
  ]);
  expect(relative(ARROWS, 'median')[0].sigma).toEqual(ARROWS[0].sigma);
});

function networkOf(paths) {
  const series = Object.entries(paths).map(([station, path]) => ({
    ...seriesOf(Array.from({ length: 100 }, (_, day) => [day, ...(path(day) ?? [])]).filter((row) => row.length > 1)),
    station,
  }));
  return {
    series,
    entries: series.map(({ station }) => ({ id: station, intervalMs: DAY_MS })),
    // 0.1 mm a day.
    summaries: series.map(({ station }) => ({ id: station, velocity: neu(36.525, 0, 0) })),
  };
}
const event = (station, day, size, more = {}) => ({
  station,
  kind: 'jump',
  onset: dayIso(day),
  end: null,
  size,
  sigma: neu(3, 3, 3),
  ...more,
});

test('a station with no event shows its change of level less its steady motion, and none across a gap', () => {
  const network = networkOf({
    HIT: () => [0, 0, 0],
    NEAR: (day) => [0.1 * day + (day >= 50 ? 2 : 0), day >= 50 ? -1 : 0, Number.NaN],
    GAP: (day) => (day >= 45 && day < 70 ? null : [0, 0, 0]),
  });
  const [hit, near, ...others] = displacementArrows(network, [event('HIT', 50, neu(30, -14, 5))]);
  expect(hit).toEqual(arrow('HIT', neu(30, -14, 5), neu(3, 3, 3)));
  expect(near).toMatchObject({ station: 'NEAR', isFitted: false, value: neu(expect.closeTo(2, 9), -1, null) });
  expect(others).toEqual([]);
});

test('two events of one station on a date add up', () => {
  const events = [event('HIT', 50, neu(30, 0, 1)), event('HIT', 51, neu(4, 2, 1), { sigma: neu(4, 4, 4) })];
  expect(displacementArrows(networkOf({ HIT: () => [0, 0, 0] }), events)).toEqual([
    arrow('HIT', neu(34, 2, 2), neu(5, 5, 5)),
  ]);
});

test('beside a transient, the level is taken after its end', () => {
  const ramp = (day) => [0.1 * day, 6 * Math.min(Math.max((day - 30) / 30, 0), 1), 0];
  const slip = event('HIT', 30, neu(0, 9, 0), { kind: 'transient', end: dayIso(60) });
  expect(displacementArrows(networkOf({ HIT: ramp, NEAR: ramp }), [slip])[1].value.east).toBe(6);
});
