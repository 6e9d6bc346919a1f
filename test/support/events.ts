import { DAY_MS } from '../../shared/geodesy/time';
import { changedReview, matchReviews } from '../../shared/notebook/reviews';
import { dayIso } from './series';

/** Would run, fetch, or break out of a tag, an attribute or a cell, were it not kept as text. */
export const HOSTILE = `=1+1"'><IMG SRC=X ONERROR=ALERT(1)></SVG>&AMP;`;

export const dailyStations = (...ids) => ids.map((id) => ({ id, intervalMs: DAY_MS }));

export function eventAt(station, day, [north, east, up] = [10, -5, 0], more = {}) {
  return {
    station,
    kind: 'jump',
    onset: dayIso(day),
    end: null,
    size: { north, east, up },
    sigma: { north: 1, east: 1, up: 3 },
    pValue: 1e-9,
    decays: [],
    evidence: {
      epochsSince: 100,
      persistence: 1,
      abruptness: 20,
      localNoise: 1,
      recurrences: 0,
      knownDate: false,
      given: false,
      neighbours: null,
      reference: null,
    },
    explanation: 'It jumped.',
    alarm: null,
    ...more,
  };
}

export function reviewOf(event, change = { status: 'confirmed' }, reviewedAt = '2025-01-01T00:00:00Z') {
  return changedReview(matchReviews([event], [], []).events[0], change, reviewedAt);
}
