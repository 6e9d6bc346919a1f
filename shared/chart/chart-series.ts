// What is drawn in each panel of the chart.
import type { LineSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import type { StationEvent } from '../detection/result';
import type { Chart, ChartColumn, ChartComponent, ChartTest } from './chart';
import type { Palette } from './palette';

export type DrawnSeries = LineSeriesOption | ScatterSeriesOption;
export type Range = readonly [number, number];
type Point = [number, number | null];

const STILL = { silent: true, emphasis: { disabled: true } } as const;

/** A line's points, broken at the gaps. */
function linePoints({ epochsMs, isAfterGap }: Chart, column: ChartColumn): Point[] {
  return epochsMs.flatMap((epochMs, at): Point[] => {
    const point: Point = [epochMs, column[at]];
    return isAfterGap[at] ? [[epochMs - 1, null], point] : [point];
  });
}

function line(color: string, width: number, data: Point[]): LineSeriesOption {
  return { ...STILL, type: 'line', color, data, symbol: 'none', lineStyle: { width }, z: 4 };
}

export function componentSeries(
  chart: Chart,
  component: ChartComponent,
  [low, high]: Range,
  palette: Palette,
): DrawnSeries[] {
  const { name, measuredMm, filteredMm, bandMm } = component;
  const points = chart.epochsMs.flatMap((epochMs, at) => {
    const valueMm = measuredMm[at];
    return valueMm === null ? [] : [{ epochMs, valueMm, isOutlier: chart.isOutlier[at] }];
  });
  const inRange = (isOutlier: boolean): Point[] =>
    points
      .filter((point) => point.isOutlier === isOutlier && point.valueMm >= low && point.valueMm <= high)
      .map(({ epochMs, valueMm }) => [epochMs, valueMm]);
  const offScale = points
    .filter(({ valueMm }) => valueMm < low || valueMm > high)
    .map(({ epochMs, valueMm }) => ({
      value: [epochMs, valueMm < low ? low : high],
      symbolRotate: valueMm < low ? 180 : 0,
      symbolOffset: [0, valueMm < low ? -3 : 3],
    }));
  const band = (data: ChartColumn): LineSeriesOption => ({
    ...line(palette.band, 0, linePoints(chart, data)),
    stack: name,
    stackStrategy: 'all',
    z: 3,
  });
  const scatter = { ...STILL, type: 'scatter', progressive: 0 } as const;
  const dotSize = points.length > 3000 ? 2 : points.length > 400 ? 3 : 4.5;
  return [
    {
      ...scatter,
      color: palette.measured,
      symbolSize: dotSize,
      large: true,
      data: inRange(false),
    },
    band(filteredMm.map((valueMm, at) => (valueMm === null ? null : valueMm - (bandMm[at] ?? 0)))),
    { ...band(bandMm.map((halfMm) => halfMm && 2 * halfMm)), areaStyle: { color: palette.band, opacity: 1 } },
    line(palette.filtered, 1.2, linePoints(chart, filteredMm)),
    {
      ...scatter,
      color: palette.outlier,
      symbol: 'diamond',
      symbolSize: dotSize + 3,
      z: 5,
      data: inRange(true),
    },
    {
      ...scatter,
      color: palette.outlier,
      symbol: 'triangle',
      symbolSize: 7,
      z: 5,
      data: offScale,
    },
  ];
}

export function testSeries(chart: Chart, test: ChartTest, [low, high]: Range, color: string): DrawnSeries[] {
  // A logarithmic axis has no place for zero.
  const statistic = test.statistic.map((value) => (value === null ? null : Math.min(Math.max(value, low), high)));
  const threshold = chart.epochsMs.map((epochMs, at): Point => [epochMs, test.threshold[at]]);
  return [
    line(color, 1, linePoints(chart, statistic)),
    { ...line(color, 1.5, threshold), lineStyle: { width: 1.5, type: [7, 4] }, z: 5 },
  ];
}

/** A vertical line at each onset. */
export function eventSeries(events: readonly StationEvent[], [low, high]: Range, palette: Palette): DrawnSeries[] {
  const marks = (areJumps: boolean): Point[] =>
    events
      .filter(({ kind }) => (kind === 'jump' || kind === 'reference') === areJumps)
      .flatMap(({ onset }) => [low, high, null].map((value): Point => [Date.parse(onset), value]));
  return [
    { ...line(palette.event, 1.2, marks(true)), z: 1 },
    { ...line(palette.event, 1, marks(false)), lineStyle: { width: 1.2, type: 'dotted' }, z: 1 },
  ];
}
