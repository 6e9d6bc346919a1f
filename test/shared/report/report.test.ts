import fc from 'fast-check';
import { expect, test } from 'vitest';
import { detectionOptions } from '../../../shared/detection/options';
import { componentPanel } from '../../../shared/report/panels';
import { linePath, marksPath, SHAPES } from '../../../shared/report/paths';
import { MOST_CLOSE_UPS, subjectOf } from '../../../shared/report/subject';
import { dailyStations, eventAt, reviewOf } from '../../support/events';

/** Adds up the relative steps of a path, as a browser does. */
function pointsOf(data) {
  const numbers = data.replaceAll('h0', '').match(/-?\d+/g).map(Number);
  const points = [];
  for (let at = 0; at < numbers.length; at += 2) {
    const [x, y] = points.at(-1) ?? [0, 0];
    points.push([x + numbers[at], y + numbers[at + 1]]);
  }
  return points;
}

test('a line of 100 000 points becomes a short path that keeps its one spike', () => {
  const points = Array.from({ length: 100_000 }, (_, k) => [Math.floor(k / 100), k === 54_321 ? 3 : 80 + (k % 7)]);
  const path = linePath(points);
  expect(path.length).toBeLessThan(6000);
  expect(pointsOf(path)).toContainEqual([543, 3]);
});

test('every point has a mark within a pixel of it', () => {
  const points = fc.array(fc.tuple(fc.nat(40), fc.nat(40)), { minLength: 1, maxLength: 300, size: 'max' });
  fc.assert(
    fc.property(points, (all) => {
      const drawn = pointsOf(marksPath(all, SHAPES.dot));
      return all.every(([x, y]) => drawn.some(([u, v]) => Math.abs(u - x) <= 2 && Math.abs(v - y) <= 2));
    }),
  );
});

test('at any scale a panel has round ticks, and a value lies where they say', () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e8, max: 1e8 }), fc.integer({ min: 0, max: 1e7 }), (least, width) => {
      const rangeMm = [least / 10, (least + width) / 10];
      const chart = { epochsMs: [7], isOutlier: [false], isLeftOut: [false], isAfterGap: [false] };
      const component = { name: 'up', measuredMm: [rangeMm[1]], filteredMm: [null], bandMm: [null], rangeMm };
      const { ticks, drawing } = componentPanel(chart, component, { height: 170, xOf: (epochMs) => epochMs });
      expect(ticks.length).toBeGreaterThanOrEqual(2);
      expect(ticks.length).toBeLessThanOrEqual(6);
      const [first, last] = [ticks[0], ticks.at(-1)];
      const expected = first.y + ((rangeMm[1] - first.label) * (last.y - first.y)) / (last.label - first.label);
      const [[, y]] = pointsOf(/class="measured few" d="([^"]*)"/.exec(drawing)[1]);
      expect(Math.abs(y - expected)).toBeLessThan(3);
    }),
  );
});

test('the track is broken at a gap and at epochs left out', () => {
  const at = (rank) => [0, 1, 2, 3, 4, 5, 6].map((k) => k === rank);
  const chart = { epochsMs: [0, 10, 20, 30, 40, 90, 100], isOutlier: at(), isLeftOut: at(2), isAfterGap: at(5) };
  const valuesMm = [1, 1, null, 1, 1, 1, 1];
  const component = { name: 'up', measuredMm: valuesMm, filteredMm: valuesMm, bandMm: valuesMm, rangeMm: [0, 2] };
  const { drawing } = componentPanel(chart, component, { height: 100, xOf: (epochMs) => epochMs });
  expect(String(drawing)).toContain('class="filtered" d="M0 50l10 0M30 50l10 0M90 50l10 0"');
});

const workspaceOf = (entries, options = {}) => ({
  stations: dailyStations('A', 'B'),
  options: detectionOptions(options),
  notebook: { entries },
});

test('beyond the limit, close-ups go to reviewed events, then jumps, then the most significant', () => {
  const excursions = Array.from({ length: MOST_CLOSE_UPS }, (_, k) =>
    eventAt('A', 10 * k, undefined, { kind: 'excursion', pValue: (k + 1) * 1e-9 }),
  );
  const weak = [
    eventAt('B', 0, undefined, { pValue: 0.1 }),
    eventAt('B', 90, undefined, { kind: 'excursion', pValue: 0.1 }),
  ];
  const workspace = workspaceOf([reviewOf(weak[1])]);
  const { events } = subjectOf(workspace, workspace.stations, { stations: [], events: [...excursions, ...weak] });
  const without = events.filter(({ closeUpAt }) => closeUpAt === null);
  expect(without.map(({ number }) => number)).toEqual([MOST_CLOSE_UPS - 1, MOST_CLOSE_UPS]);
});

test('a report on one station has its events and those of the reference, and nothing of the others', () => {
  const all = [eventAt('REF', 5, undefined, { kind: 'reference' }), eventAt('A', 10), eventAt('B', 20)];
  const steps = ['A', 'B'].map((station) => ({ type: 'step', id: station, station, onset: all[0].onset }));
  const workspace = workspaceOf([reviewOf(eventAt('A', 300)), reviewOf(eventAt('B', 300)), ...steps], {
    reference: 'ref',
  });
  const { events, lost, edits } = subjectOf(workspace, workspace.stations.slice(1), { stations: [], events: all });
  expect(events.map(({ event, closeUpAt }) => `${event.station} at ${closeUpAt}`)).toEqual(['REF at B', 'B at B']);
  expect([...lost, ...edits].map(({ station }) => station)).toEqual(['B', 'B']);
});
