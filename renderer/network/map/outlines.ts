// Natural Earth's coasts and borders. Each level of detail is a file of its own, loaded when it is first needed.
import { type GeoProjection, geoArea, geoDistance, geoPath } from 'd3-geo';
import type { MultiPolygon, Polygon } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import type { Size } from '../../common/export-chart';
import { isWorld, type Place, placeAt, projectionOf, type Viewport } from './viewport';

const FILES = {
  '110m': () => import('world-atlas/countries-110m.json?raw'),
  '50m': () => import('world-atlas/countries-50m.json?raw'),
  '10m': () => import('world-atlas/countries-10m.json?raw'),
};

export type Detail = keyof typeof FILES;

/** One piece of one country, and a circle that holds it. */
export interface Outline {
  readonly polygon: Polygon;
  readonly centre: Place;
  readonly radiusRadians: number;
}

const loaded = new Map<Detail, Promise<Outline[]>>();

export function detailFor({ spanDegrees }: Viewport): Detail {
  return spanDegrees > 70 ? '110m' : spanDegrees > 8 ? '50m' : '10m';
}

export function loadOutlines(detail: Detail): Promise<Outline[]> {
  const outlines = loaded.get(detail) ?? FILES[detail]().then((file) => outlinesOf(JSON.parse(file.default)));
  loaded.set(detail, outlines);
  return outlines;
}

function outlinesOf(topology: Topology<{ countries: GeometryCollection }>): Outline[] {
  return feature(topology, topology.objects.countries).features.flatMap(({ geometry }) => {
    const { type, coordinates } = geometry as Polygon | MultiPolygon;
    return (type === 'Polygon' ? [coordinates] : coordinates).flatMap((rings) => {
      const polygon: Polygon = { type: 'Polygon', coordinates: rings };
      const shore = rings.flat() as Place[];
      const [centre] = shore;
      const radiusRadians = shore.reduce((most, place) => Math.max(most, geoDistance(centre, place)), 0);
      // Rounding has turned a few islets inside out. They would cover the whole Earth.
      return radiusRadians < 0.01 && geoArea(polygon) > 1 ? [] : { polygon, centre, radiusRadians };
    });
  });
}

/** The land in view, as an SVG path. */
export function landPath(outlines: readonly Outline[], view: Viewport, size: Size): string {
  const projection = projectionOf(view, size);
  const reachRadians = isWorld(view) ? Math.PI : 1.2 * geoDistance(view.centre, placeAt(projection, [0, 0]));
  const path = clippedPath(projection, size);
  return outlines
    .filter(({ centre, radiusRadians }) => geoDistance(centre, view.centre) <= radiusRadians + reachRadians)
    .map(({ polygon }) => path(polygon))
    .join('');
}

/** Cut just outside the frame, so that the cut draws no line. */
function clippedPath(projection: GeoProjection, { width, height }: Size): (polygon: Polygon) => string | null {
  return geoPath(
    projection.clipExtent([
      [-2, -2],
      [width + 2, height + 2],
    ]),
  ).digits(1);
}
