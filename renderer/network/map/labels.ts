// Names are set one by one, each on the first free side of its point. One that has no room is left out.
import type { Size } from '../../common/export-chart';
import { isInside, type Point } from './viewport';

export const LABEL_PIXELS = 11;
/** Of a capital, generously. Ideographs take twice as much. */
const LETTER_PIXELS = 7.4;
const MOST_LETTERS = 16;
const SIDES: readonly Point[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Wanted {
  readonly text: string;
  readonly point: Point;
  /** How far from the point it is set. */
  readonly gapPixels: number;
  /** Where it may be set, as steps right and down, the best first. */
  readonly sides?: readonly Point[];
  /** The direction of an arrow from the point, which the name keeps clear of. */
  readonly avoiding?: Point;
  /** Set even where there is no room. */
  readonly isNeeded?: boolean;
}

export function shortName(name: string, most = MOST_LETTERS): string {
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : name;
}

export function boxAbout([x, y]: Point, halfWidth: number, halfHeight = halfWidth): Box {
  return { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
}

/** A box for each name, in order, or null. */
export function placeLabels(wanted: readonly Wanted[], obstacles: readonly Box[], size: Size): (Box | null)[] {
  const taken = [...obstacles];
  const isFramed = (box: Box): boolean =>
    isInside([box.left, box.top], size) && isInside([box.right, box.bottom], size);
  const isFree = ({ left, top, right, bottom }: Box): boolean =>
    !taken.some((other) => left < other.right && right > other.left && top < other.bottom && bottom > other.top);
  return wanted.map(({ text, point: [x, y], gapPixels, sides = SIDES, avoiding = [0, 0], isNeeded }) => {
    const letters = [...text].reduce((sum, letter) => sum + (letter >= '\u2E80' ? 2 : 1), 0);
    const [halfWidth, halfHeight] = [(letters * LETTER_PIXELS) / 2, LABEL_PIXELS / 2 + 1];
    const isCrossed = (side: Point): boolean =>
      side[0] * avoiding[0] + side[1] * avoiding[1] > 0.3 * Math.hypot(...side) * Math.hypot(...avoiding);
    const boxes = [...sides.filter((side) => !isCrossed(side)), ...sides.filter(isCrossed)]
      .map(([right, down]): Point => [x + right * (halfWidth + gapPixels), y + down * (halfHeight + gapPixels)])
      .map((middle) => boxAbout(middle, halfWidth, halfHeight))
      .filter(isFramed);
    const box = boxes.find(isFree) ?? (isNeeded ? boxes[0] : null) ?? null;
    if (box) taken.push(box);
    return box;
  });
}
