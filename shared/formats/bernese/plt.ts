// Bernese PLT, of ADDNEQ2 and COMPAR: residuals in metres, in three rows an epoch and with no header.
// After the name come the file's number, the component (1 north, 2 east, 3 up), the residual, the MJD and its sigma.
//   ABCD 12345M001     28 1   0.00061   53190.49983                0.00016 -0.51450E-01  0.37357E+01
import { fromMjd } from '../../geodesy/time';
import type { Format } from '../format';
import { ComponentRows } from '../named/common/component-rows';
import { columnsAfterName, type Fields, layoutOf } from '../named/common/fields';
import { epochAsWritten } from '../named/common/remarks';
import { isMjd, mostRows, separatorIn, topOf } from '../named/common/top';
import { SeriesBuilder } from '../series-builder';
import { Rows } from '../text/rows';

const FIELDS: Fields = { file: '-', component: '-', residual: '-', MJD: 'mjd', sigma: '-' };

export const bernesePlt: Format = {
  id: 'plt',
  name: 'Bernese PLT',
  read(file) {
    const { header, rowLines, rows: firstRows } = topOf(file);
    const components = new Set(firstRows.map((row) => row[wordsOfName(row) + 1]));
    if (!mostRows(file, (row) => wordsOfName(row) > 0) || !['1', '2', '3'].every((one) => components.has(one)))
      return null;
    if (header.texts.some((text) => /\bmjd\b/i.test(text))) return null;
    const rows = new Rows(file, separatorIn(file, rowLines[0]), rowLines[0]);
    const builder = new SeriesBuilder(rows, 'local');
    const epochs = new ComponentRows(builder);
    let numbers = 0;
    while (rows.next()) {
      const words = wordsOfName(Array.from({ length: rows.length }, (_, field) => rows.text(field)));
      if (words < 0) rows.fail('expected a station, a number, a component from 1 to 3, a residual and an MJD');
      numbers ||= rows.length - words;
      rows.expectFields(words + numbers);
      builder.layout ??= layoutOf(columnsAfterName(words, FIELDS), 'm');
      const epochMs = epochAsWritten(rows.text(words + 3), fromMjd(rows.number(words + 3, 'the MJD')));
      const sigmaMm = numbers > 4 ? 1000 * rows.number(words + 4, 'the sigma') : Number.NaN;
      // A station's name gets a new suffix at each discontinuity, so only its first word counts.
      const station = builder.stationIn(0).split(' ')[0].toUpperCase();
      epochs.add(station, epochMs, +rows.text(words + 1) - 1, 1000 * rows.number(words + 2, 'the residual'), sigmaMm);
    }
    file.warn(null, 'a PLT file holds residuals, read as north, east, up in m; what its model took up does not show');
    return epochs.finish();
  },
};

/** -1 for a row of another kind. */
function wordsOfName(row: readonly string[]): number {
  return row.findIndex(
    (word, at) =>
      at > 0 &&
      at < 5 &&
      /^\d+$/.test(word) &&
      /^[123]$/.test(row[at + 1]) &&
      /[.,]/.test(row[at + 2]) &&
      isMjd(row[at + 3]),
  );
}
