// The frame that the pictures of a comparison share: a row for each component, in one column or one for each model.
import type { EChartsOption } from 'echarts';
import type { ChartColumn } from '../../shared/chart/chart';
import type { DrawnSeries } from '../../shared/chart/chart-series';
import type { Span } from '../../shared/chart/span';
import { timeTicks } from '../../shared/chart/time-ticks';
import type { Surface } from '../common/Plot';
import type { Stroke } from './strokes';

/** In pixels. */
const MARGIN = { left: 68, right: 18, top: 24, bottom: 36, between: 16 };
/** A line breaks where this share of the span in view, and several intervals, pass with no epoch. */
const GAP = { share: 1 / 100, intervals: 5 };

export type Point = [number, number | null];
type Axis = Readonly<Record<string, unknown>> & { readonly name: string; readonly axisLabel?: object };

export interface Panels {
  /** Over each column; an empty one draws none. */
  readonly titles: readonly string[];
  xAxis(widthPixels: number): Axis;
  readonly yAxes: readonly Axis[];
  seriesAt(row: number, column: number): DrawnSeries[];
}

export function panelsOption({ titles, xAxis, yAxes, seriesAt }: Panels, surface: Surface): EChartsOption {
  const { palette } = surface;
  const share = (pixels: number, parts: number): number => (pixels - (parts - 1) * MARGIN.between) / parts;
  const width = Math.max(share(surface.width - MARGIN.left - MARGIN.right, titles.length), 20);
  const height = Math.max(share(surface.height - MARGIN.top - MARGIN.bottom, yAxes.length), 10);
  const leftOf = (column: number): number => MARGIN.left + column * (width + MARGIN.between);
  const cells = yAxes.flatMap((_, row) => titles.map((_, column) => ({ row, column })));
  const text = { color: palette.text, fontSize: 11 };
  const styled = (axis: Axis, gridIndex: number, isLabelled: boolean, nameGap: number): object => ({
    axisTick: { show: false },
    ...axis,
    gridIndex,
    name: isLabelled ? axis.name : '',
    nameLocation: 'middle',
    nameGap,
    nameMoveOverlap: false,
    nameTextStyle: text,
    axisLine: { show: false },
    splitLine: { show: true, lineStyle: { color: palette.grid } },
    axisLabel: { ...text, hideOverlap: true, ...axis.axisLabel, show: isLabelled },
  });
  const across = xAxis(width);
  return {
    title: titles.map((title, column) => ({
      text: title,
      left: leftOf(column),
      top: 6,
      padding: 0,
      textAlign: 'left',
      textStyle: { ...text, fontSize: 12, width, overflow: 'truncate' },
    })),
    grid: cells.map(({ row, column }) => ({
      show: true,
      borderColor: palette.axis,
      left: leftOf(column),
      top: MARGIN.top + row * (height + MARGIN.between),
      width,
      height,
      outerBoundsMode: 'none',
    })),
    xAxis: cells.map(({ row }, cell) => styled(across, cell, row === yAxes.length - 1, 22)),
    yAxis: cells.map(({ row, column }, cell) => styled(yAxes[row], cell, column === 0, MARGIN.left - 24)),
    series: cells.flatMap(({ row, column }, cell) =>
      seriesAt(row, column).map((series) => ({ ...series, xAxisIndex: cell, yAxisIndex: cell })),
    ),
  };
}

export function timeAxis(span: Span): Panels['xAxis'] {
  return (widthPixels) => {
    const { epochsMs, label } = timeTicks(span, widthPixels);
    return {
      type: 'value',
      name: 'UTC',
      min: span.fromMs,
      max: span.toMs,
      axisTick: { show: false, customValues: epochsMs },
      axisLabel: { customValues: epochsMs, formatter: label },
    };
  };
}

/** Returns what gives a column's points in a span, with one more at either end, and a break at each gap. */
export function pointsIn(
  epochsMs: readonly number[],
  span: Span,
  intervalMs: number,
): (column: ChartColumn) => Point[] {
  const gapMs = Math.max(GAP.share * (span.toMs - span.fromMs), GAP.intervals * intervalMs);
  const shown = [...epochsMs.keys()].filter((at) => !(epochsMs[at + 1] < span.fromMs || epochsMs[at - 1] > span.toMs));
  return (column) =>
    shown.flatMap((at): Point[] => {
      const points: Point[] = epochsMs[at] - epochsMs[at - 1] > gapMs ? [[epochsMs[at] - 1, null]] : [];
      return column[at] === null ? points : [...points, [epochsMs[at], column[at]]];
    });
}

export function curve({ color, dashes, width }: Stroke, data: Point[]): DrawnSeries {
  const lineStyle = { width, type: dashes.length > 0 ? dashes : ('solid' as const) };
  return { type: 'line', color, data, lineStyle, symbol: 'none', emphasis: { disabled: true }, z: 4 };
}

export function dots(color: string, data: Point[]): DrawnSeries {
  const symbolSize = data.length > 3000 ? 1.5 : data.length > 400 ? 2.5 : 4;
  return { type: 'scatter', color, data, symbolSize, silent: true, large: true, progressive: 0 };
}
