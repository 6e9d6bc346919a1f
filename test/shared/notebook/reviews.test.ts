import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { HOUR_MS } from '../../../shared/geodesy/time';
import { entrySchema } from '../../../shared/notebook/entries';
import { changedReview, matchReviews } from '../../../shared/notebook/reviews';
import { indexAtOrAfter, sliceEpochs } from '../../../shared/series/series';
import { dailyStations, eventAt, reviewOf } from '../../support/events';
import { needsSamples } from '../../support/needs';
import { readSample } from '../../support/samples';
import { dayIso } from '../../support/series';

const STATIONS = dailyStations('A', 'B');
const review = reviewOf(eventAt('A', 100));
const statuses = (events, entries = [review], stations = STATIONS) =>
  matchReviews(events, entries, stations).events.map(({ status }) => status);

test.each([
  ['the same event', eventAt('A', 100)],
  ['a new size', eventAt('A', 100, [4, -1, 2])],
  ['a new kind', eventAt('A', 100, [10, -5, 0], { kind: 'excursion' })],
  ['an onset five epochs earlier', eventAt('A', 95, [9, -6, 1])],
  ['a transient that begins 30 epochs earlier', eventAt('A', 70, [12, -5, 0], { kind: 'transient' })],
  ['a name in lower case', eventAt('a', 100)],
  ['a series with no height', eventAt('A', 101, [10, -5, null])],
])('a review follows %s', (_, event) => {
  expect(matchReviews([event], [review], STATIONS)).toMatchObject({ events: [{ review, id: review.id }], lost: [] });
});

test.each([
  ['another station', [eventAt('B', 100)]],
  ['an onset six epochs off', [eventAt('A', 106)]],
  ['an opposite step at the same onset', [eventAt('A', 100, [-10, 5, 0])]],
  ['a near step of a third of the size', [eventAt('A', 102, [3, -2, 0])]],
  ['either of two that are near and alike', [eventAt('A', 98), eventAt('A', 103)]],
])('a review is kept apart rather than put on %s', (_, events) => {
  expect(matchReviews(events, [review], STATIONS).lost).toEqual([review]);
  expect(statuses(events)).not.toContain('confirmed');
});

test('the reach is counted in the sampling intervals of the station, or for a reference of the others', () => {
  expect(statuses([eventAt('A', 101)], [review], [{ id: 'A', intervalMs: HOUR_MS }])).toEqual(['open']);
  expect(statuses([eventAt('A', 101)], [review], dailyStations('B'))).toEqual(['confirmed']);
});

test('a new neighbour in time does not take the review of the event that stayed', () => {
  expect(statuses([eventAt('A', 99), eventAt('A', 100)])).toEqual(['open', 'confirmed']);
});

test('a review goes with a step that is dragged', () => {
  const step = { type: 'step', id: 's', station: 'A', onset: dayIso(140), movedFrom: dayIso(100) };
  expect(statuses([eventAt('A', 140)], [review, step])).toEqual(['confirmed']);
  expect(statuses([eventAt('A', 140)], [review])).toEqual(['open']);
});

test('a change keeps what was said before, and notes the event as it is now', () => {
  const [shifted] = matchReviews([eventAt('A', 104)], [{ ...review, note: 'antenna' }], STATIONS).events;
  const changed = changedReview(shifted, { kind: 'transient' }, '2025-02-01T00:00:00Z');
  expect(entrySchema.parse(changed)).toMatchObject({
    id: review.id,
    status: 'confirmed',
    note: 'antenna',
    kind: 'transient',
    event: { onset: dayIso(104), kind: 'jump' },
  });
  expect(statuses([eventAt('A', 108)], [changed])).toEqual(['confirmed']);
});

test('whatever the events, each review is shown exactly once and no two events share an id', () => {
  const size = fc.integer({ min: -9, max: 9 });
  const events = fc
    .array(fc.tuple(fc.constantFrom('A', 'B'), fc.nat(30), fc.tuple(size, size, size)), { maxLength: 15 })
    .map((list) => list.map(([station, day, sizes]) => eventAt(station, day, sizes)));
  fc.assert(
    fc.property(events, events, (before, after) => {
      const reviews = matchReviews(before, [], STATIONS).events.map((one) => changedReview(one, {}, dayIso(0)));
      const { events: matched, lost } = matchReviews(after, reviews, STATIONS);
      const shown = [...matched.flatMap((one) => one.review ?? []), ...lost];
      expect(shown.map(({ id }) => id).sort()).toEqual(reviews.map(({ id }) => id).sort());
      expect(new Set([...matched, ...lost].map(({ id }) => id)).size).toBe(after.length + lost.length);
      expect(matchReviews(before, reviews, STATIONS).lost).toEqual([]);
    }),
  );
});

describe('with real data', () => {
  needsSamples();
  test('a review made weeks after the Mendocino earthquake survives a year of new data, and other settings', () => {
    const whole = readSample('gage-mendocino-2026/P157.cwu.igs14.csv.gz');
    const upTo = (day) =>
      sliceEpochs(whole, ...['2023-03-01', day].map((one) => indexAtOrAfter(whole.epochsMs, Date.parse(one))));
    const isQuake = ({ onset }) => /^2024-12-0[56]/.test(onset);
    const early = reviewOf(detect(upTo('2024-12-27'), detectionOptions()).events.find(isQuake));
    for (const options of [{}, { model: 'linear' }, { mode: 'live' }]) {
      const { events } = detect(upTo('2026-03-01'), detectionOptions(options));
      const confirmed = matchReviews(events, [early], dailyStations('P157')).events.filter((one) => one.review);
      expect(confirmed.map(({ event }) => isQuake(event))).toEqual([true]);
    }
  });
});
