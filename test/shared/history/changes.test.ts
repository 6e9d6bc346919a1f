import { describe, expect, test } from 'vitest';
import { placeMarks } from '../../../shared/chart/history-marks';
import { DAY_MS, HOUR_MS } from '../../../shared/geodesy/time';
import { causeText, likeliestCause } from '../../../shared/history/cause';
import { changesOf } from '../../../shared/history/changes';
import { expectedSteps } from '../../../shared/history/expected';
import { processingChangesOf } from '../../../shared/history/processing';
import { expectedShiftMm } from '../../../shared/history/weight';
import { changeText } from '../../../shared/history/wording';
import { entryAt } from '../../support/logged';
import { FIRST_MS } from '../../support/series';

const sampled = (ranks, sessionMs = DAY_MS) => ({
  epochsMs: Float64Array.from(ranks, (rank) => FIRST_MS + rank * sessionMs),
  sessionMs,
});
const upTo = (count) => [...Array(count).keys()];
const quake = (day, magnitude, distanceKm, more = {}) =>
  entryAt(day, 'earthquake', { magnitude, distanceKm, isDayOnly: true, source: 'steps', ...more });

test('an earthquake’s shift is that of a point source', () => {
  // By hand, for M 7: 10^19.6 N m / (4π × 3e10 Pa × (30² + 10²) km²) = 0.1056 m.
  expect(expectedShiftMm(quake(0, 7, 30))).toBeCloseTo(105.6, 1);
});

describe('entries are merged', () => {
  const textsOf = (...entries) => changesOf(entries).map((change) => changeText(change));

  test('when several sources tell of one visit, even a day apart', () => {
    const [change, ...others] = changesOf([
      entryAt(10, 'receiver', { from: 'R1', to: 'R2' }),
      entryAt(11, 'antenna', { isDayOnly: true, source: 'steps' }),
      entryAt(10, 'offset', { source: 'series' }),
      entryAt(10.05, 'antenna', { from: 'A', to: 'B' }),
    ]);
    expect([others, change.entries.length, change.atMs]).toEqual([[], 4, FIRST_MS + 10 * DAY_MS + 72 * 60_000]);
    expect(changeText(change)).toBe('antenna changed, from A to B; also receiver changed');
  });

  test('but not one log’s visits on successive days, nor a visit with an earthquake', () => {
    expect(textsOf(entryAt(10), entryAt(11), quake(10, 7, 45))).toHaveLength(3);
  });

  test('for one earthquake, which takes its time from one source and its magnitude from another', () => {
    const timed = entryAt(5.25, 'earthquake', { sizeMm: [30, 0, 0], source: 'offsets' });
    const changes = changesOf([quake(5, 5.7, 28), quake(5, 7, 45), timed]);
    expect(changes.map((change) => [changeText(change), change.isDayOnly])).toEqual([
      ['M 5.7 earthquake, 28 km away', true],
      ['M 7.0 earthquake, 45 km away', false],
    ]);
  });
});

describe('a step is expected', () => {
  const sharesOf = (entries, sampling, least = 0) =>
    [...expectedSteps(changesOf(entries), sampling, 10)]
      .filter(([, { share }]) => share > least)
      .sort(([a], [b]) => a - b);
  const indicesOf = (...given) => sharesOf(...given).map(([index]) => index);

  test('in the session of a change and the next, and less on the days around a visit', () => {
    const daily = sampled(upTo(30));
    expect(indicesOf([entryAt(10.1)], daily, 0.5)).toEqual([10, 11]);
    expect(indicesOf([entryAt(10.1)], daily)).toEqual([9, 10, 11, 12]);
    expect(indicesOf([quake(10, 7, 45)], daily)).toEqual([10, 11]);
  });

  test('at every hour of an entry’s day, each with a part of the allowance', () => {
    // Day 2 runs from hour 36 to hour 60, and the session about hour 60 holds its last half hour.
    const shares = sharesOf([quake(2, 7, 45)], sampled(upTo(100), HOUR_MS));
    expect([shares[0][0], shares.at(-1)[0]]).toEqual([36, 61]);
    expect(shares[0][1].share).toBeCloseTo(2 / 26, 9);
  });

  test('after the gap that a change lies in, and nowhere for one outside the series', () => {
    expect(indicesOf([entryAt(50), entryAt(-9), entryAt(200)], sampled([0, 1, 2, 100, 101]))).toEqual([3]);
  });

  test('with no more allowance in all, however long the history', () => {
    const totalOf = (count) =>
      sharesOf(
        upTo(count).map((rank) => quake(5 + 5 * rank, 7, 45)),
        sampled(upTo(1100)),
      ).reduce((sum, [, { share }]) => sum + share, 0);
    // Two epochs for each.
    expect([totalOf(3), totalOf(10), totalOf(200)].map(Math.round)).toEqual([6, 20, 20]);
  });
});

describe('the likely cause of a jump of 20 mm on day 100', () => {
  const jump = { kind: 'jump', onsetMs: FIRST_MS + 100 * DAY_MS, sizeMm: { value: [20, 0, 0], sigma: [1, 1, 3] } };
  const daily = sampled(upTo(200));
  const causeOf = (entries, sampling = daily, event = jump) => {
    const change = likeliestCause(changesOf(entries), event, sampling);
    return change && causeText(change, event, sampling);
  };

  test.each([
    ['an antenna, over nearer firmware', [entryAt(98), entryAt(100, 'firmware')], 'antenna changed 2 days before'],
    [
      'a receiver, over firmware',
      [entryAt(99, 'receiver'), entryAt(100, 'firmware')],
      'receiver changed the day before',
    ],
    [
      'the nearer of two antennas',
      [entryAt(98), entryAt(100, 'antenna', { to: 'B' })],
      'antenna changed that day, to B',
    ],
    ['a large earthquake nearby', [entryAt(100), quake(100, 7, 45)], 'M 7.0 earthquake that day, 45 km away'],
    ['an antenna, over a far earthquake', [entryAt(100), quake(100, 6, 150)], 'antenna changed that day'],
    ['no earthquake too small for it', [quake(100, 5.5, 90)], null],
    ['no earthquake that came after it', [quake(102, 7, 45)], null],
    ['no antenna of a week before', [entryAt(93)], null],
  ])('is %s', (_, entries, text) => expect(causeOf(entries)).toBe(text));

  test('may lie anywhere in the gap before it, where firmware tells nothing', () => {
    const broken = sampled(upTo(200).filter((day) => day < 20 || day >= 100));
    expect(causeOf([entryAt(31)], broken)).toBe('antenna changed on 2020-02-01, in the gap before');
    expect(causeOf([entryAt(31, 'firmware')], broken)).toBeNull();
  });
});

test('only a change of frame in the history gets a fitted step', () => {
  const history = [
    entryAt(1, 'processing', { what: 'processing changed', note: 'switch to IGS20/igs20.atx' }),
    entryAt(9, 'processing', { what: 'orbit products changed' }),
    entryAt(20, 'antenna', { note: 'new frame for the radome' }),
  ];
  expect(processingChangesOf({ history }).map(({ epochMs }) => epochMs)).toEqual([FIRST_MS + DAY_MS]);
});

test('of marks that would touch the weightiest is drawn, and its tooltip names the others', () => {
  const marks = [0, 4, 8, 50, 500].map((atMs, rank) => ({
    atMs,
    weight: [0.1, 0.5, 0.1, 0.1, 1][rank],
    text: `${atMs}`,
  }));
  const placed = placeMarks({ marks, span: { fromMs: 0, toMs: 100 } }, (epochMs) => epochMs, 10);
  expect(placed.map(({ x, tooltip }) => [x, tooltip])).toEqual([
    [4, '0\n4\n8'],
    [50, '50'],
  ]);
});
