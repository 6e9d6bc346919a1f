import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gpsToUtc, utcToGps } from '../../../shared/geodesy/gps-time';
import * as time from '../../../shared/geodesy/time';

const at = (iso) => Date.parse(`${iso}Z`);

test('J2000 is MJD 51544.5, the Julian year 2000, and noon on day 6 of GPS week 1042', () => {
  const epochMs = at('2000-01-01T12:00');
  expect(time.toMjd(epochMs)).toBe(51544.5);
  expect(time.toJulianYear(epochMs)).toBe(2000);
  expect(time.toGpsWeek(epochMs)).toEqual({ week: 1042, secondsOfWeek: 6.5 * 86400 });
});

test('GPS weeks 1024 and 2048 begin on the days of the two rollovers', () => {
  expect(time.toIso(time.fromGpsWeek(1024, 0))).toBe('1999-08-22T00:00:00Z');
  expect(time.toIso(time.fromGpsWeek(2048, 0.5))).toBe('2019-04-07T00:00:00.500Z');
});

test('the two kinds of decimal year differ', () => {
  // Half of the leap year 2024 is 183 days; 24.5 Julian years are 8948.625 days after J2000.
  expect(time.toIso(time.fromCalendarYear(2024.5))).toBe('2024-07-02T00:00:00Z');
  expect(time.toIso(time.fromJulianYear(2024.5))).toBe('2024-07-02T03:00:00Z');
});

test('days that do not exist are NaN', () => {
  expect(time.toDayOfYear(at('2024-12-31T23:59'))).toEqual({ year: 2024, dayOfYear: 366 });
  expect(time.fromDayOfYear(2023, 366)).toBeNaN();
  expect(time.fromCalendar(2100, 2, 29)).toBeNaN();
  expect(time.fromCalendar(2024, 13, 1)).toBeNaN();
  expect(time.fromCalendar(2000, 2, 29)).toBe(at('2000-02-29T00:00'));
});

test.each([
  ['1980-01-06T00:00:00', 0],
  ['1998-12-31T23:59:59', 12],
  ['1999-01-01T00:00:00', 13],
  ['2016-12-31T23:59:59', 17],
  ['2017-01-01T00:00:00', 18],
])('at %s GPS time is %i s ahead of UTC', (iso, seconds) => {
  expect(utcToGps(at(iso)) - at(iso)).toBe(1000 * seconds);
  expect(gpsToUtc(at(iso) + 1000 * seconds)).toBe(at(iso));
});

test('every way to name an epoch leads back to it', () => {
  fc.assert(
    fc.property(fc.integer({ min: at('1980-01-06T00:00'), max: at('2080-01-01T00:00') }), (epochMs) => {
      const { week, secondsOfWeek } = time.toGpsWeek(epochMs);
      const { year, dayOfYear } = time.toDayOfYear(epochMs);
      expect([
        time.fromMjd(time.toMjd(epochMs)),
        time.fromJulianYear(time.toJulianYear(epochMs)),
        time.fromCalendarYear(time.toCalendarYear(epochMs)),
        time.fromGpsWeek(week, secondsOfWeek),
        time.fromDayOfYear(year, dayOfYear) + (epochMs % time.DAY_MS),
        gpsToUtc(utcToGps(epochMs)),
      ]).toEqual(Array(6).fill(epochMs));
    }),
  );
});
