import { Button } from '@mantine/core';
import { type ReactElement, useCallback, useMemo, useState } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import type { Chart } from '../../shared/chart/chart';
import { chartLayout } from '../../shared/chart/chart-layout';
import { wholeSpan } from '../../shared/chart/span';
import type { StationEvent } from '../../shared/detection/result';
import { eventsShownAt, stationShowing } from '../../shared/events/close-up';
import { stillChartOption } from '../../shared/events/still-chart';
import type { ReviewedEvent } from '../../shared/notebook/reviews';
import { timeText } from '../../shared/wording';
import { Plot, type Surface } from '../common/Plot';
import { useCall } from '../common/useCall';
import { useKeys } from '../common/useKeys';
import { Waiting } from '../common/Waiting';
import { HistoryTips } from '../station/HistoryTips';
import { HistoryLegend } from '../station/Legend';
import { useWorkspace } from '../store';

const ZOOM_STEP = 3;
const LEAST_ZOOM = 1 / 9;
const MOST_ZOOM = 1e5;

interface Drawn {
  readonly chart: Chart;
  readonly chosen: StationEvent;
  readonly station: StationEntry;
}

interface Props {
  readonly event: StationEvent;
  /** All of the network. */
  readonly events: readonly ReviewedEvent[];
}

/** The series around an event, with the velocity taken out. */
export function EventChart({ event, events }: Props): ReactElement {
  const stations = useWorkspace((workspace) => workspace.stations);
  const [zoom, setZoom] = useState(1);
  const station = stationShowing(event, stations);
  const whole = wholeSpan(station);
  const asked = useCall('event.closeUp', { station: station.id, onset: event.onset, end: event.end, zoom }, true);

  // Until its successor comes, a chart stays with the event that it was made for.
  const [drawn, setDrawn] = useState<Drawn | null>(null);
  if (asked.state === 'done' && asked.value && (drawn?.chart !== asked.value || drawn.chosen !== event))
    setDrawn({ chosen: event, station, chart: asked.value });

  const isWhole = drawn !== null && drawn.chart.span.fromMs <= whole.fromMs && drawn.chart.span.toMs >= whole.toMs;
  const [canNarrow, canWiden] = [zoom > LEAST_ZOOM, zoom < MOST_ZOOM && !isWhole];
  const narrow = (): void => setZoom(canNarrow ? zoom / ZOOM_STEP : zoom);
  const widen = (): void => setZoom(canWiden ? zoom * ZOOM_STEP : zoom);
  useKeys({ '+': narrow, '=': narrow, '-': widen });

  return (
    <div className="event-chart" aria-busy={asked.state === 'working'}>
      <div className="event-chart-bar">
        <span className="dimmed">
          {station.id === event.station
            ? 'Velocity removed. The event is the shaded line.'
            : `As seen at ${station.id}, which seems to move the opposite way.`}
        </span>
        <Button.Group>
          <Button size="compact-xs" variant="default" disabled={!canNarrow} onClick={narrow}>
            Closer
          </Button>
          <Button size="compact-xs" variant="default" disabled={!canWiden} onClick={widen}>
            Wider
          </Button>
        </Button.Group>
      </div>
      {drawn && asked.state !== 'stopped' ? (
        <Drawing drawn={drawn} events={events} />
      ) : (
        <Waiting asked={asked} doing={`Filtering ${station.id}`} />
      )}
      {drawn && <HistoryLegend chart={drawn.chart} />}
    </div>
  );
}

function Drawing({ drawn, events }: { drawn: Drawn; events: readonly ReviewedEvent[] }): ReactElement {
  const { chosen, station, chart } = drawn;
  const { span } = chart;
  const shown = useMemo(() => eventsShownAt(station.id, events), [station, events]);
  const title = `${station.id} around ${timeText(chosen.onset)}`;
  const optionOf = useCallback(
    ({ width, height, palette, isExport }: Surface) =>
      stillChartOption({
        chart,
        chosen,
        title: isExport ? title : undefined,
        events: shown,
        palette,
        widthPixels: width,
        heightPixels: height,
      }),
    [chart, chosen, title, shown],
  );
  const description = `${title}, from ${timeText(span.fromMs)} to ${timeText(span.toMs)} UTC`;
  return (
    <Plot name={`${station.id} ${chosen.onset.slice(0, 10)}`} description={description} optionOf={optionOf}>
      {(size) => (
        <svg className="chart-marks" {...size} aria-hidden="true">
          <HistoryTips chart={chart} layout={chartLayout(chart, size.width, size.height)} />
        </svg>
      )}
    </Plot>
  );
}
