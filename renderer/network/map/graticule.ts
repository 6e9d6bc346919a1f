// Meridians and parallels at round angles, each named where it leaves the picture.
import { type GeoProjection, geoPath } from 'd3-geo';
import type { Size } from '../../common/export-chart';
import { angleText } from '../words';
import { isInside, isWorld, type Place, type Point, placeAt, pointOf, projectionOf, type Viewport } from './viewport';

const STEPS_DEGREES = [...[1e-5, 1e-4, 1e-3, 0.01, 0.1, 1].flatMap((one) => [one, 2 * one, 5 * one]), 10, 15, 30, 60];
const LEAST_APART_PIXELS = 75;
const SAMPLES = 120;

export interface GraticuleLine {
  readonly text: string;
  readonly path: string;
  /** Where it is named. */
  readonly anchor: Point;
}

export function graticuleOf(view: Viewport, size: Size): GraticuleLine[] {
  const projection = projectionOf(view, size).clipExtent([
    [0, 0],
    [size.width, size.height],
  ]);
  const [[west, east], [south, north]] = rangesInView(view, projection, size);
  const stepOf = (leastDegrees: number): number => STEPS_DEGREES.find((step) => step >= leastDegrees) ?? 60;
  const parallelStep = Math.min(
    stepOf((LEAST_APART_PIXELS * view.spanDegrees) / Math.min(size.width, size.height)),
    30,
  );
  const worldPixels = (360 * Math.min(size.width, size.height)) / view.spanDegrees;
  const isAboutPole = !isWorld(view) && east - west > 359;
  const meridiansAcross = isAboutPole ? 12 : (isWorld(view) ? worldPixels : size.width) / LEAST_APART_PIXELS;
  const meridianStep = stepOf((east - west) / meridiansAcross);
  const path = geoPath(projection).digits(1);
  const line = (text: string, coordinates: Place[], rank: (point: Point) => number): GraticuleLine => {
    const drawn = path({ type: 'LineString', coordinates }) ?? '';
    const ends = drawn
      .split('M')
      .slice(1)
      .flatMap((piece) => {
        const points = piece.split('L').map((pair) => pair.split(',').map(Number) as Point);
        return [points[0], points[points.length - 1]];
      });
    return { text, path: drawn, anchor: ends.sort((a, b) => rank(a) - rank(b))[0] };
  };
  const meridians = multiples(west, east - meridianStep / 1e3, meridianStep).map((longitude) =>
    line(
      angleText(((longitude + 540) % 360) - 180, meridianStep, 'EW'),
      between(south, north).map((latitude) => [longitude, latitude]),
      // About a pole every meridian starts in the picture; its name goes to the other end.
      (point) => (isInside(point, size, -1) ? 1 : 0) * size.height - point[1],
    ),
  );
  const parallels = multiples(south, north, parallelStep)
    .filter((latitude) => Math.abs(latitude) < 90 - parallelStep / 2)
    .map((latitude) =>
      line(
        angleText(latitude, parallelStep, 'NS'),
        between(west, east).map((longitude) => [longitude, latitude]),
        ([x]) => x,
      ),
    );
  return [...parallels, ...meridians].filter((one) => one.path !== '');
}

/** Longitudes run on past ±180°, so that the range is one piece across the antimeridian. */
function rangesInView(view: Viewport, projection: GeoProjection, size: Size): number[][] {
  const [middle] = view.centre;
  const allRound = [middle - 180, middle + 180];
  if (isWorld(view)) return [allRound, [-90, 90]];
  const { width, height } = size;
  const edge = between(0, 1)
    .flatMap((share): Point[] => [
      [share * width, 0],
      [share * width, height],
      [0, share * height],
      [width, share * height],
    ])
    .map((point) => placeAt(projection, point));
  const poles = [-90, 90].filter((latitude) => isInside(pointOf(projection, [0, latitude]), size));
  const longitudes = edge.map(([longitude]) => middle + ((longitude - middle + 540) % 360) - 180);
  const latitudes = [...edge.map(([, latitude]) => latitude), ...poles];
  const rangeOf = (values: number[]): number[] => [Math.min(...values), Math.max(...values)];
  return [poles.length > 0 ? allRound : rangeOf(longitudes), rangeOf(latitudes)];
}

function between(from: number, to: number): number[] {
  return Array.from({ length: SAMPLES + 1 }, (_, k) => from + (k / SAMPLES) * (to - from));
}

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, k) => (first + k) * step);
}
