// The time axis that the availability picture and the reference test share.
import type { LegendComponentOption, XAXisComponentOption } from 'echarts';
import type { Span } from '../../shared/chart/span';
import { timeTicks } from '../../shared/chart/time-ticks';
import type { Surface } from '../common/Plot';

/** In pixels. */
export const MARGIN = { left: 76, right: 22, top: 28, bottom: 26 };

export const TICK_ICON = 'path://M0 0h1v6h-1z';

export const plotPixels = (width: number): number => Math.max(width - MARGIN.left - MARGIN.right, 1);

export function epochAt({ fromMs, toMs }: Span, width: number, x: number): number {
  return fromMs + ((x - MARGIN.left) / plotPixels(width)) * (toMs - fromMs);
}

export function timeAxis(span: Span, { width, palette }: Surface, isLabelled = true): XAXisComponentOption {
  const ticks = timeTicks(span, plotPixels(width));
  const text = { color: palette.text, fontSize: 11 };
  return {
    type: 'value',
    min: span.fromMs,
    max: span.toMs,
    axisLine: { show: false, onZero: false },
    axisTick: { show: false, customValues: ticks.epochsMs },
    splitLine: { show: true, lineStyle: { color: palette.grid } },
    axisLabel: { ...text, show: isLabelled, customValues: ticks.epochsMs, formatter: ticks.label },
    name: isLabelled ? 'UTC' : '',
    nameLocation: 'start',
    nameGap: 48,
    nameTextStyle: { ...text, verticalAlign: 'top', padding: [8, 0, 0, 0] },
  };
}

/** Sits above the plot, clear of the Export button. */
export function legendOf({ palette }: Surface): LegendComponentOption {
  const textStyle = { color: palette.text, fontSize: 11 };
  return { left: 4, top: 2, itemWidth: 9, itemHeight: 9, itemGap: 8, selectedMode: false, textStyle };
}

export function slicesIn(width: number, slicePixels: number): number {
  return Math.min(Math.ceil(plotPixels(width) / slicePixels), 2000);
}
