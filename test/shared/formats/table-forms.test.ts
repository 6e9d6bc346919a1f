// Every way to save a table, combined at random, against the numbers that it was made from.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contentOf } from '../../../electron/service/sources';
import { expectClose, expectWithin } from '../../support/numbers';
import { readText } from '../../support/series';
import { rowsXml, STYLE, styled, workbookOf } from '../../support/workbook';

const DAY_MS = 86_400_000;
const STATION = 'Žilina';
/** Some fall after the 12th of their month, and one pair is a day apart. */
const DAYS = [0, 1, 14, 29, 45, 46];
const VALUES_MM = DAYS.map((day) => [1.5 + day, -2.25 * day, 30 - day / 4, 1, 1.5 + day / 10, 3]);
const MM_IN = { mm: 1, cm: 10, m: 1000 };

const pad = (value, digits = 2) => String(value).padStart(digits, '0');
function partsOf(epochMs) {
  const date = new Date(epochMs);
  const y = date.getUTCFullYear();
  const yearDays = (Date.UTC(y + 1, 0, 1) - Date.UTC(y, 0, 1)) / DAY_MS;
  const days = (epochMs - Date.UTC(y, 0, 1)) / DAY_MS;
  const mjd = 40587 + epochMs / DAY_MS;
  const [m, d, doy] = [date.getUTCMonth() + 1, date.getUTCDate(), Math.ceil(days)];
  const month = date.toUTCString().slice(8, 11);
  return {
    y,
    m,
    d,
    doy,
    mjd,
    month,
    iso: date.toISOString(),
    year: y + days / yearDays,
    gpsDay: Math.floor(mjd) - 44244,
  };
}

/** The labels, and a row's cells. */
const DATES = [
  [['epoch'], ({ iso }) => [iso]],
  [['Date'], ({ iso }) => [iso.slice(0, 10)]],
  [['Time (UTC)'], ({ iso }) => [`${iso.slice(0, 10)} 12:00:00`]],
  [['Date', 'Time'], ({ y, m, d }) => [`${d}. ${m}. ${y}`, '12:00']],
  [['Date'], ({ y, m, d }) => [`${d}. ${m}. ${y}`]],
  [['Date'], ({ y, m, d }) => [`${d}. ${m}. ${y} 12:00`]],
  [['Datum'], ({ y, m, d }) => [`${pad(d)}.${pad(m)}.${y}`]],
  [['Date'], ({ y, m, d }) => [`${m}/${d}/${y}`]],
  [['Date'], ({ y, m, d }) => [`${m}/${d}/${y} 12:00 PM`]],
  [['Date'], ({ y, m, d }) => [`${pad(d)}/${pad(m)}/${y}`]],
  [['Date'], ({ y, month, d }) => [`${d} ${month} ${y}`]],
  [['Date'], ({ y, month, d }) => [`${month} ${d}, ${y}`]],
  [['Date'], ({ y, m, d }) => [10_000 * y + 100 * m + d]],
  [['mjd'], ({ mjd }) => [mjd]],
  [['Date (MJD)'], ({ mjd }) => [Math.floor(mjd)]],
  [['Decimal year'], ({ year }) => [year]],
  [['Date'], ({ y, doy }) => [1000 * y + doy]],
  [['doy'], ({ y, doy }) => [`${y}-${pad(doy, 3)}`]],
  [['Date'], ({ y, doy }) => [`${y}/${pad(doy, 3)}`]],
  [['Date'], ({ y, doy }) => [`${y} ${pad(doy, 3)}`]],
  [['Epoch'], ({ y, doy }) => [`${y}:${pad(doy, 3)}:43200`]],
  [['Date'], ({ y, doy }) => [(1000 * y + doy) / 1000]],
  [['Year', 'Day of year'], ({ y, doy }) => [y, doy]],
  [['Year', 'Month', 'Day'], ({ y, m, d }) => [y, m, d]],
  [['YYYY', 'MM', 'DD', 'HH', 'MM', 'SS'], ({ y, m, d }) => [y, m, d, 12, 0, 0]],
  [['GPS week', 'dow'], ({ gpsDay }) => [Math.floor(gpsDay / 7), gpsDay % 7]],
];
const NAMES = [
  ['Site', 'North', 'East', 'Up', 'Sigma North', 'Sigma East', 'Sigma Up'],
  ['station', 'north', 'east', 'up', 'snorth', 'seast', 'sup'],
  ['Station name', 'dN', 'dE', 'dU', 'sig_n', 'sig_e', 'sig_u'],
  ['ID', 'Northing', 'Easting', 'Height', 'north_err', 'east_err', 'height_err'],
];
const UNIT_SPELLINGS = ['# (@)', '# [@]', '#_@', '# @', 'below'];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => Buffer.from(text.replaceAll('Ž', '\x8e'), 'latin1'),
];

const forms = fc.record({
  firstDay: fc.integer({ min: 9000, max: 22_000 }),
  date: fc.constantFrom(...DATES),
  names: fc.constantFrom(...NAMES),
  units: fc.array(fc.constantFrom('mm', 'cm', 'm'), { minLength: 6, maxLength: 6 }),
  unitSpelling: fc.constantFrom(...UNIT_SPELLINGS),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6, 7], { minLength: 8 }),
  separator: fc.constantFrom(',', ', ', ';', '\t', ' ', '   ', 'workbook'),
  hasDecimalCommas: fc.boolean(),
  title: fc.constantFrom([], ['Monitoring of the dam, 2023'], ['Date and north of our mark', '', 'Made 21. 3. 2023']),
  mark: fc.constantFrom('', '', '#', '# '),
  hasEmptyRows: fc.boolean(),
  isNewestFirst: fc.boolean(),
  newline: fc.constantFrom('\n', '\r\n'),
  encode: fc.constantFrom(...ENCODINGS),
});

/** The heading, perhaps a row of units, and the rows, each a list of cells. */
function tableOf({ date: [dateLabels, dateCells], names, units, unitSpelling, order, isNewestFirst }, epochsMs) {
  const arranged = (station, date, values) => order.flatMap((column) => [[station], date, ...values][column]);
  const isBelow = unitSpelling === 'below';
  const labels = units.map((unit, c) => (isBelow ? '#' : unitSpelling).replace('#', names[c + 1]).replace('@', unit));
  const rows = epochsMs.map((epochMs, row) =>
    arranged(
      STATION,
      dateCells(partsOf(epochMs)),
      VALUES_MM[row].map((mm, c) => Number((mm / MM_IN[units[c]]).toFixed(6))),
    ),
  );
  return {
    heading: [
      arranged(names[0], dateLabels, labels),
      ...(isBelow
        ? [
            arranged(
              '',
              dateLabels.map(() => ''),
              units,
            ),
          ]
        : []),
    ],
    rows: isNewestFirst ? rows.reverse() : rows,
  };
}

function saved(form, { heading, rows }) {
  const { separator, title, hasEmptyRows } = form;
  const body = hasEmptyRows ? [[], ...rows.slice(0, 2), rows[0].map(() => ''), ...rows.slice(2), []] : rows;
  if (separator === 'workbook') {
    const asDate = (cell) =>
      /^\d{4}-\d\d-\d\d$/.test(cell) ? styled(STYLE.date, 25569 + Date.parse(cell) / DAY_MS) : cell;
    const table = rowsXml([...heading, ...body.map((cells) => cells.map(asDate))], title.length, +hasEmptyRows);
    return contentOf({
      name: 'site.xlsx',
      content: workbookOf({ Data: rowsXml(title.map((line) => [line])) + table }),
    });
  }
  const field = (cell) => {
    const text = typeof cell === 'number' && form.hasDecimalCommas ? String(cell).replace('.', ',') : String(cell);
    return separator[0] === ',' && text.includes(',') ? `"${text}"` : text;
  };
  const line = (cells) => cells.map(field).join(separator);
  const lines = [...title, ...heading.map((cells) => form.mark + line(cells)), ...body.map(line), ''];
  return form.encode(lines.join(form.newline));
}

test('any combination of forms reads like the clean table', () => {
  fc.assert(
    fc.property(forms, (form) => {
      const epochsMs = DAYS.map((day) => (form.firstDay + day + 0.5) * DAY_MS);
      const content = saved(form, tableOf(form, epochsMs));
      const shown = Buffer.from(content).toString().replaceAll('\0', '');
      try {
        const { network, warnings } = readText(content);
        expect(network).toMatchObject([{ station: STATION }]);
        expect([...network[0].epochsMs]).toEqual(epochsMs);
        expectWithin(
          network[0].positionsMm,
          VALUES_MM.map((row) => row.slice(0, 3)),
          1e-9,
        );
        expectClose(
          network[0].covariancesMm2,
          VALUES_MM.map((row) => [...row.slice(3).map((mm) => mm ** 2), 0, 0, 0]),
        );
        expect(warnings.filter((warning) => !/--encoding|--years/.test(warning))).toEqual([]);
      } catch (error) {
        throw new Error(`${error.message}\n${shown}`);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 600) },
  );
});
