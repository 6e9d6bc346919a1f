import type { Series } from '../series/series';
import type { TimeScale, YearKind } from './layout';
import type { SeriesBuilder } from './series-builder';
import type { ColumnName, LengthUnit } from './table/columns';
import type { DateOrder } from './text/dates';
import type { TextFile } from './text/text-file';

/** What a user can say about files that do not say it themselves. */
export interface ReadOptions {
  readonly columns?: readonly ColumnName[];
  readonly unit?: LengthUnit;
  readonly dateOrder?: DateOrder;
  /** A WHATWG label, such as windows-1250. */
  readonly encoding?: string;
  /** The id of the one format to try. */
  readonly format?: string;
  readonly timeScale?: TimeScale;
  readonly years?: YearKind;
  /** A workbook's sheet, by name. */
  readonly sheet?: string;
}

export interface Format {
  /** Short, for `--format`. */
  readonly id: string;
  readonly name: string;
  /** Null for a file of another format, judged by its first lines and never by its extension; it then warns of nothing. */
  read(file: TextFile, options: ReadOptions): SeriesBuilder | null;
  /** A warning that only the finished series can give, or null. */
  doubt?(series: Series): string | null;
}
