/** The UTC instants from which GPS − UTC was one second larger. Append to it when the IERS announces another. */
const LEAP_SECONDS_MS = [
  ...['1981-07', '1982-07', '1983-07', '1985-07', '1988-01', '1990-01', '1991-01', '1992-07', '1993-07'],
  ...['1994-07', '1996-01', '1997-07', '1999-01', '2006-01', '2009-01', '2012-07', '2015-07', '2017-01'],
].map((month) => Date.parse(`${month}-01T00:00:00Z`));

export function utcToGps(utcMs: number): number {
  return utcMs + 1000 * (LEAP_SECONDS_MS.findLastIndex((leapMs) => utcMs >= leapMs) + 1);
}

/** An epoch cannot say 23:59:60, so the leap second itself reads as the second that follows it. */
export function gpsToUtc(gpsMs: number): number {
  return gpsMs - 1000 * (LEAP_SECONDS_MS.findLastIndex((leapMs, index) => gpsMs >= leapMs + 1000 * (index + 1)) + 1);
}
