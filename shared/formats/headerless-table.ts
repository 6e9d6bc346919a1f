// Rows with nothing to say what they hold; `--columns` and `--unit` do.
//   20060511 -204.28 109.82 6.6 2.02 1.55 7.18
import type { Format } from './format';
import { readTable } from './table/read-table';
import { looksLikeData, Rows, separatorOf } from './text/rows';

export const headerlessTable: Format = {
  name: 'a table described by --columns and --unit',
  recognises: (file, { columns }) => columns !== undefined && file.head.some(looksLikeData),
  read(file, { columns = [], unit, dateOrder }) {
    const data = file.head.slice(file.head.findIndex(looksLikeData));
    const skipped = file.head.filter(({ number, text }) => number < data[0].number && !/^\s*[#%*]/.test(text));
    if (skipped.length > 0) file.warn(data[0].number, 'the rows start here; the text above is taken for a title');
    return readTable({
      rows: new Rows(file, separatorOf(data[0].text), data[0]),
      columns: columns.map((name) => ({ name, label: name })),
      headingLine: data[0].number,
      station: file.stationFromName,
      unit,
      dateOrder,
    });
  },
};
