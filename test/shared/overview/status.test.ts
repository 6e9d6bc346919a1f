import { expect, test } from 'vitest';
import { DAY_MS } from '../../../shared/geodesy/time';
import { changedReview } from '../../../shared/notebook/reviews';
import { dateAt, eventDates, standingEvents, statusesOf } from '../../../shared/overview/status';
import { dayIso, FIRST_MS } from '../../support/series';

const entry = (id, lastDay = 100) => ({
  id,
  epochs: 9,
  firstMs: FIRST_MS,
  lastMs: FIRST_MS + lastDay * DAY_MS,
  intervalMs: DAY_MS,
});
const event = (station, day, kind = 'jump') => ({
  station,
  kind,
  onset: dayIso(day),
  size: { north: 9, east: 0, up: 0 },
});
const verdicts = (statuses) => [...statuses.values()].map(({ verdict }) => verdict);

test('a jump outranks other events, and a move of the reference is its jump', () => {
  const stations = ['A', 'B', 'C', 'Ref'].map((id) => entry(id));
  const events = [event('A', 1, 'excursion'), event('A', 9), event('B', 5, 'transient'), event('Ref', 7, 'reference')];
  const statuses = statusesOf(stations, events, 'REF');
  expect(verdicts(statuses)).toEqual(['jumped', 'restless', 'quiet', 'jumped']);
  expect([...statuses.values()].map(({ isReference }) => isReference)).toEqual([false, false, false, true]);
  expect(verdicts(statusesOf(stations, null, undefined))).toEqual(Array(4).fill('unfiltered'));
});

test('a station is silent after more than ten of its intervals', () => {
  const statuses = statusesOf([entry('A'), entry('B', 90), entry('C', 89)], [], undefined);
  expect([...statuses.values()].map(({ isSilent }) => isSilent)).toEqual([false, false, true]);
});

test('reviews reject, reclassify and confirm', () => {
  const stations = ['A', 'B', 'C', 'D'].map((id) => entry(id));
  const events = stations.map(({ id }) => event(id, 10));
  const entries = [{ status: 'rejected' }, { kind: 'excursion' }, { status: 'confirmed' }, { kind: 'reference' }].map(
    (change, rank) => changedReview({ id: `review ${rank}`, event: events[rank], review: null }, change, dayIso(200)),
  );
  const standing = standingEvents(events, { notebook: { entries }, stations });
  expect(verdicts(statusesOf(stations, standing, undefined))).toEqual(['quiet', 'restless', 'jumped', 'quiet']);
  expect(standing.filter(({ isConfirmed }) => isConfirmed).map(({ station }) => station)).toEqual(['C']);
});

test('onsets an epoch apart are one date, and a run of them does not chain', () => {
  const events = [event('B', 11), event('A', 10), event('C', 12), event('A', 50)];
  const dates = eventDates(events, [entry('A'), entry('B'), entry('C')]);
  expect(dates.map((date) => date.events.map(({ station }) => station))).toEqual([['A', 'B'], ['C'], ['A']]);
  expect(dateAt(dates, null)).toBe(dates[0]);
  expect(dateAt(dates, FIRST_MS + 50 * DAY_MS)).toBe(dates[2]);
  expect(dateAt(dates, FIRST_MS + 70 * DAY_MS)).toBe(dates[0]);
  expect(dateAt([], null)).toBeUndefined();
});
