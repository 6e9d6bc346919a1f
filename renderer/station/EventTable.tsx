import { Table, UnstyledButton } from '@mantine/core';
import type { ReactElement } from 'react';
import { COMPONENT_TITLES } from '../../shared/chart/chart-option';
import type { StationEvent } from '../../shared/detection/result';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { pValueText, timeText, withSigma } from '../../shared/wording';

/** The paper's test can raise thousands of events on a long series, and so many rows would freeze the window. */
const MOST_ROWS = 1000;

interface Props {
  /** Any other station among the events is the reference. */
  readonly station: string;
  readonly events: readonly StationEvent[];
  onShow(event: StationEvent): void;
}

export function EventTable({ station, events, onShow }: Props): ReactElement {
  if (events.length === 0) return <p className="events no-events">No events at this station.</p>;
  const hasAlarms = events.some(({ alarm }) => alarm);
  return (
    <div className="events">
      <Table aria-label="Events" stickyHeader highlightOnHover tabularNums verticalSpacing={1} fz={13}>
        {events.length > MOST_ROWS && (
          <Table.Caption>
            The last {MOST_ROWS} of {events.length} events; posun detect prints them all.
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
            <Table.Th>Why</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {events.slice(-MOST_ROWS).map((event) => (
            <Table.Tr key={`${event.station} ${event.alarm?.at ?? event.onset}`}>
              <Table.Td>
                <UnstyledButton className="onset" title="Zoom to this event" onClick={() => onShow(event)}>
                  {timeText(event.onset)}
                </UnstyledButton>
              </Table.Td>
              <Table.Td fw={event.kind === 'jump' || event.kind === 'reference' ? 600 : undefined}>
                {event.kind}
                {event.station !== station && ` (${event.station})`}
              </Table.Td>
              {COMPONENTS.map((component) => (
                <Table.Td key={component} ta="right">
                  {withSigma(event.size[component], event.sigma[component])}
                </Table.Td>
              ))}
              <Table.Td ta="right">{pValueText(event.pValue)}</Table.Td>
              {event.alarm && <Table.Td ta="right">{timeText(event.alarm.at)}</Table.Td>}
              <Table.Td className="why">
                <details>
                  <summary>{event.explanation}</summary>
                </details>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
