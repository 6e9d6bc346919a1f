import { Table, UnstyledButton } from '@mantine/core';
import type { ReactElement } from 'react';
import type { StationComparison } from '../../shared/comparison/result';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { sizesText, timeText } from '../../shared/wording';
import { TableExport, type TableRow } from '../common/TableExport';
import { showStation } from '../store';

/** The paper's test can raise thousands of events, and so many rows would freeze the window. */
const MOST_ROWS = 500;

/** A row for each onset and a column for each model, so that an event which rests on one model stands out. */
export function EventsByModel({ result: { id, models } }: { result: StationComparison }): ReactElement {
  const byOnset = models.map(({ events }) => new Map(events.map((event) => [event.onset, event])));
  const onsets = [...new Set(byOnset.flatMap((events) => [...events.keys()]))].sort();
  if (onsets.length === 0) return <p className="hint">None of these models finds an event.</p>;
  const rows = (): TableRow[] =>
    models.flatMap(({ name, events }) =>
      events.map(({ onset, kind, size, pValue }) => {
        const sizes = Object.fromEntries(COMPONENTS.map((component) => [`${component}Mm`, size[component]]));
        return { station: id, model: name, onset, kind, ...sizes, pValue };
      }),
    );
  return (
    <div className="side-by-side">
      <Table aria-label="Events of each model" stickyHeader highlightOnHover tabularNums verticalSpacing={1} fz={13}>
        {onsets.length > MOST_ROWS && (
          <Table.Caption>
            The last {MOST_ROWS} of {onsets.length} onsets; the export has them all.
          </Table.Caption>
        )}
        <Table.Thead>
          <Table.Tr>
            <Table.Th scope="col">Onset (UTC)</Table.Th>
            {models.map(({ name }) => (
              <Table.Th scope="col" key={name}>
                {name}
              </Table.Th>
            ))}
            <Table.Td ta="right">
              <TableExport name={`${id} events by model`} rows={rows} />
            </Table.Td>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {onsets.slice(-MOST_ROWS).map((onset) => (
            <Table.Tr key={onset}>
              <Table.Td>
                <UnstyledButton
                  className="link"
                  title="Show in the Station view"
                  onClick={() => showStation(id, Date.parse(onset))}
                >
                  {timeText(onset)}
                </UnstyledButton>
              </Table.Td>
              {models.map(({ name }, rank) => {
                const event = byOnset[rank].get(onset);
                return <Table.Td key={name}>{event ? `${event.kind} ${sizesText(event.size)}` : '-'}</Table.Td>;
              })}
              <Table.Td />
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
