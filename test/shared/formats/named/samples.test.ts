// Counts and dates are those of the sample data's own notes. Positions are those of each file's last row, in north, east
// and up; for whole coordinates they are worked out by hand from the first row and the last.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { detect } from '../../../../shared/detection/detect';
import { detectionOptions } from '../../../../shared/detection/options';
import { DAY_MS, toIso } from '../../../../shared/geodesy/time';
import { select } from '../../../../shared/series/select';
import { positionAt } from '../../../../shared/series/series';
import { needsSamples } from '../../../support/needs';
import { expectWithin } from '../../../support/numbers';
import { sample } from '../../../support/paths';
import { readFolder, readSample } from '../../../support/samples';

needsSamples();

const N = Number.NaN;
const UNLABELLED = {
  'gage-norcal-oregon': { columns: ['epoch', 'north', 'east', 'up', 'snorth', 'seast', 'sup'], unit: 'mm' },
  IQQE: { columns: ['year', 'month', 'day', 'east', 'north', 'up'], unit: 'm' },
  BANC: { columns: ['epoch', 'longitude', 'latitude', 'height'], unit: 'm' },
};
const read = (path, options = {}) =>
  readSample(path, { ...Object.entries(UNLABELLED).find(([part]) => path.includes(part))?.[1], ...options });

// biome-ignore format: a line a file: path, station, epochs, first, last, position, its tolerance, sigmas
const SAMPLES = [
  ['europe/BARC.IGS08.tenv.txt.gz', 'BARC', 1812, '2007-06-06', '2012-06-30', [84.479, 103.185, -15.939], 0, [0.832, 0.57, 2.553]],
  ['europe/POTS.tenv3.gz', 'POTS', 9164, '1995-05-18', '2021-06-05', [449.611, 502.373, -42.368], 0, [1.189, 0.83, 3.658]],
  ['ngl-misc/SAJU.csv.gz', 'SAJU', 6201, '2008-03-28', '2026-03-07', [-95.238, -178.722, 324.433], 0, [0.753, 0.901, 3.57]],
  ['ngl-misc/AREQ.IGS08.txyz2.gz', 'AREQ', 7759, '1996-01-01', '2019-03-16', [-148.1, -442.7, 3.6], 0.1],
  ['ngl-misc/G103.txt.gz', 'G103', 6046, '2003-04-01', '2020-10-31', [-853.3, 667.6, 122.3], 0.1, [2.07, 1.91, 2.04]],
  ['formats/00NA.pos.gz', '00NA', 2484, '2008-03-27', '2016-05-07', [215.3, 134.38, 15.42], 0.1, [0.66, 0.71, 3.28]],
  ['formats/CAND.sio.noamf_frame.pos.gz', 'CAND', 3344, '1999-08-21', '2009-01-10', [24.93, -18.53, -3.9], 0.2, [1.85, 1.85, 6.26]],
  ['gage-mendocino-2026/P157.cwu.igs14.csv.gz', 'P157', 7095, '2006-05-11', '2026-03-29', [471.78, -643.86, -15.11], 0, [2.23, 1.75, 7.87]],
  ['gage-california-2d/position.P570.cwu.nam14.csv.gz', 'P570', 6492, '2006-08-03', '2024-05-21', [193.28, -238.97, N], 0, null],
  ['gage-norcal-oregon/P157.gz', 'P157', 5385, '2006-05-11', '2021-06-19', [303.43, -171.21, 8.4], 0, [1.9, 1.49, 7.24]],
  ['formats/RIOP.series.gz', 'RIOP', 5098, '1996-06-10T21:22:30', '2019-06-15T11:57:30', [184.189, -22.575, -29.186], 0, [0.585, 0.677, 2.412]],
  ['formats/UNBJ.csv.gz', 'UNBJ', 7100, '2006-08-17T13:27:30', '2026-03-27T11:57:30', [2.861, -3.957, -5.871], 0, [0.75, 0.56, 2.174]],
  ['formats/CHUM.tseries.gz', 'CHUM', 5196, '2001-01-01', '2015-10-30', [31.79, 399.524, 23.587], 0, [0.806, 0.639, 2.404]],
  ['formats/vyas.neu', 'VYAS', 588, '1998-07-29', '2000-03-31', [2.6, -13.7, -19.1], 0, [1.1, 0.9, 4.3]],
  ['formats/kunm.neu.gz', 'KUNM', 4887, '1999-01-02', '2013-01-31', [-252.8, 437.97, 10.25], 0, [1.01, 1.28, 4.25]],
  ['formats/BJFS.ios_gamit_raw.neu.gz', 'BJFS', 8040, '1999-03-01', '2021-08-28', [-249.21, 696.32, 29.24], 0, [2.03, 2.15, 4.31]],
  ['europe/POTS.tenu.gz', 'POTS', 6125, '2000-01-02', '2021-06-05', [325.968, 411.152, 14.495], 0, null],
  ['formats/MSFX_GOM20_neu_cm.col.gz', 'MSFX', 2587, '2013-12-06', '2021-12-25', [2.864, -1.561, 5.5], 0, null],
  ['formats/data_dobs.mom', 'DATA_DOBS', 5559, '2003-04-30', '2018-09-15', [35.78, N, N], 0, null],
  ['europe/sinex_tms_zimm.gz', 'ZIMM00CHE', 7776, '2000-01-01', '2024-01-30', [66.7, 81.7, 2.3], 0, null],
  ['europe/SPOTGINS_CRAL00FRA.enu.gz', 'CRAL00FRA', 5426, '2010-02-09T11:57:49', '2025-03-01T11:57:49', [84.88, 100.405, -4.327], 0, [0.373, 0.293, 1.194]],
  ['greece-ntua/span.cts.gz', 'SPAN', 3807, '2007-05-23', '2019-11-16', [-33, 156, -19], 11, [0.4, 0.37, 1.58]],
  ['formats/960627.25.pos', '960627', 365, '2025-01-01', '2025-12-31', [-5.7, -14.4, -2.7], 0.5, null],
  ['japan-tohoku/J188neu9818.csv.gz', 'J188', 3390, '2009-01-02', '2018-04-14', [-1037.44, 1931.29, 27.93], 0, null],
  ['formats/IQQE.txt.gz', 'IQQE', 4268, '2002-09-09', '2020-03-30', [97.208, -243.593, 5.95], 0, null],
  ['formats/BANC.txt', 'BANC', 358, '2016-11-01', '2017-10-31', [-17.7, 24.2, 9], 0.1, null],
  ['subdaily-whillans/la013640_Full.pos.gz', 'LA01', 5760, '2010-12-30T00:00:00', '2010-12-30T23:59:45', [-44.6, -1147.4, 57.3], 0.5, [20.92, 21.17, 80.46]],
  ['formats/madocalib_MIZU_20250401-0000.pppar.pos', 'MADOCALIB_MIZU_20250401-0000', 118, '2025-04-01T00:01:00', '2025-04-01T00:59:30', [183.7, -320, -604.3], 0.1, [22, 18, 43]],
  ['subdaily-bowdoin/B1601_15min.dat.gz', 'B1601_15MIN', 1449, '2016-07-05T14:30:50', '2016-07-20T17:15:00', [-18700.6, -16270, -38.2], 1, [0.9, 0.8, 2.6]],
  ['subdaily-bernese-kin/COOR160350.KIN.gz', 'GUNG', 2876, '2016-02-04T00:00:00', '2016-02-04T23:59:30', [1.26, -7.56, -5.49], 0.1, null],
  ['formats/SAPOS_tmp.PLT.gz', '0257', 655, '2004-07-04', '2017-01-29', [-0.94, 2.56, -3.71], 0, [0.09, 0.07, 0.28]],
];
/** How far GPS time was ahead of UTC, for the kinematic series. */
const GPS_AHEAD_SECONDS = { LA01: 15, 'MADOCALIB_MIZU_20250401-0000': 18, B1601_15MIN: 17, GUNG: 17 };

test.each(SAMPLES)('%s', (path, station, epochs, first, last, positionMm, toleranceMm, sigmasMm) => {
  const series = read(path);
  const clock = (row, like) =>
    toIso(series.epochsMs.at(row) + 1000 * (GPS_AHEAD_SECONDS[station] ?? 0)).slice(0, like.length);
  expect([series.station, series.epochsMs.length, clock(0, first), clock(-1, last)]).toEqual([
    station,
    epochs,
    first,
    last,
  ]);
  const lastMm = positionAt(series, epochs - 1);
  expect(lastMm.map(Number.isNaN)).toEqual(positionMm.map(Number.isNaN));
  expectWithin(lastMm.filter(Number.isFinite), positionMm.filter(Number.isFinite), toleranceMm + 0.001);
  if (sigmasMm) expectWithin(series.covariancesMm2.slice(-6, -3).map(Math.sqrt), sigmasMm, 0.01);
  if (sigmasMm === null) expect(series.covariancesMm2).toBeNull();
});

test('every other file of the mixed folders reads', () => {
  const paths = ['europe', 'formats', 'ngl-misc', 'subdaily-bowdoin']
    .flatMap((folder) => readdirSync(sample(folder)).map((file) => `${folder}/${file}`))
    .filter((path) => !/\.(log|step|OUT\.gz)$/.test(path) && !SAMPLES.some(([listed]) => listed === path));
  expect(paths.length).toBeGreaterThan(30);
  for (const path of paths) expect(read(path).epochsMs.length, path).toBeGreaterThan(20);
});

test.each([
  ['gage-norcal-oregon/P157.gz', /--columns.*--unit/],
  ['formats/IQQE.txt.gz', /--columns.*--unit/],
  ['formats/BANC.txt', /--columns.*--unit/],
  ['formats/FD_ALP.OUT.gz', 'a report of FODITS, and no position series'],
  ['truth/DataHoldings.txt.gz', "NGL's list of stations, and no position series"],
])('%s is not guessed at', (path, message) => expect(() => readSample(path)).toThrow(message));

test("the three files of BJFS are one station's east, north and up", () => {
  const network = readFolder('formats', /^BJFS_/);
  expect(network.map(({ station }) => station)).toEqual(['BJFS']);
  expect(positionAt(network[0], 0)).toEqual([-128.22, 358.61, 20.54]);
});

test('files bring the history that they declare', () => {
  const days = (path, kind) =>
    read(path).history.flatMap((entry) => (entry.kind === kind ? toIso(entry.atMs).slice(0, 16) : []));
  // Both are antenna changes in the site log.
  expect(days('europe/POTS.neu.gz', 'offset')).toEqual(
    expect.arrayContaining(['2009-04-15T12:00', '2011-02-15T12:00']),
  );
  expect(days('formats/data_dobs.mom', 'offset')).toEqual(['2010-03-30T00:00', '2018-06-18T18:30']);
  expect(days('europe/sinex_tms_zimm.gz', 'antenna')).toEqual(['1998-11-06T00:00']);
  expect(read('europe/sinex_tms_zimm.gz').history).toContainEqual(
    expect.objectContaining({ kind: 'receiver', from: 'TRIMBLE NETRS', to: 'TRIMBLE NETR9' }),
  );
});

// The sizes are ten-day medians after and before the event, so they hold some afterslip and noise.
test.each([
  ['gage-norcal-oregon/P159.gz', '2010-01-10', [-1, 13]],
  ['gage-norcal-oregon/P162.gz', '2014-03-10', [0, 15]],
  ['gage-misc-2026/AC41.cwu.igs14.csv.gz', '2021-07-29', [-50, 95]],
  ['japan-tohoku/USUDneu9818.csv.gz', '2011-03-11', [49, 239]],
  ['japan-tohoku/G073neu9818.csv.gz', '2016-04-15', [-123, 8]],
  ['greece-ntua/vlsm.cts.gz', '2015-11-17', [-18, 5]],
  ['ngl-misc/SAJU.csv.gz', '2012-09-05', [-291, -371]],
  ['ngl-misc/G103.txt.gz', '2011-03-11', [-316, 268]],
  ['ngl-misc/QUI4.csv.gz', '2016-04-16', [6, -55]],
  ['europe/TLSE.neu.gz', '2016-03-21', [5, 12]],
  ['formats/CAND.sio.noamf_frame.pos.gz', '2004-09-28', [-51, 31]],
  ['formats/IQQE.txt.gz', '2014-04-01', [-5, -520]],
  ['formats/BJFS.ios_gamit_raw.neu.gz', '2011-03-11', [0, 10]],
])('%s jumps on %s', (path, date, [northMm, eastMm]) => {
  const atMs = Date.parse(`${date}T12:00Z`);
  const [series] = select([read(path)], { fromMs: atMs - 365 * DAY_MS, toMs: atMs + 365 * DAY_MS });
  const jumps = detect(series, detectionOptions()).events.filter(
    ({ kind, onset }) => kind === 'jump' && Math.abs(Date.parse(onset) - atMs) <= 3 * DAY_MS,
  );
  const total = (component) => jumps.reduce((sum, { size }) => sum + size[component], 0);
  expect(Math.hypot(total('north') - northMm, total('east') - eastMm)).toBeLessThan(0.35 * Math.hypot(northMm, eastMm));
});

// The notes give only the length of these.
test.each([
  ['ngl-misc/PNHG.csv.gz', '2012-09-06', 200, 14],
  ['ngl-misc/GEO1.txt.gz', '2007-09-17', 900, 10],
  ['subdaily-bowdoin/B14BH1_2015_15min.dat.gz', '2015-07-17', 3, 6.3],
])('%s jumps by metres on %s', (path, date, days, metres) => {
  const [series] = select([read(path)], {
    fromMs: Date.parse(date) - days * DAY_MS,
    toMs: Date.parse(date) + days * DAY_MS,
  });
  const jump = detect(series, detectionOptions()).events.find(
    ({ kind, onset }) => kind === 'jump' && onset.startsWith(date),
  );
  expectWithin(Math.hypot(jump.size.north, jump.size.east) / 1000, metres, 0.05 * metres);
});
