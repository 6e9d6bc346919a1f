// The front of the report: what was found, in a few lines and three tables.
import { COMPONENT_TITLES } from '../chart/chart-option';
import type { ByComponent } from '../detection/result';
import { largestSizeMm } from '../events/event-list';
import { editText, lostReviewText } from '../events/wording';
import { COMPONENTS } from '../geodesy/local-frame';
import type { Review } from '../notebook/entries';
import { EVENT_KINDS, isJump, STATUSES } from '../notebook/reviews';
import { count, pValueText, timeText, withSigma } from '../wording';
import { type Column, type Content, facts, html, type Markup, table } from './markup';
import { MOST_CLOSE_UPS, type ReportedEvent, type ReportedStation, type Subject } from './subject';
import { timeline } from './timeline';

export function summarySection(subject: Subject): Markup {
  const { stations, events, networkSize } = subject;
  const epochs = stations.reduce((sum, { summary }) => sum + summary.epochs, 0);
  const firstMs = Math.min(...stations.map(({ entry }) => entry.firstMs));
  const lastMs = Math.max(...stations.map(({ entry }) => entry.lastMs));
  const having = (field: 'kind' | 'status', value: string): number =>
    events.filter((one) => one[field] === value).length;
  const kinds = EVENT_KINDS.filter((kind) => having('kind', kind) > 0).map((kind) =>
    count(having('kind', kind), kind === 'reference' ? 'reference jump' : kind),
  );
  const [largest] = events
    .filter(
      (one) => isJump(one) && one.status !== 'rejected' && (one.status === 'confirmed' || !one.event.evidence.given),
    )
    .sort((a, b) => largestSizeMm(b.event) - largestSizeMm(a.event));
  const given = events.filter(({ event }) => event.evidence.given).length;
  const found = `${kinds.join(', ')}${given > 0 ? `; ${given} of them given by the user` : ''}`;
  const among = networkSize > stations.length ? ` of the ${networkSize} filtered together` : '';
  return html`${[
    facts([
      [
        'Data',
        `${count(stations.length, 'station')}${among}, ${count(epochs, 'epoch')}, ${timeText(firstMs)} to ${timeText(lastMs)} UTC`,
      ],
      ['Events', events.length > 0 ? found : 'None was found.'],
      ['Reviews', events.length > 0 && STATUSES.map((status) => `${having('status', status)} ${status}`).join(', ')],
      [
        'Largest jump',
        largest && html`No. ${numberOf(largest)}, ${timeText(largest.event.onset)}. ${largest.event.explanation}`,
      ],
    ]),
    stations.length > 1 && [timeline(subject), stationTable(stations)],
  ]}`;
}

function componentColumns<Row>(
  unit: string,
  valuesOf: (row: Row) => [ByComponent, ByComponent],
  decimals = 1,
): Column<Row>[] {
  return COMPONENTS.map((component) => ({
    title: COMPONENT_TITLES[component].replace('mm', unit),
    style: 'number',
    cellOf: (row) => {
      const [values, sigmas] = valuesOf(row);
      return withSigma(values[component], sigmas[component], decimals);
    },
  }));
}

function stationTable(stations: readonly ReportedStation[]): Markup {
  const link = (one: ReportedStation): Markup =>
    html`<a href="#station-${stations.indexOf(one) + 1}">${one.entry.id}</a>`;
  const columns: Column<ReportedStation>[] = [
    { title: 'Station', style: 'text', cellOf: link },
    { title: 'First', cellOf: ({ summary }) => summary.first.slice(0, 10) },
    { title: 'Last', cellOf: ({ summary }) => summary.last.slice(0, 10) },
    { title: 'Epochs', style: 'number', cellOf: ({ summary }) => summary.epochs },
    { title: 'Outliers', style: 'number', cellOf: ({ summary }) => summary.outliers },
    ...componentColumns<ReportedStation>('mm/yr', ({ summary }) => [summary.velocity, summary.velocitySigma], 2),
    { title: 'Events', style: 'number', cellOf: ({ events }) => events.length },
  ];
  return table('Stations', columns, stations);
}

function numberOf({ number, closeUpAt }: ReportedEvent): Content {
  return closeUpAt === null ? number : html`<a href="#event-${number}">${number}</a>`;
}

export function kindText({ event, kind }: ReportedEvent): string {
  const remarks = [event.evidence.given && 'given', kind !== event.kind && `detected as ${event.kind}`].filter(Boolean);
  return remarks.length > 0 ? `${kind} (${remarks.join('; ')})` : kind;
}

export function noteOf(review: Review | null): Content {
  return review?.note && html`<span class="note">${review.note}</span>`;
}

export function eventsSection({ events }: Subject): Markup {
  if (events.length === 0) return html`<p>No events were found.</p>`;
  const columns: Column<ReportedEvent>[] = [
    { title: 'No.', style: 'number', cellOf: numberOf },
    { title: 'Station', style: 'text', cellOf: ({ event }) => event.station },
    { title: 'Onset (UTC)', cellOf: ({ event }) => timeText(event.onset) },
    { title: 'Kind', style: 'text', cellOf: (one) => (isJump(one) ? html`<b>${kindText(one)}</b>` : kindText(one)) },
    ...componentColumns<ReportedEvent>('mm', ({ event }) => [event.size, event.sigma]),
    { title: 'p-value', style: 'number', cellOf: ({ event }) => pValueText(event.pValue) },
    { title: 'Review', cellOf: ({ status }) => html`<span class="${status}">${status}</span>` },
  ];
  return html`${[
    events.length > MOST_CLOSE_UPS &&
      html`<p>Of ${events.length} events, ${MOST_CLOSE_UPS} have a close-up: those reviewed or given, then jumps, then the most significant. A report on fewer stations or a shorter span shows the others.</p>`,
    table('Events', columns, events, remarksOn),
  ]}`;
}

function remarksOn({ event: { cause }, review }: ReportedEvent): Content {
  const note = noteOf(review);
  return cause ? html`<div>Likely cause: ${cause.description}</div>${note}` : note;
}

const STATION_COLUMN: Column<{ station: string }> = {
  title: 'Station',
  style: 'text',
  cellOf: ({ station }) => station,
};

export function lostSection({ lost }: Subject): Markup {
  const columns: Column<Review>[] = [
    STATION_COLUMN,
    { title: 'The event as it was (UTC; north / east / up)', style: 'text', cellOf: lostReviewText },
    { title: 'Reviewed (UTC)', cellOf: reviewedText },
  ];
  return html`<p>This run found no event that answers to these reviews.</p>${table('Reviews without an event', columns, lost, noteOf)}`;
}

export function reviewedText({ reviewedAt }: Review): string {
  return timeText(reviewedAt).slice(0, 16);
}

export function editsSection({ edits }: Subject): Markup {
  const columns: Column<Subject['edits'][number]>[] = [
    STATION_COLUMN,
    { title: 'Edit (UTC)', style: 'text', cellOf: editText },
  ];
  return html`<p>The results were fitted with these edits. The data themselves are unchanged.</p>${table('Edits', columns, edits)}`;
}
