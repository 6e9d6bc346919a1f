import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseColumnList } from '../../../shared/formats/table/columns';
import { countFilledLines } from '../../../shared/formats/text/line-count';
import { Rows } from '../../../shared/formats/text/rows';
import { TextFile } from '../../../shared/formats/text/text-file';
import { toGeodetic } from '../../../shared/geodesy/ellipsoid';
import { toIso } from '../../../shared/geodesy/time';
import { needsSamples } from '../../support/needs';
import { expectClose, expectWithin } from '../../support/numbers';
import { readSample } from '../../support/samples';
import { readText } from '../../support/series';

const epochsOf = (text, options) => [...readText(text, options).network[0].epochsMs].map(toIso);

test('latitude, longitude and height become north, east and up, with sigmas in metres or in degrees', () => {
  // On the equator of GRS80, a degree is 110 574.3 m along the meridian and 111 319.5 m along the parallel.
  const rows = '2023-01-01,0,0,10,0.001,1e-8,0.003\n2023-01-02,1e-7,2e-7,10.005,0.001,1e-8,0.003\n';
  const [series] = readText(`date,lat,lon,height,sigma_n,slon (deg),sigma_h\n${rows}`).network;
  expect(series.originMetres).toEqual([6378147, 0, 0]);
  expectWithin(series.positionsMm, [0, 0, 0, 11.0574, 22.2639, 5], 1e-3);
  expectWithin(series.covariancesMm2.slice(0, 6), [1, 1.113195 ** 2, 9, 0, 0, 0], 1e-5);
});

test('beside north and east, latitude and longitude are not the position', () => {
  const { network, layout } = readText('date,lat,lon,north_mm,east_mm,height_cm\n2023-01-01,48,17,1,2,3\n');
  expect([...network[0].positionsMm]).toEqual([1, 2, 30]);
  expect(layout.columns.map(({ name }) => name)).toEqual(['epoch', '-', '-', 'north', 'east', 'up']);
  expect(layout.unit).toBeNull();
});

test('correlations make covariances', () => {
  const text = 'epoch,north,east,up,snorth,seast,sup,corr_en,r_eu,rnu\n2023-01-01,0,0,0,1,2,4,0.5,0.25,-0.1\n';
  expectClose(readText(text).network[0].covariancesMm2, [1, 4, 16, 1, -0.4, 2]);
});

test('a change of frame is a processing change, whatever the order of the rows', () => {
  const rows = ['2023-01-04,IGS20', '2023-01-01,IGb14', '2023-01-03,igs20', '2023-01-02,'];
  expect(readText(`date,frame,north_mm\n${rows.join(',1\n')},1\n`).network).toMatchObject([
    {
      referenceFrame: 'IGS20',
      processingChanges: [{ epochMs: Date.parse('2023-01-03T12:00Z'), cause: 'frame: IGb14 → IGS20' }],
    },
  ]);
});

describe('time', () => {
  // GPS week 2254 began on 2023-03-19, when GPS time was 18 s ahead of UTC.
  const kinematic = 'GPS week,seconds,north_mm\n2254,30,1\n2254,60,2\n';

  test('a kinematic table in GPS time is shifted to UTC, and sessions are not', () => {
    expect(epochsOf(kinematic)).toEqual(['2023-03-19T00:00:12Z', '2023-03-19T00:00:42Z']);
    expect(epochsOf('week,sow,north_mm\n2254,43200,1\n2254,129600,2\n')[0]).toBe('2023-03-19T12:00:00Z');
  });

  test('--time-scale overrules either way', () => {
    expect(epochsOf(kinematic, { timeScale: 'utc' })[0]).toBe('2023-03-19T00:00:30Z');
    expect(epochsOf('date,north_mm\n2023-03-19,1\n', { timeScale: 'gps' })).toEqual(['2023-03-19T11:59:42Z']);
  });

  test.each([
    // 4.5 × 365.25 days after 2000-01-01 12:00, and half of the 366 days of 2004.
    ['julian', '2004-07-02T03:00:00Z'],
    ['calendar', '2004-07-02T00:00:00Z'],
  ])('--years %s', (years, epoch) => {
    const { network, warnings, layout } = readText('year,north_mm\n2004.5,1\n', { years });
    expect([toIso(network[0].epochsMs[0]), warnings, layout.years]).toEqual([epoch, [], years]);
  });

  test('decimal years that are noons to their last digit are noons, and others stay as they are', () => {
    const years = (...values) => epochsOf(`year,north_mm\n${values.join(',1\n')},1\n`);
    expect(years('2023.1658', '2023.1685')).toEqual(['2023-03-02T12:00:00Z', '2023-03-03T12:00:00Z']);
    // 0.1658 × 365 days are 60 days, 12 h 24 min 29 s.
    expect(years('2023.1658', '2023.1659')[0]).toBe('2023-03-02T12:24:29Z');
  });

  test("a spreadsheet's count of days is read, with a warning", () => {
    const { network, warnings } = readText('date,north_mm\n35981,1\n');
    expect([toIso(network[0].epochsMs[0]), warnings]).toEqual([
      '1998-07-05T12:00:00Z',
      [expect.stringContaining('1900')],
    ]);
  });

  test('two times of day in one row must agree', () => {
    expect(() => epochsOf('date,time,north_mm\n2023-03-21 12:00,06:00,1\n')).toThrow('is not a valid date');
  });

  test('single letters take their meaning from their neighbours', () => {
    expect(epochsOf('Y M D h m s N E U\n2023 3 21 6 30 15.5 1 2 3\n', { unit: 'm' })).toEqual([
      '2023-03-21T06:30:15.500Z',
    ]);
  });
});

describe('--format table', () => {
  const header = `${'A line of prose\n'.repeat(150)}1 2\nEnd of header\ndate,north (m),east (m)\n`;
  const options = { format: 'table', columns: parseColumnList('date, e, n'), unit: 'cm' };

  test('reads the rows below any header by --columns', () => {
    const { network } = readText(`${header}2023-01-01,1,2\n% note\n2023-01-02,3,4\n-DATA\n`, options);
    expect([...network[0].positionsMm]).toEqual([20, 10, Number.NaN, 40, 30, Number.NaN]);
  });

  test('does not take a damaged first row for the header', () => {
    const text = `${header}2023-01-01,1\n2023-01-02,3,4\n2023-01-03,3,4\n2023-01-04,3,4\n`;
    expect(() => readText(text, options)).toThrow('line 154: the row has 2 fields where 3');
  });
});

describe('the unlabelled samples', () => {
  needsSamples();
  const read = (path, list, unit) => readSample(path, { columns: parseColumnList(list), unit });
  const spanOf = ({ epochsMs }) => [epochsMs.length, ...[0, -1].map((at) => toIso(epochsMs.at(at)).slice(0, 13))];

  test.each(['year,month,day,east,north,up', 'Y M D E N U', 'yyyy,mm,dd,de,dn,du', 'date,east,north,up'])(
    'IQQE by %s',
    (list) => {
      const series = read('formats/IQQE.txt.gz', list, 'm');
      expect(spanOf(series)).toEqual([4268, '2002-09-09T12', '2020-03-30T12']);
      expectClose(series.positionsMm.slice(0, 3), [-149.16134, 89.6616231, -55.5501258]);
    },
  );

  test.each(['epoch,lon,lat,height', 'doy,longitude,latitude,h', 'yyyyddd,lon,lat,up'])('BANC by %s', (list) => {
    const series = read('formats/BANC.txt', list);
    expect(spanOf(series)).toEqual([358, '2016-11-01T12', '2017-10-31T12']);
    expectWithin(Object.values(toGeodetic(series.originMetres)), [24.99765515, 121.44211252, 31.086], 1e-8);
  });
});

test("the numbers that are found with a row's fields agree with Number to the last bit", () => {
  const cells = fc.array(fc.stringMatching(/^-?\d{1,10}(\.\d{0,12})?(e-?\d)?$/), { minLength: 1, maxLength: 70 });
  fc.assert(
    fc.property(cells, fc.constantFrom(',', ' ', '\t'), (texts, separator) => {
      const file = new TextFile('a', Buffer.from(`0.5\n${texts.join(separator)}`));
      const rows = new Rows(file, separator, file.head[0]);
      const read = () => rows.next() && Array.from({ length: rows.length }, (_, field) => rows.number(field, 'it'));
      expect([read(), read()]).toEqual([[0.5], texts.map(Number)]);
    }),
  );
});

describe('lines are counted', () => {
  const count = (bytes) =>
    countFilledLines(bytes, (line, cause) => {
      throw new Error(`${line}: ${cause}`);
    });

  test('as a plain split counts them', () => {
    const bytes = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(9, 10, 13, 14, 138, 141)), { maxLength: 60 });
    fc.assert(
      fc.property(bytes, (values) => {
        const lines = String.fromCharCode(...values).split(/[\r\n]/);
        expect(count(Uint8Array.of(10, ...values).subarray(1))).toBe(lines.filter(Boolean).length);
      }),
      { numRuns: 1000 },
    );
  });

  test('up to the limits', () => {
    expect(count(Buffer.alloc(2e7, '1\n'))).toBe(1e7);
    expect(() => count(Buffer.alloc(2e7 + 1, '1\n'))).toThrow('10000001: the limit is 10000000 rows');
    expect(() => count(Buffer.alloc(4e7, `1${'\n'.repeat(99)}`))).toThrow('30000001: the limit is 30000000 lines');
    expect(() => readText(Buffer.alloc(4e6, '\n'))).toThrow('line 3000001: the limit is 3000000 empty lines');
  });
});
