import { type ReactElement, useRef, useState } from 'react';
import type { MonitorAlarm } from '../../shared/calls/monitor';
import type { StationEvent } from '../../shared/detection/result';
import { stationShowing } from '../../shared/events/close-up';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { timeText, withSigma } from '../../shared/wording';
import { SmallButton } from '../common/SmallButton';
import { useKeys } from '../common/useKeys';
import { showEvent } from '../events/list-state';
import { act, showStation, useShared } from '../store';
import { useMonitorCall } from './monitor-state';
import { showNewData } from './NewDataButton';
import { clockText } from './words';

const LISTED_AT_ONCE = 50;

export function Alarms(): ReactElement {
  const { value: alarms, error } = useMonitorCall('monitor.alarms', {});
  const [listed, setListed] = useState(LISTED_AT_ONCE);
  const section = useRef<HTMLElement>(null);
  useKeys({ a: () => (section.current?.querySelector<HTMLElement>('li button') ?? section.current)?.focus() });
  const open = alarms?.filter(({ acknowledgedAt }) => acknowledgedAt === null) ?? [];
  const sorted = [...open, ...(alarms?.filter(({ acknowledgedAt }) => acknowledgedAt !== null) ?? [])];
  return (
    <section ref={section} className="alarms" aria-label="Alarms" tabIndex={-1}>
      <header>
        <h2>Alarms{open.length > 0 && `: ${open.length} new`}</h2>
        {open.length > 1 && <SmallButton onClick={() => acknowledge(open, true)}>Acknowledge all</SmallButton>}
      </header>
      {error !== null && <p role="alert">{error}</p>}
      {alarms?.length === 0 && <p className="dimmed">None. One is raised when a station moves or passes a limit.</p>}
      <ul>
        {sorted.slice(0, listed).map((alarm) => (
          <AlarmEntry key={alarm.id} alarm={alarm} />
        ))}
      </ul>
      {sorted.length > listed && (
        <SmallButton onClick={() => setListed(listed + LISTED_AT_ONCE)}>More of the {sorted.length}</SmallButton>
      )}
    </section>
  );
}

function acknowledge(alarms: readonly MonitorAlarm[], isAcknowledged: boolean): void {
  void act('monitor.acknowledge', { ids: alarms.map(({ id }) => id), isAcknowledged });
}

async function showInStation({ station, at, event }: MonitorAlarm): Promise<void> {
  const stations = (await showNewData()) && useShared.getState().workspace?.stations;
  if (!stations || stations.length === 0) return;
  showStation(event ? stationShowing(event, stations).id : station, Date.parse(event?.onset ?? at));
}

async function showInEvents({ station, onset }: StationEvent): Promise<void> {
  if (await showNewData()) showEvent(station, Date.parse(onset));
}

function AlarmEntry({ alarm }: { alarm: MonitorAlarm }): ReactElement {
  const { station, at, acknowledgedAt, event, limit } = alarm;
  const isOpen = acknowledgedAt === null;
  return (
    <li data-level={isOpen ? (limit?.level ?? 'alarm') : undefined}>
      <h3>
        {station}: {event ? verdictText(event) : `${limit.level} limit passed`}
      </h3>
      {event ? <Motion event={event} /> : <p>{limit.message}</p>}
      <p className="dimmed">
        {event && `Onset ${timeText(event.onset)}, raised`}
        {limit && 'Raised'} {timeText(at)} UTC
      </p>
      {!isOpen && <p className="dimmed">✓ Acknowledged {clockText(acknowledgedAt)}</p>}
      <div className="buttons">
        <SmallButton variant={isOpen ? 'filled' : 'default'} onClick={() => acknowledge([alarm], isOpen)}>
          {isOpen ? 'Acknowledge' : 'Reopen'}
        </SmallButton>
        <SmallButton onClick={() => showInStation(alarm)}>Show in Station</SmallButton>
        {event && <SmallButton onClick={() => showInEvents(event)}>Show in Events</SmallButton>}
      </div>
    </li>
  );
}

function verdictText({ kind, alarm }: StationEvent): string {
  const verdict = kind === 'reference' ? 'the reference moved' : kind;
  return alarm && alarm.kind !== kind ? `${verdict} (raised as ${alarm.kind})` : verdict;
}

function Motion({ event: { size, sigma, explanation } }: { event: StationEvent }): ReactElement {
  const sizes = COMPONENTS.filter((name) => size[name] !== null).map(
    (name) => `${name[0].toUpperCase()} ${withSigma(size[name], sigma[name])}`,
  );
  return <p title={explanation}>{sizes.join(', ')} mm</p>;
}
