// The scale of distances, and the scale and shape of arrows.
import { type GeoProjection, geoDistance } from 'd3-geo';
import type { Arrow } from '../../../shared/overview/arrows';
import type { Size } from '../../common/export-chart';
import { isWorld, type Place, type Point, placeAt, pointOf, projectionOf, type Viewport } from './viewport';

const EARTH_RADIUS_METRES = 6_371_009;
const MOST_KEY_PIXELS = 80;
/** The longest arrow, as a share of the shorter side of the map. */
const ARROW_SHARE = 0.15;
/** The sigmas that hold 95% in one dimension and in two: √χ² of 1 and 2 degrees of freedom. */
const SIGMAS_95 = { vertical: 1.96, horizontal: 2.448 };

export type Direction = keyof typeof SIGMAS_95;

/** A round amount and how long it is drawn. */
export interface Key {
  readonly text: string;
  readonly pixels: number;
}

/** In pixels from the station. */
export interface DrawnArrow {
  readonly tip: Point;
  /** The half axes of the 95% region, across and along north. For a height it has no width. */
  readonly radii: Point;
  /** Of north, clockwise from the top of the picture. */
  readonly northDegrees: number;
  readonly isFitted: boolean;
}

/** To 1, 2 or 5 times a power of ten. */
function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([5, 2].find((digit) => digit * power <= value) ?? 1)).toPrecision(1));
}

/** True in the middle of the map. On the map of the world, true from north to south. */
export function distanceKey(view: Viewport, size: Size): Key {
  const projection = projectionOf(view, size);
  const [above, below] = [-20, 20].map((down) => placeAt(projection, [size.width / 2, size.height / 2 + down]));
  const metresPerPixel = (EARTH_RADIUS_METRES * geoDistance(above, below)) / 40;
  const metres = roundDown(MOST_KEY_PIXELS * metresPerPixel);
  const text = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  return { text: isWorld(view) ? `${text} N–S` : text, pixels: metres / metresPerPixel };
}

export function arrowKey(pixelsPerUnit: number, unit: string): Key {
  const amount = roundDown(MOST_KEY_PIXELS / pixelsPerUnit);
  return { text: `${amount} ${unit}`, pixels: amount * pixelsPerUnit };
}

/** East and north, or zero and up. Null when the arrow lacks one of them. */
function partsOf({ value, sigma }: Arrow, direction: Direction): { value: Point; radii: Point } | null {
  const parts =
    direction === 'vertical' ? [0, value.up, 0, sigma.up] : [value.east, value.north, sigma.east, sigma.north];
  if (parts.includes(null)) return null;
  const [across, along, ...sigmas] = parts as number[];
  return { value: [across, along], radii: sigmas.map((one) => one * SIGMAS_95[direction]) as Point };
}

/**
 * The longest arrow fits, unless it is three times the ninth decile: one wild station must not hide the rest.
 * The usual ellipse fits too.
 */
export function pixelsPerUnit(arrows: readonly Arrow[], direction: Direction, size: Size): number | null {
  const parts = arrows.flatMap((arrow) => partsOf(arrow, direction) ?? []);
  if (parts.length === 0) return null;
  const lengths = parts.map(({ value }) => Math.hypot(...value)).sort((a, b) => a - b);
  const radii = parts.map((part) => Math.max(...part.radii)).sort((a, b) => a - b);
  const at = (share: number): number => Math.floor(share * parts.length);
  const longest = Math.max(Math.min(lengths[parts.length - 1], 3 * lengths[at(0.9)]), radii[at(0.5)]);
  return (ARROW_SHARE * Math.min(size.width, size.height)) / (longest || 1);
}

export function drawnArrow(arrow: Arrow, direction: Direction, north: Point, scale: number): DrawnArrow | null {
  const parts = partsOf(arrow, direction);
  if (!parts) return null;
  const [x, y] = direction === 'vertical' ? [0, -1] : north;
  const [across, along] = parts.value.map((value) => value * scale);
  return {
    // East is a quarter turn clockwise from north.
    tip: [along * x - across * y, along * y + across * x],
    radii: [parts.radii[0] * scale, parts.radii[1] * scale],
    northDegrees: (Math.atan2(x, -y) * 180) / Math.PI,
    isFitted: arrow.isFitted,
  };
}

/** The unit vector of local north in the picture. The step is towards the equator, so that it passes no pole. */
export function northAt(projection: GeoProjection, [longitude, latitude]: Place): Point {
  const stepDegrees = latitude > 0 ? -1e-3 : 1e-3;
  const [from, to] = [0, stepDegrees].map((step) => pointOf(projection, [longitude, latitude + step]));
  const length = Math.sign(stepDegrees) * Math.hypot(to[0] - from[0], to[1] - from[1]);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}
