import { expect, test } from 'vitest';
import { closeUpSpan, stationShowing } from '../../../shared/events/close-up';
import { eventRows, filterEvents, NO_FILTER, sortEvents } from '../../../shared/events/event-list';
import { evidenceLines } from '../../../shared/events/evidence';
import { DAY_MS } from '../../../shared/geodesy/time';
import { matchReviews } from '../../../shared/notebook/reviews';
import { dailyStations, eventAt, reviewOf } from '../../support/events';
import { dayIso, FIRST_MS } from '../../support/series';

const alarm = { at: dayIso(32), kind: 'jump', size: { north: 2, east: 5, up: null } };
const found = [
  eventAt('S10', 30, [3, 4, null], { alarm }),
  eventAt('S2', 10, [0, 1, -20]),
  eventAt('S2', 40, [-8, 0, 2]),
];
const reviews = [
  reviewOf(found[2], { status: 'rejected', kind: 'excursion', note: 'Snow on the radome' }),
  reviewOf(eventAt('S2', 200)),
];
const matched = matchReviews(found, reviews, dailyStations('S2', 'S10'));
const ranks = (events) => events.map(({ event }) => found.indexOf(event));
const dayMs = (day) => FIRST_MS + day * DAY_MS;
const entry = (id, first, last) => ({ id, firstMs: dayMs(first), lastMs: dayMs(last), intervalMs: DAY_MS });

test.each([
  [{ text: 's2 SNOW' }, [2]],
  [{ text: '2020-01' }, [0, 1]],
  [{ kind: 'jump' }, [0, 1]],
  [{ status: 'rejected' }, [2]],
  [{ leastSizeMm: 5 }, [0, 1, 2]],
  [{ leastSizeMm: 10 }, [1]],
])('the filter %j keeps %j', (filter, kept) => {
  expect(ranks(filterEvents(matched.events, { ...NO_FILTER, ...filter }))).toEqual(kept);
});

test.each([
  ['station', false, [1, 2, 0]],
  ['onset', true, [2, 0, 1]],
  ['north', true, [2, 0, 1]],
  ['up', true, [1, 2, 0]],
  ['up', false, [2, 1, 0]],
])('sorting by %s, descending %s, gives %j', (key, isDescending, order) => {
  expect(ranks(sortEvents(matched.events, { key, isDescending }))).toEqual(order);
});

test('the export has the same keys for events and for reviews without one', () => {
  const rows = eventRows(matched);
  expect(rows).toMatchObject([
    { station: 'S10', northMm: 3, upMm: null, alarmDelayHours: 48, status: 'open', given: false, found: true },
    { alarmAt: null },
    { kind: 'excursion', detectedKind: 'jump', status: 'rejected', note: 'Snow on the radome' },
    { onset: dayIso(200), status: 'confirmed', pValue: null, found: false },
  ]);
  expect(Object.keys(JSON.parse(JSON.stringify(rows[3])))).toEqual(Object.keys(rows[0]));
});

test('the evidence tells an alarm from a given step, and leaves out a missing component', () => {
  const linesOf = (event) =>
    Object.fromEntries(evidenceLines(event).map(({ name, value }) => [name, value.replace(/\s/g, ' ')]));
  expect(linesOf(found[0])).toMatchObject({
    Size: 'N +3.0 ± 1.0 mm, E +4.0 ± 1.0 mm',
    Alarm: '2020-02-02 12:00, 2 d after the onset',
  });
  const given = linesOf({ ...found[1], evidence: { ...found[1].evidence, given: true, knownDate: true } });
  expect(['Given step', 'Alarm', 'Expected'].filter((name) => name in given)).toEqual(['Given step']);
});

test('a close-up spans 120 epochs, and reaches back across an outage', () => {
  const days = Array.from({ length: 1000 }, (_, day) => day).filter((day) => day < 400 || day >= 700);
  const spanAt = (day) => closeUpSpan(eventAt('A', day), entry('A', 0, 999), Float64Array.from(days, dayMs));
  expect(spanAt(200)).toEqual({ fromMs: dayMs(140), toMs: dayMs(260) });
  expect(spanAt(700)).toEqual({ fromMs: dayMs(380), toMs: dayMs(760) });
});

test('a jump of the reference is shown at a station that was observing', () => {
  const stations = [entry('REF', 0, 99), entry('LATE', 60, 99), entry('A', 0, 99)];
  expect(stationShowing(eventAt('REF', 50, undefined, { kind: 'reference' }), stations).id).toBe('A');
});
