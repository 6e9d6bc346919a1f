// GeoCSV from EarthScope's position service: `#` lines, a heading, and rows in metres. The long report adds X, Y, Z.
//   Datetime, delta N, delta E, delta U, Std Dev N, Std Dev E, Std Dev U, Solution
import { DAY_MS, NOON_MS } from '../../geodesy/time';
import type { Format } from '../format';
import { findLabels } from '../table/named-fields';
import { parseEpoch } from '../text/dates';
import { Rows } from '../text/rows';
import { columnsLabelled, type Fields } from './common/fields';
import { lengthUnitOf } from './common/header';
import { readNamed } from './common/read-named';
import { topOf } from './common/top';

// biome-ignore format: a line for each group of fields
const MEANINGS: Fields = {
  DATETIME: 'epoch', X: 'x', Y: 'y', Z: 'z',
  'DELTA N': 'north', 'DELTA E': 'east', 'DELTA U': 'up',
  'STD DEV N': 'snorth', 'STD DEV E': 'seast', 'STD DEV U': 'sup', 'CORR NE': 'rne', 'CORR NU': 'rnu', 'CORR EU': 'reu',
};

export const earthScopeGeoCsv: Format = {
  id: 'geocsv',
  name: 'EarthScope GeoCSV',
  read(file, options) {
    const { header } = topOf(file);
    const heading = header.has(/GeoCSV/i) ? findLabels(file, ['DATETIME', 'DELTA N']) : null;
    if (!heading) return null;
    const unitLine = header.lines.find(({ text }) => /^\W*field_unit/i.test(text));
    const units = unitLine ? Rows.fieldsOf(file, unitLine, heading.separator) : [];
    const unitOf = (field: number) => (units.length === heading.labels.length ? lengthUnitOf(units[field]) : undefined);
    return readNamed(file, options, {
      columns: columnsLabelled(heading.labels, MEANINGS).map((column, field) => ({ ...column, unit: unitOf(field) })),
      separator: heading.separator,
      unit: 'm',
      // A day's solution may be dated by its start.
      epochOf(rows) {
        const epochMs = parseEpoch(rows.text(heading.labels.indexOf('DATETIME')));
        return epochMs % DAY_MS === 0 ? epochMs + NOON_MS : epochMs;
      },
      describe: (lines) => ({
        station: lines.text(/data\/position\/(\w{4})\//i)?.toUpperCase(),
        frame: lines.text(/referenceFrame=(\w+)/i)?.toUpperCase(),
      }),
    });
  },
};
