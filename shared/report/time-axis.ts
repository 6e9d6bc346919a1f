import type { Span } from '../chart/span';
import { timeTicks } from '../chart/time-ticks';
import { html, type Markup } from './markup';

/** A picture's units are half pixels, so that whole numbers are fine enough for print. */
export const UNITS_PER_PIXEL = 2;
/** The room for the labels, in units. */
export const AXIS_HEIGHT = 34;
/** Of a digit, in units. */
export const DIGIT_WIDTH = 12;

export interface TimeAxis {
  xOf(epochMs: number): number;
  /** The path of the grid's upright lines. */
  grid(height: number): string;
  labels(top: number): Markup;
}

/** From x = 0 to `width`. */
export function timeAxis(span: Span, width: number): TimeAxis {
  const xOf = (epochMs: number): number => Math.round((width * (epochMs - span.fromMs)) / (span.toMs - span.fromMs));
  // The report's type is smaller than the window's, so more labels fit.
  const { epochsMs, label } = timeTicks(span, (1.4 * width) / UNITS_PER_PIXEL);
  const fits = (epochMs: number): boolean => {
    const half = (label(epochMs).length * DIGIT_WIDTH) / 2;
    return xOf(epochMs) - half > -3 * DIGIT_WIDTH && xOf(epochMs) + half < width + DIGIT_WIDTH;
  };
  return {
    xOf,
    grid: (height) => epochsMs.map((epochMs) => `M${xOf(epochMs)} 0v${height}`).join(''),
    labels: (top) => {
      const y = top + AXIS_HEIGHT - 8;
      const times = epochsMs
        .filter(fits)
        .map((epochMs) => html`<text x="${xOf(epochMs)}" y="${y}">${label(epochMs)}</text>`);
      return html`<text class="end" x="${-4 * DIGIT_WIDTH}" y="${y}">UTC</text>${times}`;
    },
  };
}
