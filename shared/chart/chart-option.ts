// The chart's frame: a panel for each component and one for the test, over one time axis.
import type { EChartsOption } from 'echarts';
import type { StationEntry } from '../calls/workspace';
import type { StationEvent } from '../detection/result';
import type { Component } from '../geodesy/local-frame';
import type { Chart } from './chart';
import { componentSeries, type DrawnSeries, eventSeries, type Range, testSeries } from './chart-series';
import type { Palette } from './palette';
import { NARROWEST_SPAN, type Span, wholeSpan } from './span';
import { timeTicks } from './time-ticks';

export const COMPONENT_TITLES: Record<Component, string> = { north: 'North (mm)', east: 'East (mm)', up: 'Up (mm)' };

/** In pixels. */
const MARGIN = { left: 68, right: 18, top: 10, bottom: 48, between: 14 };
/** The test's panel beside a component's. */
const TEST_HEIGHT = 0.75;

interface Panel {
  readonly title: string;
  readonly range: Range;
  /** Between ticks; absent on a logarithmic axis. */
  readonly interval?: number;
  readonly series: DrawnSeries[];
}

export interface ChartView {
  readonly station: StationEntry;
  readonly chart: Chart;
  readonly events: readonly StationEvent[];
  readonly span: Span;
  readonly palette: Palette;
  readonly widthPixels: number;
  readonly heightPixels: number;
}

export function chartOption(view: ChartView): EChartsOption {
  const { station, chart, events, span, palette, widthPixels, heightPixels } = view;
  const last = chart.components.length;
  const panelPixels = (heightPixels - MARGIN.top - MARGIN.bottom - last * MARGIN.between) / (last + TEST_HEIGHT);
  const panels = [...componentPanels(chart, palette, panelPixels), testPanel(chart, palette)];
  const whole = wholeSpan(station);
  const ticks = timeTicks(span, Math.max(widthPixels - MARGIN.left - MARGIN.right, 100));
  const text = { color: palette.text, fontSize: 11 };
  const zoom = {
    xAxisIndex: panels.map((_, panel) => panel),
    filterMode: 'none' as const,
    startValue: span.fromMs,
    endValue: span.toMs,
    minValueSpan: NARROWEST_SPAN * station.intervalMs,
  };
  return {
    animation: false,
    grid: panels.map((_, panel) => ({
      show: true,
      borderColor: palette.axis,
      left: MARGIN.left,
      right: MARGIN.right,
      top: MARGIN.top + panel * (panelPixels + MARGIN.between),
      height: panelPixels * (panel === last ? TEST_HEIGHT : 1),
      outerBoundsMode: 'none',
    })),
    xAxis: panels.map((_, panel) => ({
      type: 'value',
      gridIndex: panel,
      min: whole.fromMs,
      max: whole.toMs,
      axisLine: { show: false },
      axisTick: { show: false, customValues: ticks.epochsMs },
      splitLine: { show: true, lineStyle: { color: palette.grid } },
      axisLabel: { ...text, show: panel === last, customValues: ticks.epochsMs, formatter: ticks.label },
      name: panel === last ? 'UTC' : '',
      nameLocation: 'start',
      nameGap: 40,
      nameTextStyle: { ...text, verticalAlign: 'top', padding: [8, 0, 0, 0] },
    })),
    yAxis: panels.map(({ title, range, interval }, panel) => ({
      type: interval ? 'value' : 'log',
      gridIndex: panel,
      min: range[0],
      max: range[1],
      interval,
      name: title,
      nameLocation: 'middle',
      nameGap: MARGIN.left - 18,
      nameMoveOverlap: false,
      nameTextStyle: text,
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.grid } },
      axisLabel: { ...text, hideOverlap: true, formatter: (value: number) => String(Number(value.toPrecision(12))) },
    })) as EChartsOption['yAxis'],
    dataZoom: [
      { ...zoom, type: 'inside' },
      {
        ...zoom,
        type: 'slider',
        height: 12,
        bottom: 8,
        showDetail: false,
        showDataShadow: false,
        brushSelect: false,
        borderColor: palette.axis,
      },
    ],
    series: panels.flatMap(({ series, range }, panel) =>
      [...series, ...eventSeries(events, range, palette)].map((one) => ({
        ...one,
        xAxisIndex: panel,
        yAxisIndex: panel,
      })),
    ),
  };
}

function componentPanels(chart: Chart, palette: Palette, panelPixels: number): Panel[] {
  return chart.components.map((component) => {
    const [least, most] = component.rangeMm;
    const interval = roundUp(Math.max(most - least, 1) / Math.max(panelPixels / 20, 3));
    const range: Range = [interval * Math.floor(least / interval - 0.1), interval * Math.ceil(most / interval + 0.1)];
    return {
      title: COMPONENT_TITLES[component.name],
      range,
      interval,
      series: componentSeries(chart, component, range, palette),
    };
  });
}

function testPanel(chart: Chart, palette: Palette): Panel {
  const values = chart.tests.flatMap(({ statistic, threshold }) => [...statistic, ...threshold]);
  const largest = values.reduce((most: number, value) => Math.max(most, value ?? 0), 10);
  const range: Range = [1, 10 ** Math.min(Math.ceil(Math.log10(largest)), 4)];
  // The first test raises the events, so it is drawn last, on top.
  const series = chart.tests.map((test, rank) => testSeries(chart, test, range, palette.tests[rank])).reverse();
  return { title: 'Statistic', range, series: series.flat() };
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((digit) => digit * power >= value) ?? 10);
}
