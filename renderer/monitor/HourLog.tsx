import type { ReactElement, Ref } from 'react';
import type { HourRecord, LogLine } from '../../shared/monitor/hour';
import { count } from '../../shared/wording';
import { type Cell, useMonitorCall } from './monitor-state';
import { clockText, hourText, STATES } from './words';

const LEVELS: Record<LogLine['level'], string> = { info: '', warning: 'Warning: ', error: 'Error: ' };

interface Props {
  readonly ref: Ref<HTMLElement>;
  readonly cell: Cell;
  onLeave(): void;
}

export function HourLog({ ref, cell: { station, hourMs }, onLeave }: Props): ReactElement {
  const { value: record, state, error } = useMonitorCall('monitor.hour', { hourMs });
  const isHere = record?.hourMs === hourMs;
  return (
    <section
      ref={ref}
      className="hour-log"
      aria-label="Log"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
      tabIndex={0}
      onKeyDown={({ key }) => key === 'Escape' && onLeave()}
    >
      <h2>
        {station ?? 'Network'}, {hourText(hourMs)} GPS time
      </h2>
      {error !== null && <p role="alert">{error}</p>}
      {isHere && <Record record={record} station={station} />}
      {!isHere && state === 'done' && <p className="dimmed">The monitor has not tried this hour.</p>}
    </section>
  );
}

/** Its own lines, and those of the whole hour unless they name only other rovers. */
function linesAbout(station: string, { log, stations }: HourRecord): LogLine[] {
  const rovers = new Set(stations.filter(({ state }) => state !== 'reference').map((entry) => entry.station));
  return log.filter((line) => {
    const named = line.station ? [line.station] : line.text.split(/\W+/).filter((word) => rovers.has(word));
    return named.length === 0 || named.includes(station);
  });
}

function Record({ record, station }: { record: HourRecord; station: string | null }): ReactElement {
  const own = record.stations.find((entry) => entry.station === station);
  const lines = station === null ? record.log : linesAbout(station, record);
  return (
    <>
      {own && (
        <p>
          <span data-state={own.state}>{STATES[own.state].sign}</span> <b>{STATES[own.state].title}</b>
          {own.note && `: ${own.note}`}
        </p>
      )}
      <p className="dimmed">
        The hour{record.state !== 'solved' && ` (${STATES[record.state].title})`}: {record.summary} ·{' '}
        {count(record.attempts, 'attempt')}, the last at {clockText(record.triedAtMs)}
      </p>
      <ol>
        {lines.map(({ level, station: about, text }, rank) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a log's lines have only their order
          <li key={rank} data-level={level}>
            <span className="dimmed">{about ?? 'Network'}</span>
            <span>
              <b>{LEVELS[level]}</b>
              {text}
            </span>
          </li>
        ))}
      </ol>
    </>
  );
}
