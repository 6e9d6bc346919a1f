// Where everything on the map lies, in pixels.
import { geoPath } from 'd3-geo';
import type { Arrow } from '../../../shared/overview/arrows';
import type { Site } from '../../../shared/overview/sites';
import type { StationStatus, Verdict } from '../../../shared/overview/status';
import type { Size } from '../../common/export-chart';
import { graticuleOf } from './graticule';
import { type Box, boxAbout, placeLabels, shortName } from './labels';
import {
  arrowKey,
  type Direction,
  type DrawnArrow,
  distanceKey,
  drawnArrow,
  type Key,
  northAt,
  pixelsPerUnit,
} from './scales';
import { isInside, isWorld, type Place, type Point, pointOf, projectionOf, type Viewport } from './viewport';

const MARK_PIXELS = 6;
/** How near the pointer must come to a station. */
const REACH_PIXELS = 12;
/** A station this far outside the picture may still reach into it with its arrow. */
const MARGIN_PIXELS = 200;
/** Symbols and arrows shrink when each station in view has less than so much of the picture. */
const CROWDS = [
  { belowPixels2: 900, shrink: 0.4 },
  { belowPixels2: 3600, shrink: 0.65 },
];
/** A line's name is set over its end, or beside it at the edge of the picture. */
const IN_LINE: readonly Point[] = [
  [0, 0],
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];
/** Who is named first, and drawn on top. */
const RANKS: Record<Verdict, number> = { jumped: 1, restless: 2, quiet: 3, unfiltered: 3 };

export interface MapContents {
  readonly sites: readonly Site[];
  readonly statuses: ReadonlyMap<string, StationStatus>;
  readonly chosen: string | null;
  readonly arrows: readonly Arrow[];
  readonly unit: string;
  readonly direction: Direction;
  /** Multiplies the arrows' usual length. */
  readonly stretch: number;
}

export interface Mark {
  readonly station: string;
  readonly point: Point;
  readonly status: StationStatus;
  readonly isChosen: boolean;
  readonly arrow: DrawnArrow | null;
}

export interface Label {
  readonly text: string;
  readonly box: Box;
  readonly of: 'chosen' | 'station' | 'line';
}

export interface Scene {
  readonly size: Size;
  /** Of the symbols, and of the arrows' lines and heads. */
  readonly shrink: number;
  /** These two are SVG paths. */
  readonly earth: string;
  readonly graticule: string;
  /** The most important first. */
  readonly marks: readonly Mark[];
  readonly labels: readonly Label[];
  readonly distanceKey: Key;
  readonly arrowKey: Key | null;
}

export const placeOf = ({ longitudeDegrees, latitudeDegrees }: Site): Place => [longitudeDegrees, latitudeDegrees];

export function sceneOf(contents: MapContents, view: Viewport, size: Size): Scene {
  const { sites, statuses, chosen, direction } = contents;
  const projection = projectionOf(view, size);
  const points = sites.map((site) => pointOf(projection, placeOf(site)));
  const roomPixels2 = (size.width * size.height) / points.filter((point) => isInside(point, size)).length;
  const shrink = CROWDS.find(({ belowPixels2 }) => roomPixels2 < belowPixels2)?.shrink ?? 1;
  const scale = shrink * contents.stretch * (pixelsPerUnit(contents.arrows, direction, size) ?? 0);
  const arrows = new Map(contents.arrows.map((arrow) => [arrow.station, arrow]));
  const rankOf = ({ isChosen, status }: Mark): number => (isChosen ? 0 : RANKS[status.verdict]);
  const marks = sites
    .flatMap((site, rank): Mark | [] => {
      const { station } = site;
      const [point, status, own] = [points[rank], statuses.get(station), arrows.get(station)];
      if (!status || !isInside(point, size, MARGIN_PIXELS)) return [];
      const arrow = own ? drawnArrow(own, direction, northAt(projection, placeOf(site)), scale) : null;
      return { station, point, status, isChosen: station === chosen, arrow };
    })
    .sort((a, b) => rankOf(a) - rankOf(b));

  const lines = graticuleOf(view, size);
  const named = marks
    .filter(({ point }) => isInside(point, size))
    .map(({ station, point, arrow, isChosen }) => ({
      of: isChosen ? ('chosen' as const) : ('station' as const),
      text: shortName(station),
      point,
      gapPixels: MARK_PIXELS + (isChosen ? 6 : 2),
      avoiding: arrow?.tip,
      isNeeded: isChosen,
    }));
  const wanted = [
    ...lines.map(({ text, anchor }) => ({ of: 'line' as const, text, point: anchor, gapPixels: 2, sides: IN_LINE })),
    ...named,
  ];
  const boxes = placeLabels(
    wanted,
    named.map(({ point }) => boxAbout(point, MARK_PIXELS)),
    size,
  );
  return {
    size,
    shrink,
    earth: isWorld(view) ? (geoPath(projection)({ type: 'Sphere' }) ?? '') : `M0 0H${size.width}V${size.height}H0Z`,
    graticule: lines.map(({ path }) => path).join(''),
    marks,
    labels: wanted.flatMap(({ text, of }, rank) => (boxes[rank] ? { text, of, box: boxes[rank] } : [])),
    distanceKey: distanceKey(view, size),
    arrowKey: scale > 0 ? arrowKey(scale, contents.unit) : null,
  };
}

/** The station nearest the pointer, and all that it hides, in a fixed order. */
export function marksAt({ marks, size }: Scene, pointer: Point): Mark[] {
  const apart = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const near = marks.filter(({ point }) => apart(point, pointer) <= REACH_PIXELS && isInside(point, size));
  near.sort((a, b) => apart(a.point, pointer) - apart(b.point, pointer) || a.station.localeCompare(b.station));
  return near.filter(({ point }) => apart(point, near[0].point) <= MARK_PIXELS / 2);
}
