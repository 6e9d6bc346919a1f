// A station's chart, for ECharts.
import type { EChartsOption } from 'echarts';
import type { StationEvent } from '../detection/result';
import type { Component } from '../geodesy/local-frame';
import type { Chart } from './chart';
import { CHARACTER_PIXELS, chartLayout, MARGIN, stripPixels } from './chart-layout';
import { componentSeries, eventSeries, testSeries } from './chart-series';
import { historySeries } from './history-series';
import type { Palette } from './palette';
import { timeTicks } from './time-ticks';

export const COMPONENT_TITLES: Record<Component, string> = { north: 'North (mm)', east: 'East (mm)', up: 'Up (mm)' };

const AXIS_LABEL_GAP = 8;
const AXIS_NAME_PIXELS = 26;
const POWERS: Record<number, string> = { 1000: '10³', 10000: '10⁴' };
/** Room for two lines of legend. */
const LEGEND_PIXELS = 40;

export interface ChartView {
  readonly chart: Chart;
  readonly events: readonly StationEvent[];
  readonly palette: Palette;
  readonly widthPixels: number;
  readonly heightPixels: number;
  /** For a file, which has no page around it: it gets this title and a legend. */
  readonly title?: string;
}

export function chartOption({ chart, events, palette, widthPixels, heightPixels, title }: ChartView): EChartsOption {
  const layout = chartLayout(chart, widthPixels, heightPixels - (title ? LEGEND_PIXELS : 0));
  const { panels, left, right } = layout;
  const labelGap = AXIS_LABEL_GAP + stripPixels(chart);
  const last = chart.components.length;
  const ticks = timeTicks(chart.span, right - left);
  // A long label at an end of the axis would run into the axis' name, or out of the picture.
  const labelledMs = ticks.epochsMs.filter((epochMs) => {
    const x = left + ((right - left) * (epochMs - chart.span.fromMs)) / (chart.span.toMs - chart.span.fromMs);
    const halfPixels = (CHARACTER_PIXELS * ticks.label(epochMs).length) / 2;
    return x - halfPixels >= AXIS_NAME_PIXELS && x + halfPixels <= right + MARGIN.right;
  });
  const text = { color: palette.text, fontSize: 11 };
  const series = panels.flatMap(({ range }, panel) => {
    // The first test raises the events, so it is drawn last, on top.
    const own =
      panel < last
        ? componentSeries(chart, panel, range, palette)
        : chart.tests.flatMap((test, rank) => testSeries(chart, test, range, palette.tests[rank])).reverse();
    return [...own, ...eventSeries(events, range, palette), ...historySeries(chart, layout, panel, palette)].map(
      (one) => ({
        ...one,
        xAxisIndex: panel,
        yAxisIndex: panel,
      }),
    );
  });
  return {
    animation: false,
    ...(title && {
      // ECharts reads braces as rich text only where styles are named, so a station's name stays text.
      title: { text: title, left, top: 4, padding: 0, textStyle: { ...text, fontSize: 13 } },
      legend: { left, right: MARGIN.right, bottom: 2, itemWidth: 14, itemHeight: 7, textStyle: text },
    }),
    grid: panels.map(({ top, height }) => ({
      show: true,
      borderColor: palette.axis,
      left,
      right: MARGIN.right,
      top,
      height,
      outerBoundsMode: 'none',
    })),
    xAxis: panels.map((_, panel) => ({
      type: 'value',
      gridIndex: panel,
      min: chart.span.fromMs,
      max: chart.span.toMs,
      axisLine: { show: false },
      axisTick: { show: false, customValues: ticks.epochsMs },
      splitLine: { show: true, lineStyle: { color: palette.grid } },
      axisLabel: { ...text, show: panel === last, margin: labelGap, customValues: labelledMs, formatter: ticks.label },
      name: panel === last ? 'UTC' : '',
      nameLocation: 'start',
      nameGap: left - AXIS_NAME_PIXELS,
      nameMoveOverlap: false,
      nameTextStyle: { ...text, verticalAlign: 'top', padding: [labelGap, 0, 0, 0] },
    })),
    yAxis: panels.map(({ range, interval }, panel) => ({
      type: interval ? 'value' : 'log',
      gridIndex: panel,
      min: range[0],
      max: range[1],
      interval,
      name: panel < last ? COMPONENT_TITLES[chart.components[panel].name] : 'Statistic',
      nameLocation: 'middle',
      nameGap: left - 16,
      nameMoveOverlap: false,
      nameTextStyle: text,
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.grid } },
      axisLabel: {
        ...text,
        hideOverlap: true,
        formatter: (value: number) => (!interval && POWERS[value]) || String(Number(value.toPrecision(12))),
      },
    })) as EChartsOption['yAxis'],
    series: series.filter(({ data }) => data?.length),
  };
}
