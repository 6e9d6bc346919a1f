import { useComputedColorScheme } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { LineChart, ScatterChart } from 'echarts/charts';
import { DataZoomInsideComponent, DataZoomSliderComponent, GridComponent } from 'echarts/components';
import { type EChartsType, init, use as register } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { type ReactElement, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import type { Chart } from '../../shared/chart/chart';
import { chartOption } from '../../shared/chart/chart-option';
import { PALETTES } from '../../shared/chart/palette';
import { type Span, wholeSpan } from '../../shared/chart/span';
import type { StationEvent } from '../../shared/detection/result';
import { count, timeText } from '../../shared/wording';
import { Legend } from './Legend';
import { Readout } from './Readout';

register([LineChart, ScatterChart, GridComponent, DataZoomInsideComponent, DataZoomSliderComponent, CanvasRenderer]);

interface Props {
  readonly station: StationEntry;
  readonly chart: Chart;
  readonly events: readonly StationEvent[];
  readonly span: Span;
  onSpan(span: Span): void;
  /** Controls, set beside the readout. */
  readonly children: ReactNode;
}

interface Zoomed {
  readonly start: number;
  readonly end: number;
  readonly batch?: readonly Zoomed[];
}

export function SeriesChart({ station, chart, events, span, onSpan, children }: Props): ReactElement {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const [element, setElement] = useState<HTMLDivElement | null>(null);
  const [drawing, setDrawing] = useState<EChartsType | null>(null);
  const [pointedMs, setPointedMs] = useState<number | null>(null);
  const palette = PALETTES[useComputedColorScheme('light', { getInitialValueInEffect: false })];

  const onZoom = useEffectEvent((event: Zoomed) => {
    const { start, end } = event.batch?.[0] ?? event;
    const { fromMs, toMs } = wholeSpan(station);
    const at = (percent: number): number => Math.round(fromMs + (percent / 100) * (toMs - fromMs));
    onSpan({ fromMs: at(start), toMs: at(end) });
  });
  useEffect(() => {
    if (!element) return undefined;
    const created = init(element);
    created.on('datazoom', (event) => onZoom(event as Zoomed));
    created
      .getZr()
      .on('mousemove', ({ offsetX }) => setPointedMs(created.convertFromPixel({ xAxisIndex: 0 }, offsetX)));
    created.getZr().on('globalout', () => setPointedMs(null));
    setDrawing(created);
    return () => created.dispose();
  }, [element]);

  // A new span is drawn when its data arrive; until then ECharts itself shows the old data zoomed.
  const draw = useEffectEvent(() => {
    drawing?.resize({ width, height });
    const option = chartOption({ station, chart, events, span, palette, widthPixels: width, heightPixels: height });
    drawing?.setOption(option, { replaceMerge: ['series'] });
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: these are what calls for a new drawing
  useEffect(() => {
    if (width > 0 && height > 0) draw();
  }, [drawing, chart, palette, width, height]);

  const names = chart.components.map(({ name }) => name).join(', ');
  const description = `${station.id}: ${names} and the test statistic from ${timeText(span.fromMs).slice(0, 16)} to ${timeText(span.toMs).slice(0, 16)} UTC. The series has ${count(events.length, 'event')}.`;
  return (
    <>
      <div className="chart-bar">
        <Readout chart={chart} epochMs={pointedMs} />
        {children}
      </div>
      <Legend palette={palette} tests={chart.tests.map(({ name }) => name)} />
      <div ref={ref} className="chart">
        <div ref={setElement} role="img" aria-label={description} />
      </div>
    </>
  );
}
