import { quote } from '../../errors';
import { COMPONENTS } from '../../geodesy/local-frame';
import { isComment, looksLikeData, Rows, SEPARATORS, type Separator, separatorOf } from '../text/rows';
import type { Line, TextFile } from '../text/text-file';
import { AXES, EPOCH_COLUMNS, GEODETIC, hasLengthOrAngle } from './column-names';
import { type Column, columnsOf, hasColumn, isUnit, settleColumns, unitOf } from './columns';
import { columnsOfWords } from './heading-words';

/** More words than this are prose. */
const MOST_WORDS = 120;

export interface Heading {
  readonly line: Line;
  readonly separator: Separator;
  readonly columns: readonly Column[];
  /** The line below, if it holds the columns' units. */
  readonly unitLine?: Line;
}

/** The line that names an epoch and a coordinate, wherever a title has pushed it. */
export function findHeading(file: TextFile): Heading | null {
  let best: Heading | null = null;
  for (const line of file.head) {
    if (looksLikeData(line)) {
      // A title may mention a date and a direction too, so the search goes on until the data begin.
      if (best) break;
      continue;
    }
    for (const separator of SEPARATORS) {
      const labels = Rows.fieldsOf(file, line, separator);
      if (labels.length < 2 || (separator === ' ' && labels.length > MOST_WORDS)) continue;
      const heading = { line, separator, columns: separator === ' ' ? columnsOfWords(labels) : columnsOf(labels) };
      if (namesSeries(heading) && known(heading) > known(best) && !isSplitLabels(heading, best)) best = heading;
    }
  }
  return best && fittedToRows(file, withUnitLine(file, best));
}

function known(heading: Heading | null): number {
  return heading?.columns.filter(({ name }) => name !== '-').length ?? 0;
}

/** Where commas or semicolons make a heading of a line, its blanks are inside the labels. */
function isSplitLabels({ line, separator }: Heading, best: Heading | null): boolean {
  return separator === ' ' && best?.line === line && best.separator !== '\t';
}

/** One coordinate among many unknown words is more likely prose. */
function namesSeries(heading: Heading): boolean {
  const columns = settleColumns(heading.columns);
  const coordinates = [...COMPONENTS, ...AXES, ...GEODETIC].filter((name) => hasColumn(columns, [name])).length;
  const isMostlyKnown = 2 * known(heading) > columns.length;
  return hasColumn(columns, EPOCH_COLUMNS) && coordinates >= (isMostlyKnown ? 1 : 2);
}

function withUnitLine(file: TextFile, heading: Heading): Heading {
  const unitLine = file.head[file.head.indexOf(heading.line) + 1];
  const cells = unitLine ? Rows.fieldsOf(file, unitLine, heading.separator).map(unitOf) : [];
  if (!cells.some(isUnit) || cells.some((cell) => /^[+-]?[.,]?\d/.test(cell))) return heading;
  const measured = heading.columns.flatMap(({ name }, field) => (hasLengthOrAngle(name) ? field : []));
  const units = cells.filter((cell) => isUnit(cell) && !/^(utc|gps)/.test(cell));
  // Between blanks, a column with no unit leaves no trace.
  const isSparse = heading.separator === ' ' && cells.length !== heading.columns.length;
  if (isSparse && units.length !== measured.length) {
    if (isComment(unitLine)) return heading;
    file.fail(unitLine.number, 'these units cannot be matched to the columns; give each column one, or a dash');
  }
  const unitAt = (field: number): string => (isSparse ? units[measured.indexOf(field)] : cells[field]) ?? '';
  if (isComment(unitLine) && !measured.every((field) => isUnit(unitAt(field)))) return heading;
  const columns = heading.columns.map((column, field) => {
    const unit = /^-*$/.test(unitAt(field)) ? column.unit : unitAt(field);
    if (measured.includes(field) && column.unit && unit !== column.unit) {
      file.fail(unitLine.number, `${quote(column.label)} cannot also be in ${quote(unitAt(field))}`);
    }
    return { ...column, unit };
  });
  return { ...heading, columns, unitLine };
}

/** A heading may be padded with tabs, or have its own separator after a `#`. The first row shows whether it is. */
function fittedToRows(file: TextFile, heading: Heading): Heading {
  const row = file.head.find((line) => line.number > heading.line.number && looksLikeData(line));
  if (!row || Rows.fieldsOf(file, row, heading.separator, true).length >= heading.columns.length) return heading;
  const columns = heading.columns.filter(({ label }) => label !== '');
  const separator = separatorOf(row.text);
  return Rows.fieldsOf(file, row, separator).length === columns.length ? { ...heading, columns, separator } : heading;
}

/** A cursor at the rows below a heading. */
export function rowsBelow(file: TextFile, heading: Pick<Heading, 'line' | 'separator' | 'unitLine'>): Rows {
  const { start, number } = heading.unitLine ?? heading.line;
  const next = file.startOfNextLine(file.endOfLine(start, number));
  return new Rows(file, heading.separator, { number: number + 1, start: next });
}
