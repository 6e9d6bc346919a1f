import { useElementSize } from '@mantine/hooks';
import { type ReactElement, useCallback, useMemo } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import { count } from '../../shared/wording';
import type { Surface } from '../common/Plot';
import { useCall } from '../common/useCall';
import { Waiting } from '../common/Waiting';
import { chooseStation, useShared } from '../store';
import { availabilityOption, COMPLETENESS } from './availability-option';
import { ButtonRow } from './ButtonRow';
import { type Pointed, TimePlot } from './TimePlot';
import { MARGIN, slicesIn } from './time-axis';
import type { Statuses } from './useStatuses';
import { minuteText, useTimeSpan } from './useTimeSpan';

const LEAST_ROW_PIXELS = 13;
const MOST_ROWS = 200;
const SLICE_PIXELS = 2;

/** As many stations as fit: the page that holds the chosen one. */
export function Availability({
  stations,
  statuses,
}: {
  stations: readonly StationEntry[];
  statuses: Statuses;
}): ReactElement {
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const time = useTimeSpan();
  const { span } = time;
  const chosenId = useShared((state) => state.stationId);
  const fitting = Math.min(
    Math.max(Math.floor((height - MARGIN.top - MARGIN.bottom) / LEAST_ROW_PIXELS), 1),
    MOST_ROWS,
  );
  const length = Math.ceil(stations.length / Math.ceil(stations.length / fitting)) || 1;
  const start =
    length *
    Math.floor(
      Math.max(
        stations.findIndex(({ id }) => id === chosenId),
        0,
      ) / length,
    );
  const ids = stations.slice(start, start + length).map(({ id }) => id);
  const request = { stations: ids, ...span, slices: slicesIn(width, SLICE_PIXELS) };
  const asked = useCall('network.availability', width > 0 ? request : null, true);

  const rows = useMemo(
    () =>
      (asked.value ?? []).map(({ station, runs }) => {
        const onsetsMs = statuses.get(station)?.events.map(({ onset }) => Date.parse(onset)) ?? [];
        return { station, runs, onsetsMs, isChosen: station === chosenId };
      }),
    [asked.value, statuses, chosenId],
  );
  const optionOf = useCallback((surface: Surface) => availabilityOption(rows, span, surface), [rows, span]);
  const pointedAt = (epochMs: number, share: number): Pointed => {
    const { station, runs } = rows[Math.floor(share * rows.length)];
    const run = runs.find(({ fromMs, toMs }) => epochMs >= fromMs && epochMs <= toMs);
    const state = run ? COMPLETENESS[run.completeness].text : 'no data';
    return { station, epochMs, lines: [station, `${minuteText(epochMs)} UTC: ${state}`] };
  };
  const turnTo = (rank: number): (() => void) | undefined => stations[rank] && (() => chooseStation(stations[rank].id));
  return (
    <>
      <div className="pane-bar">
        <span>
          {ids.length < stations.length
            ? `Stations ${start + 1}–${start + ids.length} of ${stations.length}`
            : count(ids.length, 'station')}
        </span>
        {ids.length < stations.length && (
          <ButtonRow
            actions={[
              { name: 'Previous stations', symbol: '↑', act: turnTo(start - length) },
              { name: 'Next stations', symbol: '↓', act: turnTo(start + length) },
            ]}
          />
        )}
        <ButtonRow actions={time.actions} />
      </div>
      <div ref={ref} className="pane-plot">
        {!asked.value || asked.state === 'stopped' ? (
          <Waiting asked={asked} doing="Looking for gaps" />
        ) : (
          rows.length > 0 && (
            <TimePlot
              name="data availability"
              description={`Data availability of ${count(rows.length, 'station')} ${time.text}`}
              time={time}
              optionOf={optionOf}
              pointedAt={pointedAt}
            />
          )
        )}
      </div>
    </>
  );
}
