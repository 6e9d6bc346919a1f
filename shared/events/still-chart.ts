import type { EChartsOption, LineSeriesOption } from 'echarts';
import { type ChartView, chartOption } from '../chart/chart-option';
import type { StationEvent } from '../detection/result';
import type { ReviewedEvent } from '../notebook/reviews';

export interface StillView extends Omit<ChartView, 'events'> {
  /** Those of the station and the reference. Rejected ones are not marked. */
  readonly events: readonly ReviewedEvent[];
  /** Its onset stands out from the others. */
  readonly chosen?: StationEvent;
}

/** The station's chart with the events as the reviews have left them. */
export function stillChartOption(view: StillView): EChartsOption {
  const { chosen, palette } = view;
  const option = chartOption({ ...view, events: marked(view) });
  const highlight = (axis: { min?: unknown; max?: unknown } | undefined, panel: number): LineSeriesOption => ({
    type: 'line',
    silent: true,
    symbol: 'none',
    xAxisIndex: panel,
    yAxisIndex: panel,
    z: 0,
    lineStyle: { color: palette.event, width: 9, opacity: 0.2 },
    data: [axis?.min, axis?.max].map((value) => [Date.parse(chosen?.onset ?? ''), Number(value)]),
  });
  return {
    ...option,
    series: [...[option.series ?? []].flat(), ...(chosen ? [option.yAxis].flat().map(highlight) : [])],
  };
}

/** One of each kind to a pixel: the paper's method may raise thousands. */
function marked({ events, chart: { span }, widthPixels }: StillView): StationEvent[] {
  const marks = new Map<string, StationEvent>();
  for (const { event, kind, status } of events) {
    const share = (Date.parse(event.onset) - span.fromMs) / (span.toMs - span.fromMs);
    if (status !== 'rejected' && share >= 0 && share <= 1)
      marks.set(`${kind} ${Math.round(share * widthPixels)}`, { ...event, kind });
  }
  return [...marks.values()];
}
