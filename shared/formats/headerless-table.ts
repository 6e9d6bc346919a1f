// Rows with nothing to say what they hold, or nothing that is to be believed; `--columns` and `--unit` say it.
//   20060511 -204.28 109.82 6.6 2.02 1.55 7.18
import type { Format } from './format';
import { MAX_LONG_HEADER_LINES } from './limits';
import { columnsNamed } from './table/columns';
import { findHeading, rowsBelow } from './table/heading';
import { skipperOf } from './table/other-lines';
import { readTable } from './table/read-table';
import { isComment, looksLikeData, Rows, separatorOf } from './text/rows';
import type { Line, TextFile } from './text/text-file';

export const headerlessTable: Format = {
  id: 'table',
  name: 'a table described by --columns and --unit',
  read(file, options) {
    if (!options.columns) {
      return options.format === 'table' ? file.fail(null, 'a plain table needs --columns') : null;
    }
    const rows = rowsOfTable(file);
    if (!rows) return null;
    const firstLine = rows.line + 1;
    const header = file.head.filter(({ number }) => number < firstLine);
    if (options.format !== 'table' && !header.every(isComment)) {
      file.warn(firstLine, 'the rows start here; the text above is taken for a title');
    }
    const columns = columnsNamed(options.columns);
    return readTable({
      ...options,
      rows,
      roundsToNoon: true,
      columns,
      headingLine: firstLine,
      station: file.stationFromName,
      skipsRow: skipperOf(rows, columns),
    });
  },
};

/** A cursor before the first row of data. A header may have lines of numbers too, but not in the shape of most rows. */
export function rowsOfTable(file: TextFile): Rows | null {
  const lines = file.firstLines(MAX_LONG_HEADER_LINES);
  const shapes = lines.map((line) => (looksLikeData(line) ? shapeOf(file, line) : ''));
  const counts = new Map<string, number>();
  for (const shape of shapes) if (shape !== '') counts.set(shape, (counts.get(shape) ?? 0) + 1);
  const [[usual] = []] = [...counts].sort((a, b) => b[1] - a[1]);
  if (usual === undefined) {
    const heading = findHeading(file);
    return heading && rowsBelow(file, heading);
  }
  const typical = shapes.indexOf(usual);
  // Damaged rows just above are still rows, to be refused.
  let first = typical;
  for (let above = first - 1; above >= 0 && (shapes[above] !== '' || isComment(lines[above])); above--) {
    if (shapes[above] !== '') first = above;
  }
  return new Rows(file, separatorOf(lines[typical].text), lines[first]);
}

function shapeOf(file: TextFile, line: Line): string {
  const separator = separatorOf(line.text);
  return separator + Rows.fieldsOf(file, line, separator).length;
}
