// Rows with nothing to say what they hold; `--columns` and `--unit` do.
//   20060511 -204.28 109.82 6.6 2.02 1.55 7.18
import type { Format } from './format';
import { readTable } from './table/read-table';
import { isComment, looksLikeData, Rows, separatorOf } from './text/rows';

export const headerlessTable: Format = {
  name: 'a table described by --columns and --unit',
  read(file, options) {
    const { columns } = options;
    const first = file.head.find(looksLikeData);
    if (!columns || !first) return null;
    const skipped = file.head.filter((line) => line.number < first.number && !isComment(line));
    if (skipped.length > 0) file.warn(first.number, 'the rows start here; the text above is taken for a title');
    return readTable({
      ...options,
      rows: new Rows(file, separatorOf(first.text), first),
      columns: columns.map((name) => ({ name, label: name })),
      headingLine: first.number,
      station: file.stationFromName,
    });
  },
};
