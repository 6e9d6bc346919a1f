// Which part of the Earth is in view, and its projection: stereographic, which keeps directions and the shape of
// error ellipses, or equirectangular for more than about a hemisphere.
import { type GeoProjection, geoBounds, geoCentroid, geoDistance, geoEquirectangular, geoStereographic } from 'd3-geo';
import { RADIANS_PER_DEGREE } from '../../../shared/geodesy/ellipsoid';
import type { Size } from '../../common/export-chart';

/** Longitude and latitude in degrees. */
export type Place = [number, number];
/** Pixels right and down. */
export type Point = [number, number];

export interface Viewport {
  readonly centre: Place;
  /** The arc across the shorter side of the picture. */
  readonly spanDegrees: number;
  /** The meridian that stands upright near a pole, so that the map does not spin as it is dragged across. */
  readonly meridianDegrees: number;
}

const WORLD_SPAN_DEGREES = 115;
const POLAR_LATITUDE_DEGREES = 80;
/** About 20 m. */
const LEAST_SPAN_DEGREES = 2e-4;
const LONE_STATION_SPAN_DEGREES = 3;
/** The share of the picture that the stations fill; arrows and labels need the rest. */
const FILLED_SHARE = 0.66;

export const isWorld = ({ spanDegrees }: Viewport): boolean => spanDegrees > WORLD_SPAN_DEGREES;
const isPolar = ([, latitude]: Place): boolean => Math.abs(latitude) > POLAR_LATITUDE_DEGREES;
const clamped = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

export function projectionOf(view: Viewport, { width, height }: Size): GeoProjection {
  const [longitude, latitude] = view.centre;
  const pixelsPerDegree = Math.min(width, height) / view.spanDegrees;
  const scale = pixelsPerDegree / RADIANS_PER_DEGREE;
  if (isWorld(view)) {
    const most = Math.max(90 - height / 2 / pixelsPerDegree, 0);
    return geoEquirectangular()
      .rotate([-longitude, 0])
      .scale(scale)
      .translate([width / 2, height / 2 + clamped(latitude, -most, most) * pixelsPerDegree]);
  }
  const tangent = isPolar(view.centre) ? [view.meridianDegrees, 90 * Math.sign(latitude)] : view.centre;
  // d3's radius is tan(c / 2), half the arc c near the middle.
  const projection = geoStereographic()
    .rotate([-tangent[0], -tangent[1]])
    .scale(2 * scale)
    .translate([0, 0]);
  const [x, y] = pointOf(projection, view.centre);
  return projection.translate([width / 2 - x, height / 2 - y]);
}

export function pointOf(projection: GeoProjection, place: Place): Point {
  return projection(place) as Point;
}

export function placeAt(projection: GeoProjection, point: Point): Place {
  const [longitude, latitude] = projection.invert?.(point) ?? [0, 0];
  return [longitude, clamped(latitude, -90, 90)];
}

export function isInside([x, y]: Point, { width, height }: Size, marginPixels = 0): boolean {
  return x >= -marginPixels && x <= width + marginPixels && y >= -marginPixels && y <= height + marginPixels;
}

/** The view that holds all the places. */
export function fitted(places: readonly Place[], size: Size): Viewport {
  const points = { type: 'MultiPoint' as const, coordinates: [...places] };
  const centre = geoCentroid(points);
  if (places.every((place) => geoDistance(place, centre) < 60 * RADIANS_PER_DEGREE)) {
    const trial = { centre, spanDegrees: 1, meridianDegrees: centre[0] };
    const projection = projectionOf(trial, size);
    const projected = places.map((place) => pointOf(projection, place));
    const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
      const pixels = projected.map((point) => point[axis]);
      return [Math.min(...pixels), Math.max(...pixels)];
    });
    const needed = Math.max((right - left) / size.width, (bottom - top) / size.height) / FILLED_SHARE;
    const spanDegrees = needed < 1e-7 ? LONE_STATION_SPAN_DEGREES : Math.max(needed, LEAST_SPAN_DEGREES);
    const middle = placeAt(projection, [(left + right) / 2, (top + bottom) / 2]);
    if (spanDegrees <= WORLD_SPAN_DEGREES) return { ...trial, centre: middle, spanDegrees };
  }
  // The map is cut in the widest gap between the stations.
  const [[west], [east]] = geoBounds(points);
  const longitude = (west + east + (east < west ? 360 : 0)) / 2;
  return { centre: [longitude, 0], spanDegrees: wholeWorldDegrees(size), meridianDegrees: longitude };
}

function wholeWorldDegrees({ width, height }: Size): number {
  return Math.min(width, height) * Math.max(360 / width, 180 / height);
}

export function centred(view: Viewport, centre: Place): Viewport {
  const keepsMeridian = isPolar(view.centre) && !isWorld(view);
  return { ...view, centre, meridianDegrees: keepsMeridian ? view.meridianDegrees : centre[0] };
}

/** Drags the map by so many pixels. */
export function panned(view: Viewport, size: Size, [right, down]: Point): Viewport {
  return centred(view, placeAt(projectionOf(view, size), [size.width / 2 - right, size.height / 2 - down]));
}

/** Multiplies the span, and keeps the place under `about` where it is. */
export function zoomed(view: Viewport, size: Size, factor: number, about?: Point): Viewport {
  const spanDegrees = clamped(view.spanDegrees * factor, LEAST_SPAN_DEGREES, wholeWorldDegrees(size));
  let next = { ...view, spanDegrees };
  if (!about) return next;
  const place = placeAt(projectionOf(view, size), about);
  // A new centre turns the map a little, so one drag does not quite do it.
  for (let round = 0; round < 4; round++) {
    const [x, y] = pointOf(projectionOf(next, size), place);
    next = panned(next, size, [about[0] - x, about[1] - y]);
  }
  return next;
}
