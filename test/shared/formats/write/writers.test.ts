import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writerOf } from '../../../../shared/formats/write/conversion';
import { decimal } from '../../../../shared/formats/write/fields';
import { fileNameOf, wordsOf } from '../../../../shared/formats/write/names';
import { dayIso, FIRST_MS, readText, seriesOf } from '../../../support/series';
import { offsetsIn, rowsOf, written } from '../../../support/written';

// Day 0 is 2020-01-01 12:00: MJD 58849.5, the Wednesday of GPS week 2086, and 7305 days = 20 Julian years after J2000.
const still = (days) => seriesOf(days.map((day) => [day, 0, 0, 0]));
/** On the equator at Greenwich, north is Z, east is Y and up is X. */
const AT_GREENWICH = {
  ...seriesOf([
    [0, 0, 0, 0],
    [1, 1500, -20, 3],
  ]),
  covariancesMm2: Float64Array.of(1, 4, 9, 0, 0, 0, 1, 4, 9, 0.2, 0.6, -1.8),
  originMetres: [6378237.25, 0, 0],
  referenceFrame: 'IGS20',
};

describe('by hand', () => {
  // 1.5 m is 1.5 / (6335439.327 + h) rad of latitude, and 0.02 m is 0.02 / (6378137 + h) rad of longitude.
  test('tenv3, whose arcs lie on the ellipsoid', () => {
    expect(written(AT_GREENWICH, 'tenv3').text.split('\n')[2]).toBe(
      'TEST 20JAN02 2020.0027 58850 2086 4    0.0      0 -0.020000         0  1.500000   100  0.253000  0.0000' +
        ' 0.002000 0.001000 0.003000  0.100000 -0.300000  0.200000   0.0000135655   -0.0000001797   100.25300',
    );
  });

  test('pos, under a header of 37 lines', () => {
    const lines = written(AT_GREENWICH, 'pos').text.split('\n');
    expect(lines.slice(4, 9)).toEqual([
      'First Epoch   : 20200101 120000',
      'Last Epoch    : 20200102 120000',
      'Release Date  : 20250203 040506',
      'XYZ Reference position :   6378237.25000        0.00000        0.00000 (IGS20)',
      'NEU Reference position :     0.0000000000    0.0000000000  100.25000 (IGS20/WGS84)',
    ]);
    expect(lines[38]).toBe(
      ' 20200102 120000 58850.5000  6378237.25300       -0.02000        1.50000  0.00300  0.00200  0.00100 -0.300' +
        '  0.200  0.100       0.0000135653  359.9999998203  100.25300     1.50000  -0.02000   0.00300    0.00100' +
        '  0.00200  0.00300  0.100  0.200 -0.300 posun',
    );
  });

  test('neu', () => {
    expect(rowsOf(written(AT_GREENWICH, 'neu').text)[1].join(' ')).toBe(
      '2020.00273785 1.500000 -0.020000 0.003000 0.001000 0.002000 0.003000',
    );
  });

  test('mom, as east, north and up', () => {
    const { texts } = written(AT_GREENWICH, 'mom');
    expect(Object.entries(texts).map(([name, text]) => [name, ...rowsOf(text)[1]])).toEqual([
      ['TEST_0.mom', '58850.500000', '-20.000000'],
      ['TEST_1.mom', '58850.500000', '1500.000000'],
      ['TEST_2.mom', '58850.500000', '3.000000'],
    ]);
  });
});

test('numbers are rounded as toFixed rounds them', () => {
  fc.assert(
    fc.property(fc.integer(), fc.integer({ min: 0, max: 9 }), (seventh, decimals) => {
      const value = seventh / 7e3;
      const [own, theirs] = [decimal(value, decimals), value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '')];
      // A value that ends in 5 is a tie, which either may break either way.
      if (seventh % 7 !== 0) expect(own).toBe(theirs);
    }),
    { numRuns: 2000 },
  );
  expect([decimal(-0.9999996, 6), decimal(-4e-7, 6)]).toEqual(['-1.000000', '0.000000']);
});

describe('offsets', () => {
  const event = (kind, day, station = 'TEST') => ({ kind, event: { station, onset: dayIso(day) } });
  const declared = (day, more = {}) => ({ kind: 'offset', atMs: FIRST_MS + day * 864e5, isDayOnly: false, ...more });
  const days = [0, 1, 2, 3, 4, 5, 6, 20, 21, 22];

  test("are the station's jumps, the reference's, and changes of frame, at the midnight before", () => {
    const series = { ...still(days), processingChanges: [{ epochMs: FIRST_MS + 864e5 }] };
    const events = [event('jump', 20), event('reference', 2, 'REF'), event('jump', 3, 'ELSE')];
    events.push(event('excursion', 4), event('transient', 5));
    expect(offsetsIn(written(series, 'mom', { events }).text)).toEqual([58850, 58851, 58869]);
    // Hector takes a year of a neu for the day floor(365.25 (year − 1970) + 40587.1).
    const years = offsetsIn(written(series, 'neu', { events }).text);
    expect(years.map((year) => Math.floor(365.25 * (year - 1970) + 40587.1))).toEqual([58850, 58851, 58869]);
  });

  test('that were declared keep their time, once in a gap and never outside the series', () => {
    const history = [-3, 0, 2, 10.25, 30].map((day) => declared(day));
    history.push(declared(4, { isDayOnly: true }), declared(5, { kind: 'antenna' }));
    const { text } = written({ ...still(days), history }, 'mom', { events: [event('jump', 20)] });
    expect(offsetsIn(text)).toEqual([58851, 58853, 58859.75]);
  });
});

describe("mom lies on Hector's grid", () => {
  const SECOND = 1 / 86400;
  test.each([
    ['weeks', [0, 7, 21], 7, [0, 7, 21], null],
    ['campaigns', [0, 400, 401, 1500], 1, [0, 400, 401, 1500], null],
    [
      'hours with many gaps',
      [0, 2, 3, 5, 7].map((hour) => hour / 24),
      1 / 24,
      [0, 2 / 24, 3 / 24, 5 / 24, 7 / 24],
      null,
    ],
    ['mid-arc epochs', [0.375, 1, 2, 2.99, 5], 1, [0, 1, 2, 3, 5], 'by up to 9 h'],
    ['rounded decimal years', [0.02, 1.01, 2.02, 3.005], 1, [0, 1, 2, 3], 'by up to 28.8 min'],
    ['epochs about midnight', [0.49, 1.5, 2.51, 3.5, 4.5], 1, [0.5, 1.5, 2.5, 3.5, 4.5], 'by up to 14.4 min'],
    [
      'a leap second',
      [0, 30, 60, 89].map((s) => s * SECOND),
      30 * SECOND,
      [0, 30, 60, 90].map((s) => s * SECOND),
      '1 s',
    ],
    ['two epochs in a day', [0, 1, 1.3, 2, 3, 4], 1, [0, 1, 1.3, 2, 3, 4], '--average daily'],
  ])('%s', (_, days, periodDays, writtenDays, warning) => {
    const { text, warnings } = written(still(days), 'mom');
    expect(Number(/^# sampling period (\S+)/.exec(text)[1])).toBeCloseTo(periodDays, 14);
    expect(rowsOf(text).map(([mjd]) => mjd - 58849.5)).toEqual(writtenDays.map((day) => expect.closeTo(day, 9)));
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });
});

describe('what a format cannot hold', () => {
  test.each([
    ['tenv3', [0, 1, 1.25], /2020-01-02 has more; give --average daily/],
    ['tenv3', [-15000, 0], /from 1980-01-06 to 2079/],
    ['tenv3', [0, 22000], /from 1980-01-06 to 2079/],
    ['pos', [0, 0.2 / 86400], /one row a second/],
  ])('%s refuses the days %j', (format, days, cause) => expect(writerOf(format).obstacle(still(days))).toMatch(cause));

  test.each([
    ['tenv3', { originMetres: null }, /position is not known.*--position/],
    ['pos', { covariancesMm2: null }, /no sigmas/],
    ['neu', { covariancesMm2: null }, /no sigmas/],
    ['neu', { positionsMm: Float64Array.of(0, 0, NaN, 0, 0, NaN) }, /no up/],
    ['pos', { positionsMm: Float64Array.of(0, 0, 0, 0, NaN, 0) }, /some epochs lack/],
    ['tenv3', { epochsMs: still([0.25, 1]).epochsMs }, /noon of their day, by up to 6 h/],
    ['tenv3', { processingChanges: [{ epochMs: 0 }] }, /change of frame/],
    ['pos', { station: 'POTS00DEU' }, /longer than the four/],
    ['tenv3', { station: 'A B' }, /written as A_B/],
    ['mom', { station: 'A\nB' }, /written as "A B"/],
  ])('%s warns of %j', (format, change, warning) => {
    expect(written(AT_GREENWICH, format).warnings).toEqual([]);
    expect(written({ ...AT_GREENWICH, ...change }, format).warnings).toEqual([expect.stringMatching(warning)]);
  });

  test('rounding leaves a covariance that can be read', () => {
    const covariancesMm2 = Float64Array.of(1e-6, 4, 9, 0, 0, 0, 1, 1, 1, 0.9999, 0.9999, 0.9999);
    const { text, warnings } = written({ ...AT_GREENWICH, covariancesMm2 }, 'pos');
    expect(warnings).toEqual(['TEST: sigmas that would round to zero are written as 0.01 mm']);
    const back = readText(text).network[0].covariancesMm2;
    expect([back[0], back[9]]).toEqual([expect.closeTo(1e-4, 9), expect.closeTo(0.999, 9)]);
  });
});

test('no two stations share a file, and none is a device', () => {
  expect(wordsOf(['a/2', 'A_2', 'A 2', '-rf', 'Žilina'])).toEqual(['a_2_2', 'A_2', 'A_2_3', '_rf', 'Žilina']);
  expect([fileNameOf('COM1', '.neu'), fileNameOf('COM1', '_0.mom')]).toEqual(['COM1_.neu', 'COM1_0.mom']);
});
