// Where things lie in a station's chart: a panel for each component and one for the test, over one time axis.
import type { Chart } from './chart';

/** In pixels. */
export const MARGIN = { left: 62, right: 14, top: 24, bottom: 26, between: 12 };
/** The usual width of a character of the chart's text. */
export const CHARACTER_PIXELS = 5.6;
/** The strip under the panels for a station's history, and the room that each mark takes in it. */
export const STRIP_PIXELS = 11;
export const MARK_PIXELS = 10;
/** The test's panel beside a component's. */
const TEST_HEIGHT = 0.75;
const TICK_PIXELS = 20;

export type Range = readonly [number, number];

export interface Panel {
  readonly top: number;
  readonly height: number;
  readonly range: Range;
  /** Between ticks; absent on the test's logarithmic axis. */
  readonly interval?: number;
}

export interface ChartLayout {
  /** Those of the components, then the test's. */
  readonly panels: readonly Panel[];
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  xOf(epochMs: number): number;
  epochAt(x: number): number;
}

export function chartLayout(chart: Chart, widthPixels: number, heightPixels: number): ChartLayout {
  const { components, span } = chart;
  const [left, right] = [MARGIN.left, Math.max(widthPixels - MARGIN.right, MARGIN.left + 1)];
  const [top, bottom] = [MARGIN.top, heightPixels - MARGIN.bottom - stripPixels(chart)];
  const height = Math.max(bottom - top - components.length * MARGIN.between, 1) / (components.length + TEST_HEIGHT);
  const topOf = (rank: number): number => top + rank * (height + MARGIN.between);
  const panels = components.map(({ rangeMm: [least, most] }, rank): Panel => {
    const interval = roundUp(Math.max(most - least, 1) / Math.max(height / TICK_PIXELS, 3));
    const range: Range = [interval * Math.floor(least / interval - 0.1), interval * Math.ceil(most / interval + 0.1)];
    return { top: topOf(rank), height, range, interval };
  });
  panels.push({ top: topOf(components.length), height: TEST_HEIGHT * height, range: testRange(chart) });
  const msPerPixel = (span.toMs - span.fromMs) / (right - left);
  return {
    panels,
    left,
    right,
    top,
    bottom,
    xOf: (epochMs) => left + (epochMs - span.fromMs) / msPerPixel,
    epochAt: (x) => Math.round(span.fromMs + (x - left) * msPerPixel),
  };
}

export function stripPixels({ marks }: Chart): number {
  return marks.length > 0 ? STRIP_PIXELS : 0;
}

/** A value of a component's panel in pixels, kept inside the panel. */
export function yOf({ top, height, range: [low, high] }: Panel, valueMm: number): number {
  return top + height * Math.max(0, Math.min((high - valueMm) / (high - low), 1));
}

function testRange({ tests }: Chart): Range {
  const values = tests.flatMap(({ statistic, threshold }) => [...statistic, ...threshold]);
  const largest = values.reduce((most: number, value) => Math.max(most, value ?? 0), 10);
  return [1, 10 ** Math.min(Math.ceil(Math.log10(largest)), 4)];
}

/** To 1, 2 or 5 times a power of ten. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((digit) => digit * power >= value) ?? 10);
}
