// NGL tenv3 with 23 fields, a row a day; ngl-tenv3.ts reads it, and says what the coordinates are.
import { latitudeOfMeridianArc, metresPerDegreeOfLongitude, toGeodetic } from '../../geodesy/ellipsoid';
import { LocalFrame } from '../../geodesy/local-frame';
import { DAY_MS, floorDay, toGpsWeek, toIso, toJulianYear, toMjd } from '../../geodesy/time';
import { firstValueMm, type Series } from '../../series/series';
import { firstCrowded, movedOnto, NOONS } from './epochs';
import { field } from './fields';
import { warnOfLacks } from './lacks';
import { codeOf } from './names';
import { Sigmas } from './sigmas';
import type { Writer } from './writer';

const HEADING =
  'site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) ____up(m) _ant(m)' +
  ' sig_e(m) sig_n(m) sig_u(m) __corr_en __corr_eu __corr_nu _latitude(deg) _longitude(deg) __height(m)\n';
const MONTHS = 'JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC';
/** What GPS weeks and two-digit years can tell. */
const SPAN = { fromMs: Date.UTC(1980, 0, 6), toMs: Date.UTC(2080, 0, 1) };
/** A whole part is kept until the remainder reaches this, so that remainders alone can be plotted. */
const MOST_REMAINDER_METRES = 10;
const METRES_PER_DEGREE_OF_LATITUDE = 111_133;

export const tenv3Writer: Writer = {
  id: 'tenv3',
  hasOffsets: false,
  holdsSeveral: true,
  obstacle({ epochsMs }) {
    if (epochsMs[0] < SPAN.fromMs || epochsMs[epochsMs.length - 1] >= SPAN.toMs) {
      return 'tenv3 has dates from 1980-01-06 to 2079 only; choose them with --from and --to';
    }
    const crowdedMs = firstCrowded(epochsMs, NOONS);
    if (crowdedMs === undefined) return null;
    return `tenv3 has one row a day, and ${toIso(crowdedMs).slice(0, 10)} has more; give --average daily`;
  },
  write(writing) {
    const { series, warn } = writing;
    const code = codeOf(writing).padEnd(4);
    const epochsMs = movedOnto(series.epochsMs, NOONS, 'the noon of their day', warn);
    const sigmas = new Sigmas(series, { sigma: 6, correlation: 6 });
    warnOfLacks(writing);
    sigmas.warnOfRaised(warn);
    return [{ ending: '.tenv3', lines: linesOf({ ...series, epochsMs }, code, sigmas) }];
  },
};

function* linesOf(series: Series, code: string, sigmas: Sigmas): Generator<string> {
  const { epochsMs, positionsMm } = series;
  const { reflon, zeroMetres } = zeroOf(series);
  const metres = [0, 0, 0];
  const whole = zeroMetres.map((zero, c) => Math.trunc(zero + (firstValueMm(series, c) || 0) / 1000));
  const split = (c: number, width: number): string => field(whole[c], width, 0) + field(metres[c] - whole[c], 9, 6);
  yield HEADING;
  for (let index = 0; index < epochsMs.length; index++) {
    for (let c = 0; c < 3; c++) {
      metres[c] = zeroMetres[c] + positionsMm[3 * index + c] / 1000;
      if (Math.abs(metres[c] - whole[c]) >= MOST_REMAINDER_METRES) whole[c] = Math.trunc(metres[c]);
    }
    const [sN, sE, sU, rNE, rNU, rEU] = sigmas.at(index);
    const [north, east, up] = Number.isNaN(reflon) ? [reflon, reflon, reflon] : metres;
    const latitude = latitudeOfMeridianArc(north);
    const longitude = reflon + east / metresPerDegreeOfLongitude(latitude);
    // A series does not keep the antenna height, which the format gives for information only.
    yield `${code} ${dateFields(epochsMs[index])}${field(reflon, 6, 1)}${split(1, 6)}${split(0, 9)}${split(2, 5)}  0.0000` +
      `${field(sE, 8, 6)}${field(sN, 8, 6)}${field(sU, 8, 6)}${field(rNE, 9, 6)}${field(rEU, 9, 6)}${field(rNU, 9, 6)}` +
      `${field(latitude, 14, 10)}${field(longitude, 15, 10)}${field(up, 11, 5)}\n`;
  }
}

function dateFields(epochMs: number): string {
  const iso = toIso(epochMs);
  const month = Number(iso.slice(5, 7));
  const { week, secondsOfWeek } = toGpsWeek(epochMs);
  return (
    `${iso.slice(2, 4)}${MONTHS.slice(3 * month - 3, 3 * month)}${iso.slice(8, 10)}${field(toJulianYear(epochMs), 9, 4)}` +
    `${field(toMjd(floorDay(epochMs)), 5, 0)}${field(week, 4, 0)} ${Math.floor((1000 * secondsOfWeek) / DAY_MS)}`
  );
}

/**
 * The reference longitude, and the northing, easting and height to which displacements are added. They are set so
 * that the first row is exact; from there on a millimetre stays a millimetre.
 */
function zeroOf(series: Series): { reflon: number; zeroMetres: number[] } {
  if (!series.originMetres) return { reflon: Number.NaN, zeroMetres: [0, 0, 0] };
  const [north, east, up] = [0, 1, 2].map((c) => firstValueMm(series, c) || 0);
  const first = toGeodetic(new LocalFrame(series.originMetres).toGeocentricMetres([north, east, up]));
  const reflon = Math.round(10 * first.longitudeDegrees) / 10;
  const easting = (first.longitudeDegrees - reflon) * metresPerDegreeOfLongitude(first.latitudeDegrees);
  const northing = meridianArcMetres(first.latitudeDegrees);
  return { reflon, zeroMetres: [northing - north / 1000, easting - east / 1000, first.heightMetres - up / 1000] };
}

/** Inverts `latitudeOfMeridianArc`. A degree is within 0.5% of its mean length, so each pass gains two digits. */
function meridianArcMetres(latitudeDegrees: number): number {
  let arcMetres = 0;
  for (let pass = 0; pass < 8; pass++) {
    arcMetres += (latitudeDegrees - latitudeOfMeridianArc(arcMetres)) * METRES_PER_DEGREE_OF_LATITUDE;
  }
  return arcMetres;
}
