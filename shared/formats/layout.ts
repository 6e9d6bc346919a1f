import type { ColumnName, LengthUnit } from './table/columns';
import type { DateOrder } from './text/dates';

export const TIME_SCALES = ['utc', 'gps'] as const;
export type TimeScale = (typeof TIME_SCALES)[number];

/** Years of 365.25 days from 2000-01-01 12:00, or fractions of each calendar year. */
export const YEAR_KINDS = ['julian', 'calendar'] as const;
export type YearKind = (typeof YEAR_KINDS)[number];

/** How a file was understood, for the import preview. */
export interface Layout {
  /** One for each field of a row. `name` is `-` where `--columns` has no word for it, or it is not read. */
  readonly columns: readonly { readonly label: string; readonly name: ColumnName }[];
  /** Of the coordinates that are lengths. Null if they differ. */
  readonly unit: LengthUnit | null;
  /** `gps` if the epochs were shifted to UTC. */
  readonly timeScale: TimeScale;
  /** These two only where the epochs are spelled so. */
  readonly dateOrder?: DateOrder;
  readonly years?: YearKind;
}
