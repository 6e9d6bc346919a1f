// What is written reads back the same, within the resolutions of docs/convert.md. The series are simulated.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sigmasToCovariance } from '../../../../shared/geodesy/covariance';
import { distanceMetres, toGeocentric } from '../../../../shared/geodesy/ellipsoid';
import { LocalFrame } from '../../../../shared/geodesy/local-frame';
import { DAY_MS, HOUR_MS, WEEK_MS } from '../../../../shared/geodesy/time';
import { joinStations } from '../../../../shared/series/join';
import { firstValueMm, indexAtOrAfter, positionAt } from '../../../../shared/series/series';
import { needsSamples } from '../../../support/needs';
import { expectWithin } from '../../../support/numbers';
import { sample } from '../../../support/paths';
import { readSample } from '../../../support/samples';
import { readText } from '../../../support/series';
import { rowsOf, written } from '../../../support/written';

const between = (least, most) => fc.integer({ min: 0, max: 1e9 }).map((step) => least + ((most - least) * step) / 1e9);
const three = (one) => fc.tuple(one, one, one);

const places = fc
  .record({
    latitudeDegrees: fc.oneof(between(-89.9995, 89.9995), fc.constant(0)),
    longitudeDegrees: fc.oneof(between(-180, 180), fc.constantFrom(0, 180, -179.99, -0.04)),
    heightMetres: between(-400, 6000),
  })
  .map(toGeocentric);

/** A few epochs with gaps, which begin just before a new year or a leap day. */
const seriesEvery = (periodsMs) =>
  fc
    .record({
      station: fc.stringMatching(/^[A-Z0-9]{4}(00[A-Z]{3})?$/),
      originMetres: places,
      referenceFrame: fc.constantFrom('IGS14', 'ITRF2020', null),
      periodMs: fc.constantFrom(...periodsMs),
      year: fc.oneof(fc.integer({ min: 1981, max: 2078 }), fc.constant(2000)),
      month: fc.constantFrom(0, 2),
      reachMm: fc.constantFrom(5, 2000, 30_000),
      rows: fc.array(
        fc.record({
          gap: fc.integer({ min: 1, max: 3 }),
          shares: three(between(-1, 1)),
          sigmasMm: three(between(0.3, 30)),
          correlations: three(between(-0.45, 0.45)),
          isOffset: fc.boolean(),
        }),
        { minLength: 1, maxLength: 9 },
      ),
    })
    .map(({ periodMs, year, month, reachMm, rows, ...named }) => {
      let epochMs = Date.UTC(year, month, 1) - 4.5 * periodMs;
      if (periodMs === WEEK_MS) epochMs += DAY_MS;
      const epochsMs = Float64Array.from(rows, ({ gap }) => (epochMs += gap * periodMs));
      const covariances = rows.map(({ sigmasMm, correlations }) => Float64Array.of(...sigmasMm, ...correlations));
      covariances.forEach(sigmasToCovariance);
      return {
        ...named,
        epochsMs,
        positionsMm: Float64Array.from(rows.flatMap(({ shares }) => shares.map((share) => share * reachMm))),
        covariancesMm2: Float64Array.from(covariances.flatMap((packed) => [...packed])),
        processingChanges: rows.flatMap(({ isOffset }, index) =>
          isOffset && index > 0 ? { epochMs: epochsMs[index], cause: 'frame' } : [],
        ),
      };
    });

const DAILY = [DAY_MS, WEEK_MS];
const SECONDS = [...DAILY, HOUR_MS, 30_000];
const ANY = [...SECONDS, 200];

/** Half the last digit of each. X, Y and Z are rounded apart, so theirs add up to √3 times that. */
const FORMATS = [
  { format: 'csv', periodsMs: ANY, valueMm: 5.1e-5, sigmaMm: 5.1e-5 },
  { format: 'csv', frame: 'geocentric', periodsMs: ANY, valueMm: 2e-5, sigmaMm: 0.01, correlation: 0.01 },
  { format: 'tenv3', periodsMs: DAILY, valueMm: 1.01e-3, sigmaMm: 5.1e-4, correlation: 5.1e-7 },
  { format: 'pos', periodsMs: SECONDS, valueMm: 0.018, sigmaMm: 5.1e-3, correlation: 5.1e-4 },
  { format: 'neu', periodsMs: ANY, valueMm: 5.1e-4, sigmaMm: 5.1e-4 },
  { format: 'mom', periodsMs: ANY, valueMm: 5.1e-7 },
];
const formatNamed = (name) => FORMATS.find(({ format }) => format === name);

function readBack(series, format, frame = 'local') {
  const files = Object.entries(written(series, format, { frame }).texts).map(([name, text]) => ({
    name,
    // A file that was redirected may have any name.
    ...readText(text, {}, 'out.txt'),
  }));
  const joined = joinStations(files.map(({ network, name }) => ({ series: network[0], file: name, format })));
  expect(joined.network).toHaveLength(1);
  return { back: joined.network[0], warnings: [...files.flatMap(({ warnings }) => warnings), ...joined.warnings] };
}

const sigmasOf = ({ covariancesMm2 }) => covariancesMm2.filter((_, at) => at % 6 < 3).map(Math.sqrt);
const correlationsOf = ({ epochsMs, covariancesMm2 }) =>
  [...epochsMs].flatMap((_, index) => {
    const [n, e, u, ne, nu, eu] = covariancesMm2.subarray(6 * index);
    return [ne / Math.sqrt(n * e), nu / Math.sqrt(n * u), eu / Math.sqrt(e * u)];
  });
const fromFirst = (series) => series.positionsMm.map((valueMm, at) => valueMm - firstValueMm(series, at % 3));
const geocentricAt = (series, index) =>
  new LocalFrame(series.originMetres).toGeocentricMetres(positionAt(series, index));

test.each(FORMATS)('$format $frame reads back the same, anywhere on Earth', (kind) => {
  const { format, frame, periodsMs, valueMm, sigmaMm, correlation } = kind;
  fc.assert(
    fc.property(seriesEvery(periodsMs), (series) => {
      // A geocentric CSV is read into the axes of its first row.
      if (frame) series.positionsMm.fill(0, 0, 3);
      const { back, warnings } = readBack(series, format, frame);
      expect({ station: back.station, warnings }).toEqual({ station: series.station, warnings: [] });
      expect([...back.epochsMs]).toEqual([...series.epochsMs]);
      expectWithin(back.positionsMm, format === 'tenv3' ? fromFirst(series) : series.positionsMm, valueMm);
      if (sigmaMm) expectWithin(sigmasOf(back), sigmasOf(series), sigmaMm);
      if (correlation) expectWithin(correlationsOf(back), correlationsOf(series), correlation);
      if (format !== 'csv' || frame) {
        expect(distanceMetres(geocentricAt(back, 0), geocentricAt(series, 0))).toBeLessThan(
          format === 'pos' ? 1e-5 : 2e-6,
        );
      }
      if (format !== 'csv' && format !== 'tenv3') expect(back.referenceFrame).toBe(series.referenceFrame);
      if (format === 'neu' || format === 'mom') {
        const onsetsMs = (back.history ?? []).map(({ atMs }) => back.epochsMs[indexAtOrAfter(back.epochsMs, atMs)]);
        expect(onsetsMs).toEqual(series.processingChanges.map(({ epochMs }) => epochMs));
      }
    }),
    { numRuns: 150 },
  );
});

test.each(['csv', 'tenv3', 'pos', 'neu', 'mom'])('what a series lacks is still lacking after %s', (format) => {
  const lacks = fc.record({ place: fc.boolean(), sigmas: fc.boolean(), up: fc.boolean(), eastAt: fc.nat(12) });
  fc.assert(
    fc.property(seriesEvery(DAILY), lacks, (whole, { place, sigmas, up, eastAt }) => {
      const isLacking = (at) => (up && at % 3 === 2) || at === 3 * eastAt + 1;
      const series = {
        ...whole,
        positionsMm: whole.positionsMm.map((valueMm, at) => (isLacking(at) ? Number.NaN : valueMm)),
        covariancesMm2: sigmas ? null : whole.covariancesMm2,
        originMetres: place ? null : whole.originMetres,
      };
      const { back } = readBack(series, format);
      expect([...back.positionsMm].map(Number.isNaN)).toEqual([...series.positionsMm].map(Number.isNaN));
      const [got, wanted] = [back, series].map((one) => fromFirst(one).filter((_, at) => !isLacking(at)));
      expectWithin(got, wanted, 2 * formatNamed(format).valueMm);
      expect(back.covariancesMm2 === null).toBe(sigmas || format === 'mom');
      expect(back.originMetres === null).toBe(place || format === 'csv');
    }),
  );
});

test.each(['tenv3', 'pos', 'neu', 'mom'])('no name breaks out of its place in %s', (format) => {
  const odd = fc.constantFrom(...' ,;|"#/\\.\t\n\r\0\u2028=$-žŠ😀A1', '\n# offset 1', '../');
  const names = fc.string({ unit: odd, minLength: 1, maxLength: 90, size: 'max' }).map((name) => `${name}X`);
  fc.assert(
    fc.property(seriesEvery(DAILY), names, (plain, station) => {
      const series = { ...plain, station, referenceFrame: station };
      const { texts, text } = written(series, format);
      for (const name of Object.keys(texts)) expect(name).toMatch(/^[\p{L}\d_][\p{L}\d_-]*\.\w+$/u);
      const lines = text.split(/[\n\r\u2028]/);
      expect(lines.length).toBe(written({ ...plain, referenceFrame: 'A' }, format).text.split('\n').length);
      // Hector reads a line of a mom into 80 bytes.
      if (format === 'mom') expect(Math.max(...lines.map((line) => Buffer.byteLength(line)))).toBeLessThan(80);
      expect([...readBack(series, format).back.epochsMs]).toEqual([...series.epochsMs]);
    }),
    { numRuns: 50 },
  );
});

describe('a real file, written in its own format', () => {
  needsSamples();
  const bothOf = (path, format) =>
    [written(readSample(path), format).text, gunzipSync(readFileSync(sample(path))).toString()].map(rowsOf);
  const largestGaps = (own, theirs) =>
    theirs[0].map((_, at) => Math.max(...theirs.map((row, index) => Math.abs(row[at] - own[index][at]))));
  const ANTENNA = 13;

  test('POTS.tenv3 has every field as NGL printed it, but the antenna height', () => {
    const [own, theirs] = bothOf('europe/POTS.tenv3.gz', 'tenv3').map((rows) =>
      rows.map((row) => row.slice(0, 20).toSpliced(ANTENNA, 1).join(' ').replaceAll('-0.000000', '0.000000')),
    );
    expect(own).toHaveLength(9164);
    expect(own).toEqual(theirs);
  });

  test('PNHG, which moves by 14 m and back, starts a new whole part where NGL does', () => {
    const own = rowsOf(written(readSample('ngl-misc/PNHG.csv.gz'), 'tenv3').text);
    const northings = own.map((row) => row[9]);
    const changes = northings.flatMap((whole, index) => (whole === northings[index - 1] ? [] : [[index, whole]]));
    expect(changes).toEqual([
      [0, '5191580'],
      [978, '5191566'],
      [1142, '5191580'],
    ]);
  });

  test("00NA.tenv3 has NGL's latitude, longitude and height", () => {
    const [latitude, longitude, height] = largestGaps(...bothOf('ngl-misc/00NA.tenv3.gz', 'tenv3')).slice(20);
    expectWithin([latitude, longitude], [0, 360], 1.1e-10);
    expect(height).toBeLessThan(1.1e-5);
  });

  test('00NA.pos has its own numbers', () => {
    const [own, theirs] = bothOf('formats/00NA.pos.gz', 'pos');
    expect(own).toHaveLength(2484);
    const gaps = largestGaps(own, theirs);
    // Epoch and X, Y, Z; then the local sigmas and correlations.
    expect([...gaps.slice(0, 6), ...gaps.slice(18)]).toEqual(Array(12).fill(0));
    // The rest is worked out from those. The file's own dN and dE depart from its X, Y, Z.
    expectWithin([...gaps.slice(6, 9), gaps[14], gaps[17]], [0, 0, 0, 0, 0], 1.1e-5);
    expectWithin(gaps.slice(9, 12), [0, 0, 0], 0.01);
    expectWithin(gaps.slice(12, 14), [0, 0], 1.1e-10);
    expectWithin(gaps.slice(15, 17), [0, 0], 0.003);
  });
});
