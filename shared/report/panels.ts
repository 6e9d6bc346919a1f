// What is drawn inside a panel of a chart, in that panel's own units.
import type { Chart, ChartColumn, ChartComponent } from '../chart/chart';
import { COMPONENT_TITLES } from '../chart/chart-option';
import { html, type Markup } from './markup';
import { bandPath, linePath, marksPath, type Point, SHAPES } from './paths';

/** The least room between labels, in units. */
const TICK_ROOM = 30;
/** With fewer epochs than this, each gets a larger dot. */
const FEW_EPOCHS = 400;
const MOST_DECADES = 4;

export interface Frame {
  readonly height: number;
  xOf(epochMs: number): number;
}

export interface Panel {
  readonly title: string;
  readonly height: number;
  readonly ticks: readonly { readonly y: number; readonly label: string }[];
  readonly drawing: Markup;
}

export function path(kind: string, data: string): Markup | null {
  return data === '' ? null : html`<path class="${kind}" d="${data}"/>`;
}

export function componentPanel(chart: Chart, component: ChartComponent, { height, xOf }: Frame): Panel {
  const { name, measuredMm, filteredMm, bandMm } = component;
  const [low, high] = scaleOf(component);
  const yOf = (valueMm: number): number => scaled((valueMm - low) / (high - low), height);
  const pointAt = (at: number, valueMm: number): Point => [xOf(chart.epochsMs[at]), yOf(valueMm)];

  const marks: Record<'dot' | 'diamond' | 'up' | 'down', Point[]> = { dot: [], diamond: [], up: [], down: [] };
  measuredMm.forEach((valueMm, at) => {
    if (valueMm === null) return;
    const shape = valueMm > high ? 'up' : valueMm < low ? 'down' : chart.isOutlier[at] ? 'diamond' : 'dot';
    marks[shape].push(pointAt(at, valueMm));
  });
  const runs = runsOf(chart, filteredMm);
  const track = (run: number[], bands: number): Point[] =>
    run.map((at) => pointAt(at, (filteredMm[at] ?? 0) + bands * (bandMm[at] ?? 0)));
  const isFew = marks.dot.length < FEW_EPOCHS;
  const measured = path(isFew ? 'measured few' : 'measured', marksPath(marks.dot, SHAPES.dot));
  const band = path('band', runs.map((run) => bandPath(track(run, 1), track(run, -1))).join(''));
  return {
    title: COMPONENT_TITLES[name],
    height,
    ticks: roundValues(low, high, height / TICK_ROOM).map((valueMm) => ({ y: yOf(valueMm), label: String(valueMm) })),
    // A cloud of epochs lies under the track, and single ones over its band.
    drawing: html`${[
      isFew ? [band, measured] : [measured, band],
      path('outlier', marksPath(marks.diamond, isFew ? SHAPES.diamond : SHAPES.speck)),
      path('filtered', runs.map((run) => linePath(track(run, 0))).join('')),
      path('outlier', marksPath(marks.up, SHAPES.up)),
      path('outlier', marksPath(marks.down, SHAPES.down)),
    ]}`,
  };
}

/** The sound epochs, and the track too unless it strays far: that of a brief excursion runs through outliers. */
function scaleOf({ filteredMm, rangeMm: [leastMm, mostMm] }: ChartComponent): [number, number] {
  const reachMm = 2 * (mostMm - leastMm);
  const shownMm = filteredMm.filter(
    (valueMm): valueMm is number => valueMm !== null && valueMm > leastMm - reachMm && valueMm < mostMm + reachMm,
  );
  const [low, high] = [Math.min(leastMm, ...shownMm), Math.max(mostMm, ...shownMm)];
  const marginMm = Math.max(0.08 * (high - low), 0.5);
  return [low - marginMm, high + marginMm];
}

/** On a logarithmic scale from 1. */
export function testPanel(chart: Chart, { height, xOf }: Frame): Panel {
  const values = chart.tests.flatMap(({ statistic, threshold }) => [...statistic, ...threshold]);
  const largest = values.reduce((most: number, value) => Math.max(most, value ?? 0), 10);
  const decades = Math.min(Math.ceil(Math.log10(largest)), MOST_DECADES);
  const yOf = (value: number): number => scaled(Math.log10(Math.max(value, 1)) / decades, height);
  const line = (column: ChartColumn): string =>
    runsOf(chart, column)
      .map((run) => linePath(run.map((at) => [xOf(chart.epochsMs[at]), yOf(column[at] ?? 0)])))
      .join('');
  const lines = chart.tests.map(({ statistic, threshold }, rank) => [
    path(`test${rank}`, line(statistic)),
    path(`test${rank} threshold`, line(threshold)),
  ]);
  return {
    title: 'Statistic',
    height,
    ticks: Array.from({ length: decades }, (_, power) => ({ y: yOf(10 ** power), label: String(10 ** power) })),
    // The first test raises the events, so it is drawn on top.
    drawing: html`${lines.reverse()}`,
  };
}

/** What lies off the scale is held at its edge. */
function scaled(share: number, height: number): number {
  return Math.round(height * (1 - Math.min(Math.max(share, 0), 1)));
}

/** The indices that have a value, parted at the gaps of the series and at the epochs left out. */
function runsOf({ isAfterGap, isLeftOut }: Chart, column: ChartColumn): number[][] {
  const runs: number[][] = [[]];
  column.forEach((value, at) => {
    if (isAfterGap[at] || isLeftOut[at]) runs.push([]);
    if (value !== null) runs[runs.length - 1].push(at);
  });
  return runs.filter((run) => run.length > 0);
}

/** The multiples of 1, 2 or 5 times a power of ten between two values: as many as fit, and at least two. */
function roundValues(low: number, high: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(high - low));
  const lists = [0.1, 0.2, 0.5, 1, 2, 5].map((factor) => {
    const step = factor * power;
    const first = Math.ceil(low / step);
    const length = Math.floor(high / step) - first + 1;
    return Array.from({ length }, (_, rank) => Number(((first + rank) * step).toPrecision(12)));
  });
  return lists.find((list, rank) => list.length <= most || (lists[rank + 1]?.length ?? 0) < 2) ?? [];
}
