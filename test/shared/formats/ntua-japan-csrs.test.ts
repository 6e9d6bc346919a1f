import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readSeries } from '../../../shared/formats/registry';
import { toGeodetic } from '../../../shared/geodesy/ellipsoid';
import { toIso } from '../../../shared/geodesy/time';
import { joinStations } from '../../../shared/series/join';
import { indexAtOrAfter, positionAt } from '../../../shared/series/series';
import { needsSamples } from '../../support/needs';
import { expectClose, expectWithin } from '../../support/numbers';
import { sample } from '../../support/paths';
import { readSample } from '../../support/samples';

const read = (lines, name = 'tst1.txt') => readSeries(name, new TextEncoder().encode(`${lines.join('\n')}\n`));
const readFile = (path) => readSeries(path, gunzipSync(readFileSync(sample(path))));
const rowAt = (series, iso) => indexAtOrAfter(series.epochsMs, Date.parse(iso));
const minus = (a, b) => a.map((value, c) => value - b[c]);

describe('NTUA cts', () => {
  // On the equator at longitude 0, north is Z, east Y and up X.
  const row = (day, y, run = '2021-01-01 08:00:00.000001', label = 'final') =>
    `2020-01-0${day} 12:00:00  +6378137.0 0.009  ${y} 0.008  +0.0 0.007  +0.0 0.001  +0.0 0.002  0.0 0.003 ${run} ${label}`;

  test('takes X, Y, Z with the local sigmas, and the station from the file name', () => {
    const { format, network, warnings } = read([row(1, '+0.000'), row(2, '+0.004')]);
    expect({ format, network, warnings }).toMatchObject({
      format: 'NTUA cts',
      network: [{ station: 'TST1', originMetres: [6378137, 0, 0] }],
      warnings: [],
    });
    expectWithin(network[0].positionsMm, [0, 0, 0, 0, 4, 0], 1e-6);
    expectClose(network[0].covariancesMm2.slice(6), [1, 4, 9, 0, 0, 0]);
  });

  test('keeps the latest run of an epoch, wherever it stands', () => {
    const runs = [row(2, 0.001), row(2, 0.002, '2021-01-01 09:00:00'), row(2, 0.003, '2020-06-01 23:00:00')];
    const { network, warnings } = read([...runs, row(1, 0)]);
    expectWithin(network[0].positionsMm, [0, 0, 0, 0, 2, 0], 1e-6);
    expect(warnings).toEqual(['tst1.txt: 2 repeated epochs; the latest run of each is kept']);
  });

  test('the label may be absent or have blanks', () => {
    const lines = ['', 'ultra rapid', '2016'].map((label, day) => row(day + 1, 0, undefined, label));
    expect(read(lines).network[0].epochsMs).toHaveLength(3);
  });

  test.each([
    ['a field too few', row(1, ''), 'line 1: sU is not a number'],
    ['a field too many', row(1, '0 0'), 'line 1: the processing time'],
    ['a garbled number', row(1, '0.0x'), 'line 1: Y is not a number: "0.0x"'],
    ['no such day', row(0, 0), 'line 1: the epoch "2020-01-00 12:00:00"'],
    ['a cut', row(1, 0).slice(0, 32), 'line 1: the row has 3 fields'],
    ['two rows on a line', row(1, 0) + row(2, 0), 'line 1: the row has 33 fields'],
    ['a negative sigma', row(1, 0).replace('0.002', '-0.002'), 'line 1: the covariance is not positive definite'],
  ])('refuses %s', (_name, line, message) => {
    expect(() => read([line, row(3, 0)])).toThrow(`tst1.txt, ${message}`);
  });
});

describe('Japanese csv', () => {
  const HEADING = 'time,lon,lat,ver,group,year,day_fraction,days,month,day';
  const row = (day, values) => `2020-01-${String(day).padStart(2, '0')},${values},T001,2020,0.1,${day},1,${day}`;
  const line = (days) => Array.from({ length: days }, (_, at) => row(at + 1, [at / 3, -at / 7, 2 * at]));

  test('has north under lon and east under lat', () => {
    const { format, network, warnings } = read([HEADING, row(1, [1.5, -2.5, 4])]);
    expect({ format, network, warnings }).toMatchObject({
      format: 'Japanese csv',
      network: [{ station: 'T001', covariancesMm2: null, originMetres: null }],
      warnings: [],
    });
    expect([...network[0].positionsMm]).toEqual([1.5, -2.5, 4]);
  });

  test('warns from seven filled days on, and keeps them', () => {
    expect(read([HEADING, ...line(8)]).warnings).toEqual([]);
    const { network, warnings } = read([HEADING, ...line(9)]);
    expect(warnings).toEqual([
      expect.stringMatching(/T001 has 7 epochs in 1 straight run, .*2020-01-02 to 2020-01-08/),
    ]);
    expect(network[0].epochsMs).toHaveLength(9);
  });

  test('passes over a pasted heading, and names a garbled column', () => {
    const pasted = [HEADING, row(1, [0, 0, 0]), HEADING, row(2, [1, 1, 1])];
    expect(read(pasted).network[0].epochsMs).toHaveLength(2);
    expect(read(pasted.map((text) => text.toUpperCase())).network[0].epochsMs).toHaveLength(2);
    expect(() => read([HEADING, row(1, [0, 'x', 0])])).toThrow('line 2: lat is not a number: "x"');
  });

  test('does not claim a table of true longitudes and latitudes', () => {
    expect(read(['time,lon,lat,height', '2020-01-01,139.1,35.2,40.0']).formatId).toBe('csv');
  });
});

describe('CSRS-PPP pos', () => {
  const HEADER = [
    'HDR GRP A SURVEY, A BRANCH',
    'NOTE: A remark',
    'DIR FRAME STN YEAR-MM-DD HR:MN:SS.SS HGT(m) SDLAT(95%) SDLON(95%) SDHGT(95%) LATDD LATMN LATSS LONDD LONMN LONSS',
  ];
  const row = (dir, second, height = 10, angles = '-0 30 36.00000 -0 6 0.00000') =>
    `${dir} IGS20 tst2 2020-01-01 00:01:${second}.00 ${height} 0.0196 0.0392 0.0588 ${angles}`;

  test('reads columns by name, -0 degrees, 95% sigmas and GPS time', () => {
    const { format, network, warnings } = read([...HEADER, row('BWD', 30, 10.005), row('BWD', '00')]);
    expect({ format, network, warnings }).toMatchObject({
      format: 'CSRS-PPP pos',
      network: [{ station: 'TST2', referenceFrame: 'IGS20' }],
      warnings: [],
    });
    const [series] = network;
    // GPS time was 18 s ahead of UTC in 2020.
    expect([...series.epochsMs].map(toIso)).toEqual(['2020-01-01T00:00:42Z', '2020-01-01T00:01:12Z']);
    expectWithin(Object.values(toGeodetic(series.originMetres)), [-0.51, -0.1, 10], 1e-8);
    expectWithin(positionAt(series, 1), [0, 0, 5], 1e-5);
    expectClose(series.covariancesMm2.slice(6), [100, 400, 900, 0, 0, 0]);
  });

  test('BWD wins over FWD in either order, and a lone FWD stays', () => {
    const rows = [row('FWD', 10, 11), row('BWD', 10), row('BWD', 20), row('FWD', 20, 12), row('FWD', 30, 13)];
    const [series] = read([...HEADER, ...rows]).network;
    expectWithin(series.positionsMm, [0, 0, 0, 0, 0, 0, 0, 0, 3000], 1e-5);
  });

  test('reads files pasted together', () => {
    expect(read([...HEADER, row('BWD', 10), ...HEADER, row('BWD', 20)]).network[0].epochsMs).toHaveLength(2);
  });

  test.each([
    ['a sign on the minutes', row('BWD', 20, 10, '0 -30 1.5 0 0 0'), '0 -30 1.5 is no latitude'],
    ['61 seconds', row('BWD', 20, 10, '0 0 0 5 0 61'), '5 0 61 is no longitude'],
    ['a latitude beyond the pole', row('BWD', 20, 10, '90 1 0 0 0 0'), '90 1 0 is no latitude'],
    ['an unknown direction', row('XYZ', 20), 'DIR is "XYZ"'],
    ['a field too few', row('BWD', 20, ''), 'the row has 14 fields where 15 are expected'],
    ['a bad time', row('BWD', 75), 'the epoch "2020-01-01 00:01:75.00"'],
  ])('refuses %s', (_name, line, cause) => {
    expect(() => read([...HEADER, row('BWD', 10), line])).toThrow(`tst1.txt, line 5: ${cause}`);
  });

  test('names what a heading lacks', () => {
    expect(() => read([HEADER[2].replace('LATSS', 'LAT(s)')])).toThrow('line 1: the CSRS-PPP heading lacks LATSS');
  });
});

describe('real files', () => {
  needsSamples();

  /** The median of the ten epochs after a day minus that of the ten before, as in the notes of the samples. */
  function stepMm(series, day) {
    const median = (start, c) => {
      const values = Array.from({ length: 10 }, (_, at) => positionAt(series, start + at)[c]).sort((a, b) => a - b);
      return (values[4] + values[5]) / 2;
    };
    const [before, after] = [rowAt(series, `${day}T00:00Z`) - 10, rowAt(series, `${day}T23:59Z`)];
    return [0, 1, 2].map((c) => median(after, c) - median(before, c));
  }

  test.each([
    ['greece-ntua/span.cts.gz', 'SPAN', 3807, '2007-05-23T12:00:00Z', '2019-11-16T12:00:00Z'],
    ['japan-tohoku/J188neu9818.csv.gz', 'J188', 3390, '2009-01-02T12:00:00Z', '2018-04-14T12:00:00Z'],
    // 15 s before the readings in the files, which are in GPS time.
    ['subdaily-whillans/la013640_Full.pos.gz', 'LA01', 5760, '2010-12-29T23:59:45Z', '2010-12-30T23:59:30Z'],
    ['subdaily-whillans/la010010_Skips.pos.gz', 'LA01', 5441, '2010-12-31T23:59:45Z', '2011-01-01T23:59:30Z'],
  ])('%s has the station, epochs and span that its notes list', (path, ...expected) => {
    const { station, epochsMs } = readSample(path);
    expect([station, epochsMs.length, toIso(epochsMs[0]), toIso(epochsMs.at(-1))]).toEqual(expected);
  });

  test.each([
    ['greece-ntua/span.cts.gz', '2015-11-17', [-60, -76, -2]],
    ['greece-ntua/katc.cts.gz', '2015-07-27', [9, -1, 74]],
    ['japan-tohoku/J188neu9818.csv.gz', '2011-03-11', [-522, 892, 38]],
    ['japan-tohoku/G073neu9818.csv.gz', '2016-04-15', [-123, 8, -6]],
  ])('%s steps on %s as its notes list', (path, day, sizeMm) => {
    expectWithin(stepMm(readSample(path), day), sizeMm, 1);
  });

  test('DION has one epoch a day, from the latest run', () => {
    const { network, warnings } = readFile('greece-ntua/dion.cts.gz');
    expect(network[0].epochsMs).toHaveLength(2779);
    expect(warnings).toEqual([expect.stringContaining('961 repeated epochs')]);
    // Of the four rows for 1996-01-01, the first in the file was processed last.
    expectWithin(network[0].originMetres, [4595216.43247, 2039452.93597, 3912626.84184], 1e-9);
    expectClose(network[0].covariancesMm2.slice(0, 6), [1.23 ** 2, 0.66 ** 2, 3.32 ** 2, 0, 0, 0]);
  });

  test('the filled half year of J089 is named, and J188 has no long fill', () => {
    const { warnings } = readFile('japan-tohoku/J089neu9818.csv.gz');
    expect(warnings).toEqual([expect.stringContaining('the longest from 2006-05-30 to 2006-12-31')]);
    expect(readFile('japan-tohoku/J188neu9818.csv.gz').warnings).toEqual([]);
  });

  test("LA01 moves in a day as the file's own DLAT, DLON and DHGT say", () => {
    const series = readSample('subdaily-whillans/la013640_Full.pos.gz');
    // The last epoch minus the first. LATSS resolves 0.31 mm.
    expectWithin(positionAt(series, 5759), [-307.6 + 263, -14554 + 13406.6, -1759.1 + 1816.4], 0.4);
    expectWithin(series.covariancesMm2.slice(0, 3).map(Math.sqrt), [11.99, 12.35, 52.65], 0.01);
  });

  test('three days of LA01 join with no step, although their a-priori positions differ', () => {
    const sources = ['la010010_Skips', 'la013640_Full', 'la013650_Full'].map((file) => {
      const { format, network } = readFile(`subdaily-whillans/${file}.pos.gz`);
      return { file, format, series: network[0] };
    });
    const { network, warnings } = joinStations(sources);
    expect([network.length, network[0].epochsMs.length, warnings]).toEqual([1, 5441 + 2 * 5760, []]);
    // By hand from the seconds of arc: at 84.226° S, 1″ is 31.023 m north and 3.1212 m east.
    const last = [(33.72292 - 33.72653) * 31023, (7.61553 - 8.63492) * 3121.2, 93828 - 93806.7];
    expectWithin(positionAt(network[0], 5441 + 2 * 5760 - 1), last, 0.2);
    // Over the first midnight DLON leaps by 554 mm, and the station does not.
    expectWithin(minus(positionAt(network[0], 5760), positionAt(network[0], 5759)), [4.7, 1.9, -45.5], 0.1);
  });

  test('a header alone and a list of times are refused', () => {
    expect(() => readSample('subdaily-whillans/la010020_Empty.pos')).toThrow(/line 4: .* heading but no positions/);
    expect(() => readSample('subdaily-whillans/AllEventStartTimes_2stas.txt.gz')).toThrow(
      'line 2: the rows hold times but no coordinates',
    );
  });
});
