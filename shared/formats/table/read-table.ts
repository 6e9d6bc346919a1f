import { SeriesBuilder } from '../series-builder';
import type { Rows } from '../text/rows';
import { Cells } from './cells';
import { type Column, faultOfColumns, type LengthUnit, settleColumns } from './columns';
import { EpochColumn, type EpochOptions } from './epoch-column';

export interface Table extends EpochOptions {
  readonly rows: Rows;
  readonly columns: readonly Column[];
  /** The line to blame for a fault in the columns. */
  readonly headingLine: number;
  /** For a table with no station column. */
  readonly station: string;
  /** For columns that state no unit. X, Y, Z and the height beside a latitude default to metres. */
  readonly unit?: LengthUnit;
  /** The least and the most fields of a row, where columns that are not read may be left off or added at its end. */
  readonly fieldCounts?: readonly [number, number];
  /** A format's own reading of a row's station. */
  stationOf?(builder: SeriesBuilder): string;
  /** Whether a line is no row, such as the header that a second pasted file brings along. */
  skipsRow?(rows: Rows): boolean;
  /** May change the builder's position and covariance before a row is added, or place its station. */
  amendRow?(builder: SeriesBuilder, station: string, epochMs: number): void;
  /** Of the rows of one epoch, the one of the highest rank is kept; `preferred` says which that is. */
  readonly ranking?: { readonly preferred: string; rankOf(rows: Rows): number };
}

/** Reads the rows of any table whose columns are known, from a heading, a format or `--columns`. */
export function readTable(table: Table): SeriesBuilder {
  const { rows, ranking } = table;
  const failInHeading = (cause: string): never => rows.file.fail(table.headingLine, cause);
  const fault = faultOfColumns(table.columns);
  if (fault) failInHeading(fault);

  const columns = settleColumns(table.columns);
  const cells = new Cells(table.columns, table.unit, failInHeading);
  const epochs = new EpochColumn(table.columns, table);
  const [stationField, frameField] = ['station', 'frame'].map((name) => columns.findIndex((one) => one.name === name));
  const [leastFields, mostFields] = table.fieldCounts ?? [columns.length, columns.length];
  const { hasLocalSigmas } = cells;
  const builder = new SeriesBuilder(rows, cells.frame, { hasLocalSigmas, preferred: ranking?.preferred });
  const { field: firstField, label: firstLabel } = cells.values[0];
  // Files pasted one after another bring their headings along.
  const repeatsHeading = (): boolean =>
    rows.startsWithLetter(firstField) && rows.text(firstField).toLowerCase() === firstLabel.toLowerCase();
  while (rows.next()) {
    if (repeatsHeading() || table.skipsRow?.(rows)) continue;
    if (rows.length > mostFields) epochs.rejoin(rows);
    rows.expectFields(Math.min(Math.max(rows.length, leastFields), mostFields));
    const epochMs = epochs.read(rows);
    const station = table.stationOf?.(builder) ?? (stationField < 0 ? table.station : builder.stationIn(stationField));
    cells.fill(builder);
    if (frameField >= 0) builder.setFrame(rows.repeatedText(frameField));
    table.amendRow?.(builder, station, epochMs);
    builder.add(station, epochMs, ranking?.rankOf(rows));
  }
  const named = columns.map(({ label, name }) => ({ label, name }));
  builder.layout = { columns: named, unit: cells.lengthUnit, ...epochs.spelling };
  return builder;
}
