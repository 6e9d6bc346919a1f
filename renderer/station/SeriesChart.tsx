import { useElementSize } from '@mantine/hooks';
import { type ReactElement, useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { Chart } from '../../shared/chart/chart';
import { chartLayout } from '../../shared/chart/chart-layout';
import { chartOption } from '../../shared/chart/chart-option';
import type { StationEvent } from '../../shared/detection/result';
import { count, timeText } from '../../shared/wording';
import { Plot, type Surface } from '../common/Plot';
import { Cursor } from '../replay/Cursor';
import { usePlayhead } from '../replay/playhead';
import type { StationEdits } from './EditList';
import type { Movable } from './edits';
import { HistoryTips } from './HistoryTips';
import { Marks } from './Marks';
import { Readout } from './Readout';
import { useGestures } from './useGestures';

/** The paper's method may raise thousands of events, whose handles would only hide each other. */
const MOST_HANDLES = 100;

interface Props {
  readonly chart: Chart;
  /** As the reviews have left them. */
  readonly events: readonly StationEvent[];
  readonly edits: StationEdits;
}

export function SeriesChart({ chart, events, edits }: Props): ReactElement {
  const { id } = usePlayhead((state) => state.entry);
  const span = usePlayhead((state) => state.span);
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const [pointedMs, setPointedMs] = useState<number | null>(null);
  const layout = useMemo(() => chartLayout(chart, width, height), [chart, width, height]);
  const inView = useMemo(
    () => events.filter(({ onset }) => Date.parse(onset) >= chart.span.fromMs && Date.parse(onset) <= chart.span.toMs),
    [events, chart],
  );
  const steps = useMemo((): Movable[] => {
    const found = inView.filter(({ kind, evidence }) => kind === 'jump' && !evidence.given);
    return [...(found.length > MOST_HANDLES ? [] : found.map(({ onset }) => ({ onset }))), ...edits.steps];
  }, [inView, edits]);
  const { handlers, drag } = useGestures(layout, steps, setPointedMs);

  // In the window the events are among the marks, so that a review need not draw the chart again.
  const exportedEvents = useRef(inView);
  useEffect(() => {
    exportedEvents.current = inView;
  }, [inView]);
  const optionOf = useCallback(
    ({ width: widthPixels, height: heightPixels, palette, isExport }: Surface) => {
      const title = chart.trend.mmPerMs.some(Boolean) ? `${id}, less its velocity` : id;
      return chartOption({
        chart,
        palette,
        widthPixels,
        heightPixels,
        ...(isExport ? { title, events: exportedEvents.current } : { events: [] }),
      });
    },
    [chart, id],
  );

  const names = chart.components.map(({ name }) => name).join(', ');
  const [from, to] = [span.fromMs, span.toMs].map((epochMs) => timeText(epochMs).slice(0, 16));
  const description = `${id}: ${names} and the test statistic from ${from} to ${to} UTC. The series has ${count(events.length, 'event')}.`;
  return (
    <>
      <div ref={ref} className="chart" {...handlers}>
        <Plot name={`${id} series`} description={description} optionOf={optionOf}>
          {(size) => (
            <>
              <svg className="chart-marks" {...size} aria-hidden="true">
                <Marks layout={layout} events={inView} steps={steps} exclusions={edits.exclusions} drag={drag} />
                <HistoryTips chart={chart} layout={layout} />
              </svg>
              <svg className="chart-marks" {...size} aria-hidden="true">
                <Cursor chart={chart} layout={layout} />
              </svg>
            </>
          )}
        </Plot>
      </div>
      <Readout chart={chart} epochMs={pointedMs} />
    </>
  );
}
