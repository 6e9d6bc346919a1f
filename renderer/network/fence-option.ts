// A panel for each component: the stations' innovations, their fences, and where zero lies outside them.
import type { EChartsOption, SeriesOption } from 'echarts';
import { COMPONENT_TITLES } from '../../shared/chart/chart-option';
import type { Span } from '../../shared/chart/span';
import type { FenceChart, FencePanel } from '../../shared/overview/fence-chart';
import type { Surface } from '../common/Plot';
import { legendOf, MARGIN, plotPixels, TICK_ICON, timeAxis } from './time-axis';

const BETWEEN_PIXELS = 14;
const KEYS = [
  { name: 'stations', icon: 'circle' },
  { name: 'between the fences', icon: 'rect', itemStyle: { opacity: 0.35 } },
  { name: 'median if zero is outside', icon: 'diamond' },
];
const MOVE_KEY = { name: 'reference moved', icon: TICK_ICON };

/** `movesMs` are the onsets of the reference's events. */
export function fenceOption(
  chart: FenceChart,
  movesMs: readonly number[],
  span: Span,
  surface: Surface,
): EChartsOption {
  const { palette, height } = surface;
  const panelPixels = (height - MARGIN.top - MARGIN.bottom + BETWEEN_PIXELS) / chart.length;
  const text = { color: palette.text, fontSize: 11 };
  const reachesMm = chart.map(({ reachMm }) => Number((1.15 * reachMm).toPrecision(2)));
  return {
    legend: { ...legendOf(surface), data: movesMs.length > 0 ? [...KEYS, MOVE_KEY] : KEYS },
    grid: chart.map((_, panel) => ({
      show: true,
      borderColor: palette.axis,
      left: MARGIN.left,
      right: MARGIN.right,
      top: MARGIN.top + panel * panelPixels,
      height: panelPixels - BETWEEN_PIXELS,
      outerBoundsMode: 'none',
    })),
    xAxis: chart.map((_, panel) => ({ ...timeAxis(span, surface, panel === chart.length - 1), gridIndex: panel })),
    yAxis: chart.map(({ component }, panel) => ({
      type: 'value',
      gridIndex: panel,
      min: -reachesMm[panel],
      max: reachesMm[panel],
      splitNumber: 4,
      name: COMPONENT_TITLES[component],
      nameLocation: 'middle',
      nameGap: MARGIN.left - 26,
      nameTextStyle: text,
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.grid } },
      axisLabel: { ...text, showMinLabel: false, showMaxLabel: false },
    })),
    series: chart.flatMap((one, panel) =>
      panelSeries(one, reachesMm[panel], movesMs, surface).map((series) => ({
        ...series,
        silent: true,
        xAxisIndex: panel,
        yAxisIndex: panel,
      })),
    ) as SeriesOption[],
  };
}

function panelSeries(
  { epochs }: FencePanel,
  reachMm: number,
  movesMs: readonly number[],
  { palette, width }: Surface,
): SeriesOption[] {
  const barPixels = Math.min(Math.max((0.7 * plotPixels(width)) / epochs.length, 1.5), 8);
  // What is off the scale stays on its edge.
  const onScale = (valueMm: number): number => Math.min(Math.max(valueMm, -reachMm), reachMm);
  return [
    {
      type: 'scatter',
      name: KEYS[0].name,
      symbolSize: 2.5,
      large: true,
      progressive: 0,
      color: palette.measured,
      data: epochs.flatMap(({ epochMs, innovationsMm }) => innovationsMm.map((valueMm) => [epochMs, onScale(valueMm)])),
    },
    {
      type: 'line',
      name: KEYS[1].name,
      symbol: 'none',
      z: 1,
      color: palette.filtered,
      lineStyle: { width: barPixels, opacity: 0.35 },
      data: epochs.flatMap(({ epochMs, fencesMm }) => [...(fencesMm ?? []), '-'].map((valueMm) => [epochMs, valueMm])),
    },
    {
      type: 'scatter',
      name: KEYS[2].name,
      symbol: 'diamond',
      symbolSize: 5,
      z: 5,
      itemStyle: { color: palette.outlier, opacity: 1 },
      data: epochs
        .filter(({ isZeroOutside }) => isZeroOutside)
        .map(({ epochMs, medianMm }) => [epochMs, onScale(medianMm)]),
    },
    {
      type: 'line',
      name: MOVE_KEY.name,
      symbol: 'none',
      color: palette.event,
      lineStyle: { width: 1.5, type: 'dashed' },
      z: 4,
      data: movesMs.flatMap((onsetMs) => [
        [onsetMs, -reachMm],
        [onsetMs, reachMm],
        [onsetMs, '-'],
      ]),
    },
  ];
}
