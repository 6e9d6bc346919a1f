import { geoContains, geoDistance } from 'd3-geo';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { graticuleOf } from '../../../renderer/network/map/graticule';
import { loadOutlines } from '../../../renderer/network/map/outlines';
import { distanceKey, drawnArrow, northAt, pixelsPerUnit } from '../../../renderer/network/map/scales';
import { marksAt, sceneOf } from '../../../renderer/network/map/scene';
import {
  fitted,
  isInside,
  isWorld,
  panned,
  placeAt,
  pointOf,
  projectionOf,
  zoomed,
} from '../../../renderer/network/map/viewport';

const SIZE = { width: 600, height: 400 };
const FIJI = [
  [178.4, -18.1],
  [-179.9, -16.8],
  [-178.5, -19],
];
const ANTARCTICA = [
  [0, -90],
  [166.7, -77.8],
  [-68, -67.6],
  [39.6, -69],
];
const viewOf = (centre, spanDegrees) => ({ centre, spanDegrees, meridianDegrees: centre[0] });
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const place = fc.tuple(between(-180, 180), between(-90, 90));
const textsOf = (view) => graticuleOf(view, SIZE).map(({ text }) => text);

describe('the viewport', () => {
  test('holds every station, wherever they are and however close', () => {
    const cluster = fc
      .tuple(place, fc.array(place, { maxLength: 8 }), fc.constantFrom(0, 1e-5, 0.01, 0.2, 1))
      .map(([[x, y], offsets, share]) => [
        [x, y],
        ...offsets.map(([dx, dy]) => [x + share * dx, Math.max(Math.min(y + share * dy, 90), -90)]),
      ]);
    fc.assert(
      fc.property(cluster, (places) => {
        const view = fitted(places, SIZE);
        const isDrawn = graticuleOf(view, SIZE).every(({ path }) => !path.includes('NaN'));
        return isDrawn && places.every((one) => isInside(pointOf(projectionOf(view, SIZE), one), SIZE, 1e-6));
      }),
      { numRuns: 300 },
    );
  });

  test('keeps a network across the antimeridian together, west on the left', () => {
    const view = fitted(FIJI, SIZE);
    const [a, b, c] = FIJI.map((one) => pointOf(projectionOf(view, SIZE), one)[0]);
    expect([view.spanDegrees < 5, a < b, b < c]).toEqual([true, true, true]);
    expect(textsOf(view)).toEqual(expect.arrayContaining(['179°E', '180°', '179°W', '18°S']));
  });

  test('shows a pole with all its meridians, and is dragged across it without spinning', () => {
    const view = fitted(ANTARCTICA, SIZE);
    expect(isWorld(view)).toBe(false);
    expect(textsOf(view)).toEqual(expect.arrayContaining(['0°', '90°E', '180°', '90°W', '80°S']));
    const before = viewOf([30, -89], 20);
    const [from, to] = [before, panned(before, SIZE, [3, -70])].map((one) =>
      pointOf(projectionOf(one, SIZE), [100, -85]),
    );
    expect(to).toEqual(near([from[0] + 3, from[1] - 70]));
  });

  test('zooms about the pointer', () => {
    const view = viewOf([179, 60], 10);
    const under = placeAt(projectionOf(view, SIZE), [500, 80]);
    const closer = zoomed(view, SIZE, 0.5, [500, 80]);
    expect([closer.spanDegrees, ...pointOf(projectionOf(closer, SIZE), under)]).toEqual(near([5, 500, 80], 1));
  });
});

test('the scale bar is true', () => {
  // A degree is 111.195 km and here 400 pixels, so 20 km are 71.95 pixels.
  expect(distanceKey(viewOf([17, 48], 1), SIZE)).toEqual({ text: '20 km', pixels: expect.closeTo(71.95, 1) });
  expect(distanceKey(viewOf([0, 90], 1e-3), SIZE)).toEqual({ text: '20 m', pixels: expect.closeTo(71.95, 1) });
});

describe('an arrow', () => {
  const arrow = (north, east, up = 2) => ({
    value: { north, east, up },
    sigma: { north: 1, east: 0.5, up: 1 },
    isFitted: true,
  });

  test('points along its azimuth, with an ellipse of 2.448 sigmas and a bar of 1.96', () => {
    expect(drawnArrow(arrow(4, 3), 'horizontal', [0, -1], 10)).toMatchObject({
      tip: [30, -40],
      radii: near([12.24, 24.48]),
    });
    expect(drawnArrow(arrow(4, 3), 'vertical', [1, 0], 10)).toMatchObject({
      tip: near([0, -20]),
      radii: near([0, 19.6]),
    });
    expect(drawnArrow(arrow(4, 3, null), 'vertical', [0, -1], 10)).toBeNull();
  });

  test('turns with local north near a pole', () => {
    // Seen from above the north pole with Greenwich below it, 90° east lies to the right: north is left, and east up.
    const north = northAt(projectionOf(viewOf([0, 90], 30), SIZE), [90, 85]);
    expect(drawnArrow(arrow(4, 3), 'horizontal', north, 10)).toMatchObject({
      tip: near([-40, -30]),
      northDegrees: expect.closeTo(-90),
    });
    expect(northAt(projectionOf(viewOf([0, -90], 30), SIZE), [0, -90])).toEqual(near([0, -1]));
  });

  test('of one wild station does not shrink the others to nothing', () => {
    // The longest arrow gets 15% of 400 pixels.
    const usual = Array(20).fill(arrow(6, 8));
    expect(pixelsPerUnit(usual, 'horizontal', SIZE)).toBe(6);
    expect(pixelsPerUnit([...usual, arrow(9000, 0)], 'horizontal', SIZE)).toBe(2);
    const unsure = { ...arrow(6, 8), sigma: { north: 500, east: 500, up: 500 } };
    expect(pixelsPerUnit([arrow(6, 8), arrow(6, 8), unsure], 'horizontal', SIZE)).toBe(6);
  });
});

describe('the scene', () => {
  const sceneAt = (places, chosen) => {
    const sites = places.map(([longitudeDegrees, latitudeDegrees], rank) => ({
      station: `S${rank}`,
      longitudeDegrees,
      latitudeDegrees,
    }));
    const statuses = new Map(sites.map(({ station }) => [station, { verdict: 'quiet' }]));
    return sceneOf(
      { sites, statuses, chosen, arrows: [], direction: 'horizontal', stretch: 1 },
      fitted(places, SIZE),
      SIZE,
    );
  };

  test('has no names that overlap, and always that of the chosen station', () => {
    const places = fc.array(fc.tuple(between(10, 12), between(48, 49)), { minLength: 1, maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(places, (all) => {
        const { labels } = sceneAt(all, 'S0');
        const boxes = labels.map(({ box }) => box);
        const isApart = (a, b) =>
          a === b || a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;
        return labels.some(({ text }) => text === 'S0') && boxes.every((a) => boxes.every((b) => isApart(a, b)));
      }),
      { numRuns: 40 },
    );
  });

  test('finds both stations of one site under the pointer', () => {
    const scene = sceneAt(
      [
        [10, 48],
        [10, 48],
        [11, 49],
      ],
      null,
    );
    const [x, y] = scene.marks[0].point;
    expect(marksAt(scene, [x + 5, y]).map(({ station }) => station)).toEqual(['S0', 'S1']);
    expect(marksAt(scene, [x + 30, y])).toEqual([]);
  });
});

test.each(['110m', '50m', '10m'])('the %s outlines have land where it is, and none in the open sea', async (detail) => {
  const outlines = await loadOutlines(detail);
  const holding = (one) => outlines.filter(({ polygon }) => geoContains(polygon, one));
  // Bratislava, Chukotka east of the antimeridian, and the Antarctic plateau.
  for (const land of [
    [17.2, 48.3],
    [-177, 67.3],
    [60, -85],
  ]) {
    expect(holding(land).map(({ centre, radiusRadians }) => geoDistance(centre, land) <= radiusRadians)).toEqual([
      true,
    ]);
  }
  expect(
    [
      [-140, 0],
      [0, 89],
    ].flatMap(holding),
  ).toEqual([]);
});
