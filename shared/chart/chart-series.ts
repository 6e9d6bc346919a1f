// What is drawn in each panel of the chart. A series with a name is in the legend of an exported file.
import type { LineSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import type { StationEvent } from '../detection/result';
import type { Chart, ChartColumn, ChartTest } from './chart';
import type { Range } from './chart-layout';
import type { Palette } from './palette';

export type DrawnSeries = LineSeriesOption | ScatterSeriesOption;
type Point = [number, number | null];

const STILL = { silent: true, emphasis: { disabled: true } } as const;
const CROSS = 'path://M0 1l1-1 3 3 3-3 1 1-3 3 3 3-1 1-3-3-3 3-1-1 3-3z';

/** A line's points, broken at the gaps. */
function linePoints({ epochsMs, isAfterGap }: Chart, column: ChartColumn): Point[] {
  return epochsMs.flatMap((epochMs, at): Point[] => {
    const point: Point = [epochMs, column[at]];
    return isAfterGap[at] ? [[epochMs - 1, null], point] : [point];
  });
}

/** ECharts copies plain points several times over, at 300 bytes each. A typed array it takes as it is. */
function packed(points: readonly Point[]): { data: number[]; dimensions: string[] } {
  const data = new Float64Array(2 * points.length);
  points.forEach(([epochMs, value], at) => {
    data[2 * at] = epochMs;
    data[2 * at + 1] = value ?? Number.NaN;
  });
  // ECharts' types allow typed arrays for dots alone, though it reads them for every series.
  return { data: data as unknown as number[], dimensions: ['x', 'y'] };
}

function line(name: string | undefined, color: string, width: number, points: Point[]): LineSeriesOption {
  return { ...STILL, ...packed(points), type: 'line', name, color, symbol: 'none', lineStyle: { width }, z: 4 };
}

function dots(name: string, color: string, symbolSize: number, points: Point[]): ScatterSeriesOption {
  // Past its threshold, ECharts gives each series a canvas of its own.
  const atOnce = { progressive: 0, progressiveThreshold: Number.POSITIVE_INFINITY };
  return { ...STILL, ...atOnce, ...packed(points), type: 'scatter', name, color, symbolSize };
}

export function componentSeries(chart: Chart, rank: number, range: Range, palette: Palette): DrawnSeries[] {
  const { name, filteredMm, bandMm, smoothedMm } = chart.components[rank];
  const band = (data: ChartColumn): LineSeriesOption => ({
    ...line(undefined, palette.band, 0, linePoints(chart, data)),
    stack: name,
    stackStrategy: 'all',
    z: 3,
  });
  return [
    ...measuredSeries(chart, rank, range, palette),
    band(filteredMm.map((valueMm, at) => (valueMm === null ? null : valueMm - (bandMm[at] ?? 0)))),
    { ...band(bandMm.map((halfMm) => halfMm && 2 * halfMm)), areaStyle: { color: palette.band, opacity: 1 } },
    line('filtered, with 95% band', palette.filtered, 1.2, linePoints(chart, filteredMm)),
    line('smoothed', palette.smoothed, 1.4, smoothedMm ? linePoints(chart, smoothedMm) : []),
    ...gapSeries(chart, range, palette),
  ];
}

function measuredSeries(chart: Chart, rank: number, [low, high]: Range, palette: Palette): DrawnSeries[] {
  const { epochsMs, isOutlier, isLeftOut, neighbour } = chart;
  const { measuredMm } = chart.components[rank];
  const inRange = (valueMm: number | null): boolean => valueMm !== null && valueMm >= low && valueMm <= high;
  const points = (isKept: (at: number) => boolean): Point[] =>
    epochsMs.flatMap((epochMs, at): Point[] =>
      inRange(measuredMm[at]) && isKept(at) ? [[epochMs, measuredMm[at]]] : [],
    );
  const offScale = (edgeMm: number, side: 1 | -1): ScatterSeriesOption => {
    const beyond = epochsMs.filter((_, at) => side * ((measuredMm[at] ?? edgeMm) - edgeMm) > 0);
    return {
      ...dots(
        'off the scale',
        palette.outlier,
        7,
        beyond.map((epochMs) => [epochMs, edgeMm]),
      ),
      symbol: 'triangle',
      symbolRotate: side > 0 ? 0 : 180,
      symbolOffset: [0, 4 * side],
      z: 5,
    };
  };
  const ofNeighbour = neighbour?.epochsMs.map((epochMs, at): Point => [epochMs, neighbour.valuesMm[rank][at]]);
  const size = epochsMs.length > 3000 ? 2 : epochsMs.length > 400 ? 3 : 4.5;
  return [
    {
      ...dots(
        neighbour?.station ?? '',
        palette.neighbour,
        size,
        ofNeighbour?.filter(([, valueMm]) => inRange(valueMm)) ?? [],
      ),
      symbol: 'rect',
      large: true,
    },
    {
      ...dots(
        'measured',
        palette.measured,
        size,
        points((at) => !isOutlier[at] && !isLeftOut[at]),
      ),
      large: true,
    },
    {
      ...dots(
        'left out',
        palette.measured,
        size + 2,
        points((at) => isLeftOut[at]),
      ),
      symbol: CROSS,
      large: true,
    },
    {
      ...dots(
        'outlier',
        palette.outlier,
        size + 3,
        points((at) => isOutlier[at]),
      ),
      symbol: 'diamond',
      z: 5,
    },
    offScale(high, 1),
    offScale(low, -1),
  ];
}

/** A bar along the panel's foot, with a block at its middle that shows however short the gap is. */
function gapSeries({ gaps, span }: Chart, [low]: Range, palette: Palette): DrawnSeries[] {
  const seen = gaps
    .map(({ fromMs, toMs }) => [Math.max(fromMs, span.fromMs), Math.min(toMs, span.toMs)])
    .filter(([from, to]) => from < to);
  const bars = seen.flatMap(([fromMs, toMs]): Point[] => [
    [fromMs, low],
    [toMs, low],
    [toMs, null],
  ]);
  const blocks = seen.map(([fromMs, toMs]): Point => [(fromMs + toMs) / 2, low]);
  return [
    { ...line(undefined, palette.gap, 4, bars), clip: false },
    { ...dots('gap', palette.gap, 4, blocks), symbol: 'rect', itemStyle: { opacity: 1 }, z: 4 },
  ];
}

export function testSeries(chart: Chart, test: ChartTest, [low, high]: Range, color: string): DrawnSeries[] {
  // A logarithmic axis has no place for zero.
  const statistic = test.statistic.map((value) => (value === null ? null : Math.min(Math.max(value, low), high)));
  const threshold = chart.epochsMs.map((epochMs, at): Point => [epochMs, test.threshold[at]]);
  return [
    { ...line(`threshold of ${test.name}`, color, 1.5, threshold), lineStyle: { width: 1.5, type: [7, 4] }, z: 5 },
    line(test.name, color, 1, linePoints(chart, statistic)),
  ];
}

export function isAbrupt({ kind }: Pick<StationEvent, 'kind'>): boolean {
  return kind === 'jump' || kind === 'reference';
}

/** A vertical line at each onset. */
export function eventSeries(events: readonly StationEvent[], [low, high]: Range, palette: Palette): DrawnSeries[] {
  const marks = (areAbrupt: boolean): Point[] =>
    events
      .filter((event) => isAbrupt(event) === areAbrupt)
      .flatMap(({ onset }) => [low, high, null].map((value): Point => [Date.parse(onset), value]));
  return [
    { ...line('jump', palette.event, 1.2, marks(true)), z: 1 },
    {
      ...line('excursion or transient', palette.event, 1, marks(false)),
      lineStyle: { width: 1.2, type: 'dotted' },
      z: 1,
    },
  ];
}
