import { describe, expect, test } from 'vitest';
import { parseColumnList } from '../../../shared/formats/table/columns';
import { toIso } from '../../../shared/geodesy/time';
import { expectClose, expectWithin } from '../../support/numbers';
import { readText } from '../../support/series';

const HEADING = 'station,epoch,north,east,up,snorth,seast,sup';
const ROWS = ['AB01,2023-03-02T12:00:00Z,1.5,-2.25,3,1,2,3', 'AB01,2023-03-21T12:00:00Z,4.5,5,-6.5,0.5,1,4'];
const CLEAN = `${HEADING}\n${ROWS.join('\n')}\n`;
const table = (...rows) => `${HEADING}\n${rows.join('\n')}\n`;
const withDates = (first, second) =>
  CLEAN.replace('2023-03-02T12:00:00Z', first).replace('2023-03-21T12:00:00Z', second);
const utf16 = (text) => Buffer.from(text, 'utf16le');

function expectClean({ network }) {
  expect(network).toMatchObject([{ station: 'AB01' }]);
  expect([...network[0].epochsMs].map(toIso)).toEqual(['2023-03-02T12:00:00Z', '2023-03-21T12:00:00Z']);
  expectClose(network[0].positionsMm, [1.5, -2.25, 3, 4.5, 5, -6.5]);
  expectClose(network[0].covariancesMm2, [1, 4, 9, 0, 0, 0, 0.25, 1, 16, 0, 0, 0]);
}

describe('reads like the clean file, with no warning', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'CR LF': CLEAN.replaceAll('\n', '\r\n'),
      'CR alone, and no last newline': CLEAN.trim().replaceAll('\n', '\r'),
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': utf16(`\ufeff${CLEAN}`),
      'UTF-16, big-endian and unmarked': utf16(CLEAN).swap16(),
      'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
      tabs: CLEAN.replaceAll(',', '\t'),
      'blanks, also inside the time': CLEAN.replaceAll(',', '   ').replaceAll('T12', ' 12'),
      quotes: CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'a title, empty rows and comments': `Date and north of our mark, 2023\n\n${table(ROWS[0], ',,,,,,,', '# rain', ROWS[1])}\n`,
      'a heading behind #': `# ${CLEAN}`,
      'a repeated heading': table(ROWS[0], HEADING, ROWS[1]),
      'trailing separators': CLEAN.replaceAll('\n', ',\n'),
      'newest first': table(ROWS[1], ROWS[0]),
      'another letter case': table(ROWS[0], ROWS[1].toLowerCase()).replace(HEADING, HEADING.toUpperCase()),
      'a typographic minus': CLEAN.replace('-2.25', '−2.25'),
      'other names, order and units':
        'Date;East [cm];north (m);Site;Up_mm;Sigma North;sigma_e;Up Std. Deviation (mm)\n' +
        '2.3.2023;-0.225;0.0015;AB01;3;0.001;0.2;3\n21. 3. 2023;0.5;0.0045;AB01;-6.5;0.0005;0.1;4\n',
      'date and time apart': withDates('2023-03-02,12:00', '2023-03-21,12:00:00').replace('epoch', 'date,time'),
      'bare dates': withDates('2023-03-02', '20230321'),
      'time zones': withDates('2023-03-02T13:00+01:00', '2023-03-21 06:30:00-0530'),
      'month first': withDates('3/2/2023 12:00 PM', '3/21/2023 12:00 PM'),
      'day first': withDates('02/03/2023', '21/03/2023'),
      'month names': withDates('2-Mar-2023', '"March 21, 2023"'),
      'days of the year': withDates('2023-061', '2023080'),
      MJD: withDates('60005.5', '60024.5'),
      'a row of units': CLEAN.replace('\n', '\n,UTC,mm,[mm],(mm),mm,mm,millimetres\n'),
      'a rule under the heading': CLEAN.replace('\n', '\n-------- ------\n'),
      'a pasted title': `Our mark\n${table(ROWS[0], 'Our mark', HEADING, ROWS[1])}`,
      'a remark beside the table': table(`${ROWS[0]},rain`, `${ROWS[1]},`).replace('sup', 'sup,').replaceAll(',', ';'),
      'a bare sigma behind each value':
        'Site Date North mm Sigma East mm Sigma Up mm Sigma\n' +
        'AB01 2023-03-02 1.5 1 -2.25 2 3 3\nAB01 2023-03-21 4.5 0.5 5 1 -6.5 4\n',
      'the order of a short date in its heading': withDates('03/02/23', '03/21/23')
        .replace('epoch', 'epoch (mm/dd/yy)')
        .replace(/north,east,up/, 'north_mm,east_mm,up_mm'),
      'a frame that stays': table(...ROWS.map((row) => `${row},ETRS89`)).replace('sup', 'sup,frame'),
      'days of the year with no leading zeros': withDates('2023/61', '2023/80'),
      'seconds of the day': withDates('2023-03-02,43200', '2023-03-21,43200').replace('epoch', 'epoch,time (s)'),
      'a tab behind the #': `#,${CLEAN}`.replaceAll(',', '\t'),
      'a heading between blanks above commas': CLEAN.replace(HEADING, `# ${HEADING.replaceAll(',', ' ')}`),
      'whole MJD': withDates('60005', '60024').replace('epoch', 'mjd'),
    }),
  )('%s', (_name, content) => {
    const read = readText(content);
    expectClean(read);
    expect(read.warnings).toEqual([]);
  });
});

test('the geocentric layout is turned to north, east and up about its first position', () => {
  const rows = ['2023-01-02,6378137.003,0.002,0.001', '2023-01-01,6378137,0,0'].map(
    (row) => `G,${row},9e-6,4e-6,1e-6,3e-7,2e-7,1e-7`,
  );
  const [series] = readText(`station,epoch,x,y,z,cxx,cyy,czz,cxy,cxz,cyz\n${rows.join('\n')}\n`).network;
  expect(series.originMetres).toEqual([6378137, 0, 0]);
  expectWithin(series.positionsMm, [0, 0, 0, 1, 2, 3], 1e-5);
  expectClose(series.covariancesMm2.slice(6), [1, 4, 9, 0.1, 0.2, 0.3]);
});

test('a file may hold many stations in any order', () => {
  const { network } = readText(
    table('B,2023-01-02,4,0,0,1,1,1', 'A,2023-01-01,7,0,0,1,1,1', 'B,2023-01-01,3,0,0,1,1,1'),
  );
  expect(network.map(({ station, positionsMm }) => [station, ...positionsMm])).toEqual([
    ['B', 3, 0, 0, 4, 0, 0],
    ['A', 7, 0, 0],
  ]);
});

test('a station whose name begins like a comment is no comment', () => {
  const { network } = readText('station,date,north_mm\n*A,2023-01-01,1\n% a remark\n-ABC,2023-01-01,2\n');
  expect(network.map(({ station }) => station)).toEqual(['*A', '-ABC']);
});

describe('a headerless table', () => {
  const content = '  20230302 x 0.15 -0.225 0.3 0.1 0.2 0.3\n  20230321 y 0.45 0.5 -0.65 0.05 0.1 0.4\n';
  const columns = parseColumnList('epoch,-,north,east,up,snorth,seast,sup');

  test('is read by --columns and --unit, and named by its file', () => {
    expectClean(readText(content, { columns, unit: 'cm' }, 'data.v2/ab01.raw.txt'));
    expectClean(readText(content.replaceAll('.', ','), { columns, unit: 'cm' }, 'ab01'));
  });

  test('is never guessed at', () => {
    expect(() => readText(content)).toThrow(/site.csv, line 1: unknown format.*--columns/);
    expect(() => readText(content, { columns })).toThrow(/line 1: "north" has no unit; give --unit/);
  });

  test("does not lend its unit to Posun's own layout in the same call", () => {
    expectClean(readText(CLEAN, { columns, unit: 'm' }));
  });

  test.each([
    ['Julian years', ['2023.1650', '2023.1677', '2023.1704']],
    ['fractions of the calendar year', ['2023.1658', '2023.1685', '2023.1712']],
  ])('in %s says which kind of year it found', (kind, years) => {
    const read = readText(years.map((year) => `${year} 1.0 2.0\n`).join(''), {
      columns: ['epoch', 'north', 'east'],
      unit: 'mm',
    });
    expectWithin(read.network[0].epochsMs[0], Date.parse('2023-03-02T12:00Z'), 30 * 60_000);
    expect(read.warnings.join()).toContain(kind);
  });
});

describe('warns', () => {
  test('of repeated epochs and NaN, counting them', () => {
    const { network, warnings } = readText(
      table(
        'A,2023-01-02,1,1,1,1,1,1',
        'A,2023-01-01,NaN,,nan,1,1,1',
        'A,2023-01-03,3,3,NaN,1,1,1',
        'A,2023-01-04,4,4,4,,1,1',
        'A,2023-01-02,2,2,2,1,1,1',
      ),
    );
    expect([...network[0].positionsMm]).toEqual([2, 2, 2, 3, 3, Number.NaN, Number.NaN, 4, 4]);
    expect(warnings).toEqual([
      'site.csv: 1 row left out for NaN or empty values',
      'site.csv: 2 rows kept without a NaN or empty component',
      'site.csv: 1 repeated epoch; the last row of each is kept',
    ]);
  });

  test('of a code page that it had to assume, and takes the one that it is told', () => {
    const content = Buffer.from(CLEAN.replaceAll('AB01', '\x8e\xc8A'), 'latin1');
    expect(readText(content)).toMatchObject({
      network: [{ station: 'ŽÈA' }],
      warnings: [expect.stringContaining('--encoding')],
    });
    expect(readText(content, { encoding: 'windows-1250' })).toMatchObject({
      network: [{ station: 'ŽČA' }],
      warnings: [],
    });
  });

  test('of columns that it does not read, and of a unit that it assumes', () => {
    expect(readText('date,north,east,rms\n2023-01-01,1,2,3\n').warnings).toEqual([
      'site.csv, line 1: columns not read: "rms"',
      expect.stringContaining('read as mm'),
    ]);
  });

  test('of a file cut inside its last number', () => {
    const rows = [1, 2, 3, 4, 5].map((day) => `A,2023-01-0${day},1,1,1,1,1,12.25`);
    expect(readText(table(...rows).slice(0, -5)).warnings).toEqual([expect.stringMatching(/line 6: .*cut short/)]);
  });
});

test.each([
  ['an empty file', ' \n\n', 'line 1: the file is empty'],
  ['binary data', Uint8Array.of(65, 10, 0, 1, 2, 200), 'line 2: this is binary data'],
  ['a workbook', Uint8Array.of(0x50, 0x4b, 3, 4, 0), 'line 1: this is a zip archive or a workbook'],
  ['prose', 'Dear colleague,\nthe station has moved.\n', 'line 1: unknown format'],
  ['a heading alone', `${HEADING}\n`, 'line 1: the file ends without one usable epoch'],
  [
    'a cut row',
    CLEAN.slice(0, -12),
    'line 3: the row has 5 fields where 8 are expected; the file seems to be cut short',
  ],
  ['a stray comma', CLEAN.replaceAll('\n', ',\n').replace('4.5', '4,5'), 'line 3: the row has 9 fields where 8'],
  ['a garbled number', CLEAN.replace('4.5', '4.5x'), 'line 3: north is not a number: "4.5x"'],
  ['a hexadecimal number', CLEAN.replace('4.5', '0x10'), 'line 3: north is not a number'],
  ['an overflow', CLEAN.replace('4.5', '1e300'), 'line 3: a coordinate is larger than the Earth'],
  [
    'a day that does not exist',
    withDates('2023-02-30', '2023-03-21'),
    'line 2: the epoch "2023-02-30" is not a valid date',
  ],
  ['an hour that does not exist', CLEAN.replace('T12', 'T25'), 'line 2: the epoch "2023-03-02T25:00:00Z" is not'],
  ['day and month alike', withDates('02/03/2023', '04/03/2023'), 'line 2: day and month cannot be told apart'],
  ['a comma that may mean thousands', CLEAN.replace('4.5', '"4,500"'), 'line 3: with north the file has both'],
  ['a zero sigma', CLEAN.replace('0.5,1,4', '0,1,4'), 'line 3: the covariance is not positive definite'],
  ['a negative sigma', CLEAN.replace('0.5,1,4', '1,-1,4'), 'line 3: the covariance is not positive definite'],
  [
    'a correlation above one',
    'epoch,x,y,z,cxx,cyy,czz,cxy,cxz,cyz\n2023-01-01,6378137,0,0,1e-6,1e-6,1e-6,2e-6,0,0\n',
    'line 2: the covariance is not positive definite',
  ],
  ['kilometres', 'epoch,x,y,z\n2023-01-01,6378.137,0,0\n', 'line 2: x, y, z lie 6378 m from the geocentre'],
  ['half a covariance', 'epoch,x,y,z,cxx,cyy\n', 'line 1: the covariance lacks czz'],
  ['an unknown unit', CLEAN.replace('north', 'north (ft)'), 'line 1: "north (ft)" is not in mm, cm or m'],
  ['short names with no unit', 'date,N,E,U\n2023-01-01,1,2,3\n', 'line 1: "N" has no unit'],
  ['a two-digit year', withDates('21/03/23', '22/03/23'), 'line 2: day, month and year cannot be told apart'],
  ['a date that a spreadsheet rounded', withDates('2.02306E+06', '2.02308E+06'), 'line 2: the epoch "2.02306E+06"'],
  ['two units for a column', 'date,north (m)\n,mm\n2023-01-01,1\n', 'line 2: "north (m)" cannot also be in "mm"'],
  ['whole years alone', 'year,north_mm\n2021,1\n2022,2\n', 'line 2: the years are whole'],
  ['swapped angles', 'date,lat,lon,h\n2023-01-01,121.4,25,31\n', 'line 2: 121.4 is no latitude'],
  [
    'sigmas in degrees',
    'date,lat,lon,h,slat,slon,sh\n2023-01-01,0,0,0,1e-8,1e-8,0.003\n',
    'line 2: "slat" is too small',
  ],
  ['an endless line', `${CLEAN}${'1'.repeat(20_000)}`, 'line 4: the line is longer than 10000 bytes'],
])('%s is refused with file, line and cause', (_name, content, message) => {
  expect(() => readText(content)).toThrow(`site.csv, ${message}`);
});

test('--date-order settles day and month', () => {
  const [{ epochsMs }] = readText(withDates('02/03/2023', '04/03/2023'), { dateOrder: 'mdy' }).network;
  expect([...epochsMs].map(toIso)).toEqual(['2023-02-03T12:00:00Z', '2023-04-03T12:00:00Z']);
});

test('one fraction, however late in the file, makes every MJD an instant rather than a day', () => {
  const days = [...Array.from({ length: 1500 }, (_, day) => 58000 + day), 60005.25];
  const [{ epochsMs }] = readText(`mjd,north (mm)\n${days.map((mjd) => `${mjd},1\n`).join('')}`).network;
  expect([epochsMs[0], epochsMs.at(-1)].map(toIso)).toEqual(['2017-09-04T00:00:00Z', '2023-03-02T06:00:00Z']);
});
