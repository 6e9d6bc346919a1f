import type { ReadOptions } from '../../../shared/formats/format';
import type { SeriesFile } from '../../../shared/formats/registry';
import { AXIS_CORRELATIONS, LOCAL_CORRELATIONS } from '../../../shared/formats/table/column-names';
import type { ColumnName } from '../../../shared/formats/table/columns';
import type { TextFile } from '../../../shared/formats/text/text-file';
import { cutOf, widthOf } from './cut';
import { withPlainEpoch } from './guess-columns';

const CORRELATIONS: readonly ColumnName[] = [...LOCAL_CORRELATIONS, ...AXIS_CORRELATIONS];

/** The options by which a plain table comes closest to what a format has read. */
export function asTable({ formatId, layout }: SeriesFile, file: TextFile): ReadOptions {
  const { unit, timeScale, dateOrder, years } = layout;
  // RTKLIB has roots of covariances in the place of correlations.
  const named = layout.columns.map(({ name }) => (formatId === 'rtklib' && CORRELATIONS.includes(name) ? '-' : name));
  const { rows } = cutOf(file, named);
  const columns = Array.from({ length: widthOf(rows) }, (_, at) => named[at] ?? '-');
  return {
    format: 'table',
    columns: formatId === 'table' || formatId === 'csv' ? columns : withPlainEpoch(columns, rows),
    unit: unit ?? undefined,
    timeScale: timeScale === 'utc' ? undefined : timeScale,
    dateOrder,
    years,
  };
}
