// The engine of the named formats: `readTable` for the rows, and the headers for whose they are and where.
import { isPositiveDefinite } from '../../../geodesy/covariance';
import type { Vector3 } from '../../../geodesy/ellipsoid';
import { LocalFrame } from '../../../geodesy/local-frame';
import { count } from '../../../wording';
import type { ReadOptions } from '../../format';
import { entriesFrom, type Logged } from '../../history/catalogue';
import type { SeriesBuilder } from '../../series-builder';
import { readTable, type Table } from '../../table/read-table';
import { Rows, type Separator } from '../../text/rows';
import type { TextFile } from '../../text/text-file';
import type { Header } from './header';
import { type HeaderMarks, sectionsOf } from './sections';
import { separatorIn } from './top';

/** What a header says of the rows below it. What a later header of the same station leaves out still holds. */
export interface Statements {
  readonly station?: string;
  readonly frame?: string;
  /** The zero of north, east and up. */
  readonly originMetres?: Vector3;
  /** Anything that settles how rows are read, which must not change within a file. */
  readonly layout?: string;
  readonly history?: readonly Omit<Logged, 'station'>[];
}

export interface NamedTable
  extends HeaderMarks,
    Pick<Table, 'columns' | 'unit' | 'fieldCounts' | 'epochOf' | 'timeScale' | 'years' | 'ranking'> {
  /** Where the file's name gives another station than its first dotted part. */
  readonly station?: string;
  /** Where a heading tells it. */
  readonly separator?: Separator;
  describe?(header: Header): Statements;
  /** May change the builder's position and covariance. `origin` is the one that the row's header states. */
  amendRow?(builder: SeriesBuilder, origin: LocalFrame | null): void;
}

interface Section {
  readonly station: string;
  readonly frame?: string;
  readonly layout?: string;
  readonly origin: LocalFrame | null;
}

const NO_FRAME = /^(unknown|n\/a|none|-*)$/i;

export function readNamed(file: TextFile, options: ReadOptions, table: NamedTable): SeriesBuilder {
  const { headers, firstRow } = sectionsOf(file, table);
  if (!firstRow) return file.fail(headers[0].lines.at(-1)?.number ?? 1, 'the file has a header but no rows below it');
  const rows = new Rows(file, table.separator ?? separatorIn(file, firstRow), firstRow);
  const stations = new Map<string, Section>();
  const firstOrigins = new Map<string, LocalFrame>();
  const logged: Logged[] = [];
  let section: Section = { station: table.station ?? file.stationFromName, origin: null };
  let [passed, uncorrelated] = [0, 0];

  const enter = (header: Header): void => {
    const said = table.describe?.(header) ?? {};
    if (said.layout && section.layout && said.layout !== section.layout) {
      file.fail(header.lines[0].number, 'this header gives other columns or units than the first; split the file here');
    }
    const station = said.station ?? section.station;
    const before = stations.get(station);
    const frame = NO_FRAME.test(said.frame ?? '') ? before?.frame : said.frame;
    const origin = said.originMetres ? new LocalFrame(said.originMetres) : (before?.origin ?? null);
    section = { station, frame, origin, layout: said.layout ?? section.layout };
    stations.set(station, section);
    if (origin && !firstOrigins.has(station)) firstOrigins.set(station, origin);
    for (const entry of said.history ?? []) logged.push({ ...entry, station });
  };
  const stationField = table.columns.findIndex(({ name }) => name === 'station');
  const endOf = (header?: Header): number => (header ? (header.lines.at(-1)?.number ?? 0) : Infinity);

  const builder = readTable({
    ...table,
    rows,
    headingLine: firstRow.number,
    dateOrder: options.dateOrder,
    timeScale: options.timeScale ?? table.timeScale ?? 'utc',
    years: options.years ?? table.years,
    station: section.station,
    stationOf: (row) => (stationField < 0 ? section.station : row.stationIn(stationField).toUpperCase()),
    skipsRow() {
      while (endOf(headers[passed]) < rows.line) enter(headers[passed++]);
      return passed < headers.length && headers[passed].lines[0].number <= rows.line;
    },
    amendRow(row, station) {
      const { frame, origin } = section;
      if (frame) row.setFrame(frame);
      table.amendRow?.(row, origin);
      if (dropImpossibleCorrelations(row.covariance)) uncorrelated++;
      const first = firstOrigins.get(station);
      if (origin && first && origin !== first) moveOrigin(row.position, origin, first);
    },
  });
  if (uncorrelated > 0)
    file.warn(null, `${count(uncorrelated, 'row')} with impossible correlations, read without them`);
  for (const [station, { originMetres }] of firstOrigins) builder.place(station, { originMetres });
  const entries = entriesFrom(file, [...new Map(logged.map((entry) => [JSON.stringify(entry), entry])).values()]);
  for (const station of new Set(entries.map((entry) => entry.station))) {
    builder.place(station, { history: entries.filter((entry) => entry.station === station) });
  }
  return builder;
}

/** Some centres print correlations beyond 1, and rounding makes others contradict each other. */
function dropImpossibleCorrelations(covariance: Float64Array): boolean {
  const isImpossible = covariance[0] > 0 && covariance[1] > 0 && covariance[2] > 0 && !isPositiveDefinite(covariance);
  if (isImpossible) covariance.fill(0, 3);
  return isImpossible;
}

function moveOrigin(positionMm: Float64Array, from: LocalFrame, to: LocalFrame): void {
  const movedMm = to.toLocalMm(from.toGeocentricMetres([positionMm[0] || 0, positionMm[1] || 0, positionMm[2] || 0]));
  for (let c = 0; c < 3; c++) if (!Number.isNaN(positionMm[c])) positionMm[c] = movedMm[c];
}
