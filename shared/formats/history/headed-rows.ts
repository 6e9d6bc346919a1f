// A plain table whose heading names its columns.
import { quote } from '../../errors';
import { count } from '../../wording';
import { boundedLines } from '../bernese/lines';
import { EPOCH_PARTS } from '../table/column-names';
import { type Column, type ColumnName, columnsOf, EPOCH_COLUMNS, hasColumn, settleColumns } from '../table/columns';
import { Rows, SEPARATORS, type Separator } from '../text/rows';
import type { Line, TextFile } from '../text/text-file';
import { splitAtDate } from './table-date';
import { isRow, type TableRow } from './table-row';

type Role = 'station' | 'date' | 'kind' | 'description' | 'unread';

export interface HistoryHeading {
  readonly line: Line;
  readonly separator: Separator;
  readonly columns: readonly Column[];
  readonly roles: readonly Role[];
}

/** Of a label's letters alone, in lower case. The words for a station and a date are those of a series. */
const KIND_LABEL = /^(event|change)?(kind|type|category|class)$/;
const DESCRIPTION_LABEL =
  /^(event)?(desc(r|ription)?|(comment|note|remark|detail|event|change)s?|what|text|cause|reason|info(rmation)?)$/;
const OTHER_DATE_LABEL = /^(when|onset|(event|change|start)(date|time)|date(of\w+|installed))$/;
const DATE_COLUMNS: readonly ColumnName[] = [...EPOCH_COLUMNS, ...EPOCH_PARTS];

function headingOf(file: TextFile, line: Line, separator: Separator): HistoryHeading {
  const cells = Rows.fieldsOf(file, line, separator);
  // Between blanks, `Time (UTC)` arrives as two words.
  const labels = separator === ' ' ? cells.filter((cell) => !/^[([]/.test(cell)) : cells;
  const words = labels.map((label) => label.toLowerCase().replace(/[([].*|[^a-z]/g, ''));
  const named = columnsOf(labels).map(
    (column, field): Column => (OTHER_DATE_LABEL.test(words[field]) ? { ...column, name: 'epoch' } : column),
  );
  const columns = settleColumns(named);
  const roles = columns.map(({ name }, field): Role => {
    if (KIND_LABEL.test(words[field])) return 'kind';
    if (DESCRIPTION_LABEL.test(words[field])) return 'description';
    return name === 'station' ? 'station' : DATE_COLUMNS.includes(name) ? 'date' : 'unread';
  });
  return { line, separator, columns, roles };
}

/** Of the lines above the rows, the one that names a date and the most other columns. */
export function findHistoryHeading(file: TextFile): HistoryHeading | null {
  const known = (heading: HistoryHeading | null): number =>
    heading?.roles.filter((role) => role !== 'unread').length ?? 0;
  let best: HistoryHeading | null = null;
  let datedLines = 0;
  for (const line of file.head) {
    if (SEPARATORS.some((separator) => splitAtDate(Rows.fieldsOf(file, line, separator)))) {
      // A title or two may have a date as well.
      if (isRow(line.text) && (best || ++datedLines > 2)) break;
      continue;
    }
    if (datedLines > 0 && !isRow(line.text)) continue;
    for (const separator of SEPARATORS) {
      const heading = headingOf(file, line, separator);
      const isProse = 2 * known(heading) <= heading.roles.length && (separator === ' ' || !isRow(line.text));
      if (hasColumn(heading.columns, EPOCH_COLUMNS) && !isProse && known(heading) >= known(best)) {
        if (best?.line !== line || known(heading) > known(best)) best = heading;
      }
    }
  }
  return best;
}

export function headedRows(file: TextFile, heading: HistoryHeading): { dateColumns: Column[]; rows: TableRow[] } {
  const { columns, roles, separator } = heading;
  const labelsOf = (role: Role): string[] =>
    columns.filter(({ label }, field) => roles[field] === role && label !== '').map(({ label }) => quote(label));
  const twins = columns.filter(({ name }, field) => name !== '-' && columns.findIndex((c) => c.name === name) < field);
  if (twins.length > 0) file.fail(heading.line.number, `${quote(twins[0].label)} is a second ${twins[0].name} column`);
  if (labelsOf('unread').length > 0)
    file.warn(heading.line.number, `columns not read: ${labelsOf('unread').join(', ')}`);

  const rows: TableRow[] = [];
  for (const line of boundedLines(file, heading.line)) {
    // Files pasted one after another bring their headings along.
    if (!isRow(line.text) || line.text.trim() === heading.line.text.trim()) continue;
    const written = Rows.fieldsOf(file, line, separator);
    const cells = inColumns(separator === ' ' ? withWholeDate(written, heading) : written, heading);
    if (!cells) {
      return file.fail(
        line.number,
        `the row has ${count(written.length, 'field')} under ${count(roles.length, 'label')}`,
      );
    }
    const of = (role: Role): string[] => roles.flatMap((one, field) => (one === role ? (cells[field] ?? '') : []));
    const text = (role: Role): string => of(role).filter(Boolean).join('; ');
    const [station, kind, description, unread] = (['station', 'kind', 'description', 'unread'] as const).map(text);
    rows.push({ line: line.number, dateCells: of('date'), station, kind, description, unread });
  }
  return { dateColumns: columns.filter((_, field) => roles[field] === 'date'), rows };
}

/** Between blanks a date may be several words, and a cell that is left empty leaves no trace. */
function withWholeDate(words: readonly string[], { columns, roles }: HistoryHeading): readonly string[] {
  const field = columns.findIndex(({ name }) => name === 'epoch' || name === 'mjd');
  const dated = field < 0 ? null : splitAtDate(words);
  if (!dated) return words;
  const { before, date, after } = dated;
  const lacking = Array.from({ length: Math.max(0, field - before.length) }, () => '');
  // The time of day has joined its date.
  const clock = columns[field + 1]?.name === 'time' && !/^\d{4,6}$/.test(after[0] ?? '') ? [''] : [];
  // So has `POTS 14106M003` its station, unless a description stands there to take the words.
  const isNameAlone = field === 1 && roles[0] === 'station';
  return [...lacking, ...(isNameAlone && before.length > 1 ? [before.join(' ')] : before), date, ...clock, ...after];
}

/** The cells beyond the heading's count are words of the description. Null if there is none to take them. */
function inColumns(cells: readonly string[], { roles, separator }: HistoryHeading): readonly string[] | null {
  const surplus = cells.length - roles.length;
  if (surplus <= 0) return cells;
  const field = roles.lastIndexOf(roles.includes('description') ? 'description' : 'kind');
  if (field < 0) return null;
  const words = cells
    .slice(field, field + surplus + 1)
    .join(separator === ',' || separator === ';' ? `${separator} ` : ' ');
  return [...cells.slice(0, field), words, ...cells.slice(field + surplus + 1)];
}
