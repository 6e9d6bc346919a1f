import { Table, UnstyledButton } from '@mantine/core';
import { Fragment, type ReactElement, useState } from 'react';
import { COMPONENT_TITLES } from '../../shared/chart/chart-option';
import { isAbrupt } from '../../shared/chart/chart-series';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import type { ReviewedEvent } from '../../shared/notebook/reviews';
import { pValueText, timeText, withSigma } from '../../shared/wording';
import { ReviewControls } from '../events/ReviewControls';
import { zoomTo } from '../replay/playhead';

/** The paper's test can raise thousands of events on a long series, and so many rows would freeze the window. */
const MOST_ROWS = 300;
const STATUS_SIGNS = { open: '', confirmed: ' ✓', rejected: ' ✕' };

interface Props {
  /** Any other station among the events is the reference. */
  readonly station: string;
  readonly events: readonly ReviewedEvent[];
  /** The events of a baseline are no station's own. */
  readonly isReviewable: boolean;
}

export function EventTable({ station, events, isReviewable }: Props): ReactElement {
  const [openOnset, setOpenOnset] = useState<string | null>(null);
  if (events.length === 0) return <p className="events no-events">No events at this station.</p>;
  const hasAlarms = events.some(({ event }) => event.alarm);
  const hasCauses = events.some(({ event }) => event.cause);
  const choose = (onset: string): void => {
    setOpenOnset(onset === openOnset ? null : onset);
    if (onset !== openOnset) zoomTo(Date.parse(onset));
  };
  return (
    <div className="events">
      <Table
        aria-label="Events"
        stickyHeader
        highlightOnHover
        tabularNums
        verticalSpacing={1}
        horizontalSpacing={7}
        fz={12}
      >
        {events.length > MOST_ROWS && (
          <Table.Caption>
            The last {MOST_ROWS} of {events.length} events; the Events view lists them all.
          </Table.Caption>
        )}
        <Table.Thead>
          <Table.Tr>
            <Table.Th>Onset (UTC)</Table.Th>
            <Table.Th>Kind</Table.Th>
            {COMPONENTS.map((component) => (
              <Table.Th key={component} ta="right">
                {COMPONENT_TITLES[component]}
              </Table.Th>
            ))}
            <Table.Th ta="right">p-value</Table.Th>
            {hasAlarms && <Table.Th ta="right">Alarm (UTC)</Table.Th>}
            <Table.Th>{hasCauses ? 'Likely cause, or why' : 'Why'}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {events.slice(-MOST_ROWS).map((reviewed) => {
            const { event, kind, status } = reviewed;
            const isOpen = event.onset === openOnset;
            return (
              <Fragment key={`${event.station} ${event.onset} ${event.alarm?.at}`}>
                <Table.Tr className={status}>
                  <Table.Td>
                    <UnstyledButton
                      className="onset"
                      title="Zoom to this event"
                      aria-expanded={isOpen}
                      onClick={() => choose(event.onset)}
                    >
                      {timeText(event.onset)}
                    </UnstyledButton>
                  </Table.Td>
                  <Table.Td fw={isAbrupt(reviewed) ? 600 : undefined} title={status}>
                    {event.evidence.given && kind === 'jump' ? 'your step' : kind}
                    {event.station !== station && ` (${event.station})`}
                    {STATUS_SIGNS[status]}
                  </Table.Td>
                  {COMPONENTS.map((component) => (
                    <Table.Td key={component} ta="right">
                      {withSigma(event.size[component], event.sigma[component])}
                    </Table.Td>
                  ))}
                  <Table.Td ta="right">{pValueText(event.pValue)}</Table.Td>
                  {hasAlarms && <Table.Td ta="right">{event.alarm ? timeText(event.alarm.at) : '-'}</Table.Td>}
                  <Table.Td className="why" title={event.explanation}>
                    {!isOpen && (event.cause ? <b>{event.cause.description}</b> : event.explanation)}
                  </Table.Td>
                </Table.Tr>
                {isOpen && (
                  <Table.Tr ref={reveal}>
                    <Table.Td className="opened-event" colSpan={hasAlarms ? 8 : 7}>
                      <p>{event.explanation}</p>
                      {isReviewable && <ReviewControls reviewed={reviewed} />}
                    </Table.Td>
                  </Table.Tr>
                )}
              </Fragment>
            );
          })}
        </Table.Tbody>
      </Table>
    </div>
  );
}

function reveal(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' });
}
