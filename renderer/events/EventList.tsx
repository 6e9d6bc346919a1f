import { useElementSize } from '@mantine/hooks';
import { type ReactElement, type ReactNode, type Ref, useLayoutEffect, useMemo, useState } from 'react';
import { COMPONENT_TITLES } from '../../shared/chart/chart-option';
import { type EventOrder, horizontalMm } from '../../shared/events/event-list';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import type { ReviewedEvent } from '../../shared/notebook/reviews';
import { pValueText, timeText, withSigma } from '../../shared/wording';
import { useListState } from './list-state';

/** How far Page Up and Page Down go. */
export const PAGE_ROWS = 20;
/** Of each row, the heading's too. */
const ROW_PIXELS = 24;
const SPARE_ROWS = 10;
const STATUS_TEXT = { open: 'open', confirmed: '✓ confirmed', rejected: '✕ rejected' };

interface Column {
  readonly key: EventOrder['key'];
  readonly title: string;
  readonly isNumber?: boolean;
  cellOf(reviewed: ReviewedEvent): ReactNode;
}

const COLUMNS: readonly Column[] = [
  { key: 'station', title: 'Station', cellOf: ({ event }) => <span title={event.station}>{event.station}</span> },
  { key: 'onset', title: 'Onset (UTC)', cellOf: ({ event }) => timeText(event.onset) },
  {
    key: 'kind',
    title: 'Kind',
    cellOf: ({ event, kind }) => (
      <span className={kind} title={kind === event.kind ? undefined : `Detected as ${event.kind}`}>
        {kind}
        {kind !== event.kind && '*'}
        {event.evidence.given && ' (given)'}
      </span>
    ),
  },
  ...COMPONENTS.map(
    (key): Column => ({
      key,
      title: COMPONENT_TITLES[key],
      isNumber: true,
      cellOf: ({ event }) => withSigma(event.size[key], event.sigma[key]),
    }),
  ),
  {
    key: 'horizontal',
    title: 'Horiz. (mm)',
    isNumber: true,
    cellOf: ({ event }) => horizontalMm(event)?.toFixed(1) ?? '-',
  },
  { key: 'pValue', title: 'p-value', isNumber: true, cellOf: ({ event }) => pValueText(event.pValue) },
  { key: 'status', title: 'Review', cellOf: ({ status }) => STATUS_TEXT[status] },
  {
    key: 'cause',
    title: 'Cause',
    cellOf: ({ event: { cause } }) => <span title={cause?.description}>{cause?.description}</span>,
  },
  { key: 'note', title: 'Note', cellOf: ({ review }) => <span title={review?.note}>{review?.note}</span> },
];

interface Props {
  readonly ref: Ref<HTMLTableElement>;
  readonly events: readonly ReviewedEvent[];
  readonly chosenRow: number;
  onChoose(row: number): void;
  onShow(reviewed: ReviewedEvent): void;
}

/** Only the rows in sight are in the page, so that its speed does not depend on the number of events. */
export function EventList({ ref, events, chosenRow, onChoose, onShow }: Props): ReactElement {
  const { ref: measure, height } = useElementSize<HTMLDivElement>();
  const [scroller, setScroller] = useState<HTMLDivElement | null>(null);
  const [scrolledPixels, setScrolledPixels] = useState(0);
  useLayoutEffect(() => {
    if (!scroller || height === 0) return;
    const top = chosenRow * ROW_PIXELS;
    scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, top + 2 * ROW_PIXELS - scroller.clientHeight), top);
    setScrolledPixels(scroller.scrollTop);
  }, [scroller, chosenRow, height]);

  const hasCauses = useMemo(() => events.some(({ event }) => event.cause), [events]);
  const columns = COLUMNS.filter(({ key }) => key !== 'cause' || hasCauses);
  const inSight = Math.ceil(height / ROW_PIXELS);
  const first = Math.max(Math.min(Math.floor(scrolledPixels / ROW_PIXELS), events.length - inSight) - SPARE_ROWS, 0);
  const end = Math.min(first + inSight + 2 * SPARE_ROWS, events.length);
  return (
    <div ref={measure} className="event-list">
      <div ref={setScroller} onScroll={({ currentTarget }) => setScrolledPixels(currentTarget.scrollTop)}>
        <table
          ref={ref}
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's grid pattern is built on a table
          role="grid"
          tabIndex={0}
          aria-label="Events of the network"
          aria-rowcount={events.length + 1}
          aria-activedescendant={chosenRow >= first && chosenRow < end ? `event-row-${chosenRow}` : undefined}
        >
          <thead>
            <tr aria-rowindex={1} style={{ height: ROW_PIXELS }}>
              {columns.map((column) => (
                <Heading key={column.key} column={column} />
              ))}
            </tr>
          </thead>
          <tbody>
            <tr aria-hidden style={{ height: first * ROW_PIXELS }} />
            {events.slice(first, end).map((reviewed, rank) => (
              <tr
                key={reviewed.id}
                id={`event-row-${first + rank}`}
                className={reviewed.status}
                style={{ height: ROW_PIXELS }}
                aria-rowindex={first + rank + 2}
                aria-selected={first + rank === chosenRow}
                onClick={() => onChoose(first + rank)}
                onDoubleClick={() => onShow(reviewed)}
              >
                {columns.map(({ key, isNumber, cellOf }) => (
                  <td key={key} data-column={key} className={isNumber ? 'number' : undefined}>
                    {cellOf(reviewed)}
                  </td>
                ))}
              </tr>
            ))}
            <tr aria-hidden style={{ height: (events.length - end) * ROW_PIXELS }} />
          </tbody>
        </table>
      </div>
    </div>
  );
}

function Heading({ column: { key, title, isNumber = false } }: { column: Column }): ReactElement {
  const order = useListState((state) => state.order);
  const isSorted = order.key === key;
  // The largest sizes come first, and the smallest p-values. A new order is read from its top.
  const isDescending = isSorted ? !order.isDescending : isNumber && key !== 'pValue';
  const sort = (): void => useListState.setState({ order: { key, isDescending }, chosenId: null, chosenRow: 0 });
  const direction = order.isDescending ? 'descending' : 'ascending';
  return (
    <th data-column={key} className={isNumber ? 'number' : undefined} aria-sort={isSorted ? direction : undefined}>
      <button type="button" onClick={sort}>
        {title}
        {isSorted && <span aria-hidden>{order.isDescending ? '▾' : '▴'}</span>}
      </button>
    </th>
  );
}
