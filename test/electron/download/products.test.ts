// The expected choices follow from the first, first predicted and last epochs that each sample file holds.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../../support/command';
import { downloaderOf, filesIn, rinexSample, served } from '../../support/downloads';
import { needsSamples } from '../../support/needs';
import { OUTSIDE } from '../../support/paths';
import { startHttp } from '../../support/servers/http';

const NEEDS = { navigation: 'unused', orbits: 'optional', erp: 'optional' };
const ULTRA = ['00', '06', '12', '18'].map((issue) => `products/igu16295_${issue}.sp3.gz`);

const fetch = (url, time, project = folderWith()) =>
  downloaderOf(project, { url }).fetchHour(Date.parse(`${time}:00Z`), [], NEEDS);
const holding = (paths, under = '') =>
  folderWith(Object.fromEntries(paths.map((path) => [under + basename(path), rinexSample(path)])));
const origins = (outcome) => outcome.files?.map(({ origin }) => basename(origin)).join(' ');

needsSamples();

describe.each([
  ['a folder', async (folder) => folder],
  [
    'a server that lists nothing',
    async (folder) => `http://127.0.0.1:${(await served(startHttp(folder, { lists: false }))).port}/`,
  ],
])('from %s', (_, serve) => {
  test.each([
    ['2011-04-01T10', 'igs16295.sp3.gz', 'final', false],
    ['2011-04-01T23', 'igu16295_18.sp3.gz', 'ultra-rapid', true],
    ['2011-03-31T13', 'igu16295_12.sp3.gz', 'ultra-rapid', false],
    ['2011-04-02T16', 'igu16295_18.sp3.gz', 'ultra-rapid', true],
    ['2017-05-13T05', 'igu19490_00.sp3.gz', 'ultra-rapid', false],
    ['2017-05-14T05', 'igu19491_00.sp3.gz', 'ultra-rapid', false],
    ['2008-10-05T05', 'COD15000.EPH.Z', 'final', false],
    ['2022-10-30T05', 'igr22340.sp3.Z', 'rapid', false],
    ['2023-01-01T05', 'IGS0OPSFIN_20230010000_01D_15M_ORB.SP3.gz', 'final', false],
    ['2023-08-27T20', 'ESA0OPSRAP_20232390000_01D_15M_ORB.SP3.gz', 'rapid', false],
    ['2023-08-27T23', 'EMR0OPSULT_20232391800_02D_15M_ORB.SP3.gz', 'ultra-rapid', false],
    ['2026-07-01T17', 'IGS0OPSULT_20261811800_02D_15M_ORB.SP3.gz', 'ultra-rapid', false],
    ['2026-07-01T18', 'IGS0OPSULT_20261811800_02D_15M_ORB.SP3.gz', 'ultra-rapid', true],
  ])('%s takes %s', async (time, name, product, isPredicted) => {
    const { orbits } = await fetch(await serve(join(OUTSIDE, 'data/rinex/products')), time);
    expect(origins(orbits)).toBe(name);
    expect(orbits).toMatchObject({ product, isPredicted, warnings: [] });
  });

  test('the last hour of a day takes the next day’s file too, and the week’s ERP', async () => {
    const { orbits, erp } = await fetch(
      await serve(join(OUTSIDE, 'data/rinex/herstmonceux-2018-001')),
      '2018-01-01T23',
    );
    expect([origins(orbits), origins(erp), erp.warnings]).toEqual([
      'igs19821.sp3.gz igs19822.sp3.gz',
      'igs19827.erp',
      [],
    ]);
    expect(orbits.files[0].name).toBe('IGS0OPSFIN_20180010000_01D_ORB.SP3');
  });

  test('another centre’s product is found', async () => {
    const { orbits, erp } = await fetch(await serve(join(OUTSIDE, 'data/rinex/sandiego-2024-328')), '2024-11-23T23');
    expect([orbits, erp].map(({ files }) => files[0].name)).toEqual([
      'WUM0MGXRAP_20243280000_01D_ORB.SP3',
      'WUM0MGXRAP_20243280000_01D_ERP.ERP',
    ]);
  });
});

test('a better product replaces a worse one when it appears, and is then not fetched again', async () => {
  const [project, source] = [folderWith(), holding(ULTRA.slice(0, 1))];
  for (const [name, isPredicted] of [
    ['igu16295_00.sp3.gz', true],
    ['igu16295_12.sp3.gz', false],
    ['igr16295.sp3.gz', false],
    ['igs16295.sp3.gz', false],
  ]) {
    writeFileSync(join(source, name), rinexSample(`products/${name}`));
    for (const isNew of [true, false]) {
      const { orbits } = await fetch(source, '2011-04-01T10', project);
      expect([origins(orbits), orbits.isPredicted, orbits.files[0].isNew]).toEqual([name, isPredicted, isNew]);
    }
  }
});

test('with no next day and no ultra-rapid, the day’s own file serves its last hour, with a warning', async () => {
  const { orbits } = await fetch(holding(['products/igs16295.sp3.gz']), '2011-04-01T23');
  expect(orbits).toMatchObject({ product: 'final', warnings: [expect.stringContaining('extrapolated')] });
});

test('an issue is found in the folder of the week in which its prediction starts', async () => {
  const { orbits } = await fetch(join(holding(['products/igu19490_00.sp3.gz'], '1949/'), '{week}'), '2017-05-13T05');
  expect(origins(orbits)).toBe('igu19490_00.sp3.gz');
});

test('the IGS comes before other centres, and a rolling name is stored by its content', async () => {
  const [final, ultra] = ['products/igs16295.sp3.gz', ULTRA[1]].map(rinexSample);
  const source = folderWith({ 'COD16295.EPH': final, 'igs16295.sp3': final, 'COD.EPH_U': ultra });
  expect(origins((await fetch(source, '2011-04-01T10')).orbits)).toBe('igs16295.sp3');
  expect((await fetch(source, '2011-04-02T01')).orbits.files[0].name).toBe('COD0OPSULT_20110900600_02D_ORB.SP3');
});

test('coverage goes by content: a file with no EOF line or of another day gives way', async () => {
  const final = gunzipSync(rinexSample('products/igs16295.sp3.gz'));
  for (const [content, cause] of [
    [final.subarray(0, final.indexOf('EOF')), 'EOF'],
    [rinexSample('products/igr22340.sp3.Z'), 'its data are of 2022-10-30'],
  ]) {
    const [project, source] = [folderWith(), holding(['products/igr16295.sp3.gz'])];
    writeFileSync(join(source, 'igs16295.sp3'), content);
    const { orbits } = await fetch(source, '2011-04-01T10', project);
    expect(orbits).toMatchObject({ product: 'rapid', warnings: [expect.stringContaining(cause)] });
    expect(filesIn(project).join()).not.toContain('FIN');
  }
  const biscay = holding(['biscay-2026-120/IGS0OPSFIN_20261200945_02H30M_15M_ORB.SP3']);
  expect((await fetch(biscay, '2026-04-30T11')).orbits.status).toBe('present');
  expect((await fetch(biscay, '2026-04-30T12')).orbits.status).toBe('missing');
});

test('the ERP are those of the orbits’ product, and others come with a warning', async () => {
  const erp = (mjd) => `version 2\n  MJD Xpole Ypole UT1-UTC\n${mjd}.50 1 2 3\n`;
  const source = holding(['products/igr16295.sp3.gz']);
  writeFileSync(join(source, 'igs16297.erp'), erp(55652));
  expect((await fetch(source, '2011-04-01T10')).erp).toMatchObject({
    product: 'final',
    warnings: [expect.stringContaining('not of the same')],
  });
  writeFileSync(join(source, 'igr16295.erp'), erp(55652).slice(0, -3));
  expect((await fetch(source, '2011-04-01T10')).erp.warnings[0]).toContain('cut short');
  writeFileSync(join(source, 'igr16295.erp'), erp(55652).trim());
  expect((await fetch(source, '2011-04-01T10')).erp).toMatchObject({ product: 'rapid', warnings: [] });
});
