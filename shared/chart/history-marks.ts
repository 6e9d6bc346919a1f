// The marks of a station's history, in a strip under its chart.
import type { StationSummary } from '../detection/result';
import { isEquipment } from '../history/changes';
import type { HistoryKind } from '../history/entry';
import { findingText, loggedTimeText } from '../history/wording';
import { timeText } from '../wording';
import type { Span } from './span';

/** Each path fits a box of 10 by 10 about the origin, and ends where it began. */
export const MARK_SHAPES = {
  equipment: { sign: '▲', name: 'equipment', path: 'm0-4.5 5 9h-10zm0 4.5' },
  earthquake: { sign: '◆', name: 'earthquake', path: 'm0-5 5 5-5 5-5-5zm0 5' },
  other: { sign: '■', name: 'processing or offset', path: 'm-4-4h8v8h-8zm4 4' },
} as const;
export type MarkShape = keyof typeof MARK_SHAPES;

/** A change of less weight is drawn hollow. */
const LEAST_FILLED_WEIGHT = 0.15;
const MOST_TOOLTIP_LINES = 8;
const LONGEST_LABEL = 40;

export interface HistoryMark {
  readonly atMs: number;
  readonly shape: MarkShape;
  /** Decides which of two marks is drawn where they would touch. */
  readonly weight: number;
  readonly text: string;
  /** For a change of frame or processing at which a step is fitted. It gets a line through the panels. */
  readonly label?: string;
}

export interface PlacedMark extends HistoryMark {
  readonly x: number;
  readonly isHollow: boolean;
  /** A line for it, and for each mark that it hides. */
  readonly tooltip: string;
}

export function shapeOf(kind: HistoryKind): MarkShape {
  return kind === 'earthquake' ? kind : isEquipment(kind) ? 'equipment' : 'other';
}

export function historyMarks({ history = [], processingChanges = [] }: StationSummary): HistoryMark[] {
  const logged = history
    .filter(({ status }) => status !== 'outside' && status !== 'frame')
    .map((change) => ({
      atMs: Date.parse(change.at),
      shape: shapeOf(change.kind),
      weight: change.weight + Number(change.event !== null),
      text: `${loggedTimeText(change)}: ${change.description}; ${findingText(change)}`,
    }));
  const fitted = processingChanges.map(({ at, cause }) => ({
    atMs: Date.parse(at),
    shape: shapeOf('processing'),
    weight: 1,
    text: `${timeText(at)}: ${cause}; a step is fitted, and is no event`,
    label: cause.length > LONGEST_LABEL ? `${cause.slice(0, LONGEST_LABEL - 1)}…` : cause,
  }));
  return [...logged, ...fitted];
}

/** Those in the span, at least `room` apart and from left to right. */
export function placeMarks(
  { marks, span }: { readonly marks: readonly HistoryMark[]; readonly span: Span },
  xOf: (epochMs: number) => number,
  room: number,
): PlacedMark[] {
  const groups: HistoryMark[][] = [];
  for (const mark of inSpan(marks, span).sort((a, b) => b.weight - a.weight)) {
    const group = groups.find(([shown]) => Math.abs(xOf(shown.atMs) - xOf(mark.atMs)) < room);
    if (group) group.push(mark);
    else groups.push([mark]);
  }
  return groups
    .map((group) => {
      const [shown] = group;
      const lines = group.slice(0, MOST_TOOLTIP_LINES).map(({ text }) => text);
      const more = group.length > lines.length ? [`and ${group.length - lines.length} more`] : [];
      const tooltip = [...lines.sort(), ...more].join('\n');
      return { ...shown, x: xOf(shown.atMs), isHollow: shown.weight < LEAST_FILLED_WEIGHT, tooltip };
    })
    .sort((a, b) => a.x - b.x);
}

export interface FittedLine {
  readonly atMs: number;
  /** Empty where it would run into the next line. */
  readonly label: string;
  /** Whether the label stands to the left of the line. */
  readonly isLeft: boolean;
}

/** The changes with a fitted step. `widthOf` measures a label in the units of `xOf`. */
export function fittedLines(
  { marks, span }: { readonly marks: readonly HistoryMark[]; readonly span: Span },
  xOf: (epochMs: number) => number,
  widthOf: (label: string) => number,
): FittedLine[] {
  const fitted = inSpan(marks, span).filter(({ label }) => label !== undefined);
  let takenX = xOf(span.fromMs);
  return fitted.map(({ atMs, label = '' }, rank) => {
    const [x, width] = [xOf(atMs), widthOf(label)];
    const fitsRight = x + width <= xOf(fitted[rank + 1]?.atMs ?? span.toMs);
    const isLeft = !fitsRight && x - width >= takenX;
    takenX = fitsRight ? x + width : x;
    return { atMs, label: fitsRight || isLeft ? label : '', isLeft };
  });
}

/** For a legend. */
export function shapesAmong(marks: readonly HistoryMark[]): MarkShape[] {
  return (Object.keys(MARK_SHAPES) as MarkShape[]).filter((shape) => marks.some((mark) => mark.shape === shape));
}

function inSpan(marks: readonly HistoryMark[], { fromMs, toMs }: Span): HistoryMark[] {
  return marks.filter(({ atMs }) => atMs >= fromMs && atMs <= toMs);
}
