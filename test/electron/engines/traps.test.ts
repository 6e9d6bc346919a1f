// Inputs on which rnx2rtkp, run by hand, ends well with no solution or a wrong one. The titles' numbers are those of
// the table in docs/solving.md. Expected positions are its results by hand, from the sample's rtklib-hourly.csv.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { folderWith } from '../../support/command';
import { ANTEX, apartMm, NETWORKS, rinex, rowByHand } from '../../support/solving';
import {
  columns,
  herstmonceux,
  iberia,
  needsRtklib,
  part,
  sandiego,
  saved,
  script,
  solve,
  solveOne,
  textOf,
  withRecord,
} from './hours';

needsRtklib();
const AS_BY_HAND = { antennas: ANTEX, settings: 'medium' };
const offMm = (network, { startMs }, solution) =>
  Math.hypot(...apartMm(rowByHand(NETWORKS[network], { ...solution, epochMs: startMs + 1_800_000 }), solution));
const reasons = ({ failures }) => failures.map(({ fault, reason }) => `${fault}: ${reason}`).join('\n');
const kinds = ({ provenance }, kind) =>
  provenance.products.filter((each) => each.kind === kind).map(({ name }) => name);

async function expectAsByHand(changes, hour = null) {
  const own = hour ?? (await herstmonceux());
  const solution = await solveOne(own, { engine: AS_BY_HAND, ...changes });
  expect(offMm('herstmonceux', own, solution)).toBeLessThan(0.3);
  expect(solution).toMatchObject({ ambiguities: 'fixed', epochs: 120 });
  return solution;
}

describe('products', () => {
  test('1, 2: navigation that is lacking or of another day is named', async () => {
    const hour = await herstmonceux();
    expect(reasons(await solve(hour, { navigation: [] }))).toMatch(/^engine: there is no navigation file/);
    const navigation = [rinex('hourly/brdc2800.15n.Z')];
    expect(reasons(await solve(hour, { navigation }))).toMatch(/^engine: no navigation file covers the session/);
  });

  test('1: a run with a header and no lines is a failure', async () => {
    const engine = { program: script('rnx2rtkp "$@" | grep "^%"') };
    expect(reasons(await solve(await herstmonceux(), { engine }))).toMatch(/^engine: rnx2rtkp solved only 0 of 120/);
  });

  test('3: with orbits of another day, or none, broadcast orbits are used', async () => {
    const orbits = [rinex('products/igs16295.sp3.gz')];
    expect(kinds(await expectAsByHand({ orbits }), 'orbits')).toEqual([]);
    expect((await solve(await herstmonceux(), { orbits })).warnings.join()).toContain('broadcast ones are used');
    await expectAsByHand({ orbits: [] });
  });

  test('4, 11: orbits and antennas count under any name', async () => {
    const hour = await herstmonceux();
    const orbits = [saved('IGS.PRE', await textOf(hour.orbits[0]))];
    const engine = { ...AS_BY_HAND, antennas: saved('calibrations', readFileSync(ANTEX, 'latin1')) };
    const solution = await expectAsByHand({ orbits, engine });
    expect(solution.provenance.settings['pos1-sateph']).toBe('precise');
  });

  test('5, 18: an SP3 of 109 satellites and Hatanaka files are read, also beside a second SP3', async () => {
    const hour = await sandiego();
    const original = join(NETWORKS.sandiego.folder, 'WUM0MGXRAP_20243280000_01D_05M_ORB.SP3.gz');
    const files = { N551: [hour.paths.N551], ALAB: [], ZLAB: [] };
    for (const orbits of [[original], [original, ...hour.orbits]]) {
      const solution = await solveOne(hour, { engine: { antennas: ANTEX }, orbits, files });
      expect(kinds(solution, 'orbits')).toHaveLength(1);
      expect(offMm('sandiego', hour, solution)).toBeLessThan(0.3);
    }
  });

  test('6: the next day carries the orbits on, and without it a long baseline ends with them', async () => {
    const hour = await iberia();
    expect(offMm('iberia', hour, await solveOne(hour, { engine: { antennas: ANTEX } }))).toBeLessThan(0.5);
    const { solutions, warnings } = await solve(hour, { orbits: [hour.orbits[0]] });
    expect(solutions[0].epochs).toBe(91);
    expect(warnings).toContain('TLSE: the solution ends at 2008-05-27 23:45, where the orbits do');
  });

  test('7: predicted orbits do not overwrite observed ones', async () => {
    const hour = await iberia();
    const wrong = (await textOf(hour.orbits[0])).replace(
      /^(PG\d\d.{9})\d(.*)/gm,
      (_, head, rest) => `${`${head}0${rest}`.padEnd(79).slice(0, 79)}P`,
    );
    const orbits = [saved('a.sp3', wrong), ...hour.orbits, saved('z.sp3', wrong)];
    expect(offMm('iberia', hour, await solveOne(hour, { orbits, engine: { antennas: ANTEX } }))).toBeLessThan(0.5);
  });

  test('26: navigation is read in RINEX 3, and in RINEX 4 with other records between', async () => {
    const hour = await herstmonceux();
    const two = (text) => text.trim().padStart(2, '0');
    const third = (await textOf(hour.navigation[0]))
      .replace(/^.{40}/, '     3.04           N: GNSS NAV DATA    ')
      .replace(/^ {3}(?=[ -][0 ]?\.\d{12})/gm, '    ')
      .replace(
        /^(..) 18((?: ..){5})\.0/gm,
        (_, prn, time) => `G${two(prn)} 2018 ${time.match(/.../g).map(two).join(' ')}`,
      );
    await expectAsByHand({ navigation: [saved('3.rnx', third)], orbits: [] });
    const offset = `> STO G01 LNAV\n    2018 01 01 00 00 00 GPUT\n    ${' 1.000000000000E+00'.repeat(4)}\n`;
    const fourth = third.replace('3.04', '4.00').replace(/^G\d\d(?= 20)/gm, (id) => `${offset}> EPH ${id} LNAV\n${id}`);
    await expectAsByHand({ navigation: [saved('4.rnx', fourth)], orbits: [] });
  });
});

/** As RINEX 3.04, by RTKLIB's own converter. */
function converted(text) {
  const folder = folderWith({ old: Buffer.from(text, 'latin1') });
  spawnSync('convbin', ['-r', 'rinex', '-v', '3.04', '-o', 'new', 'old'], { cwd: folder });
  return readFileSync(join(folder, 'new'), 'latin1');
}

describe('antennas', () => {
  const withAntenna = async (antenna) => {
    const hour = await herstmonceux();
    const HERT = withRecord(hour.texts.HERT, 'ANT # / TYPE', '1'.padEnd(20) + antenna);
    return solve(hour, { engine: AS_BY_HAND, texts: { HERT } });
  };

  test('9, 10: a type that is lacking is named, and a part of a name matches nothing', async () => {
    const [unknown, partial] = [await withAntenna('NOSUCH'), await withAntenna('LEIAT50')];
    expect(partial.warnings).toEqual([
      expect.stringMatching(/^HERT: the antenna file lacks "LEIAT50 NONE", so its phase/),
    ]);
    expect(partial.solutions[0].positionMetres).toEqual(unknown.solutions[0].positionMetres);
  });

  test('10: an unknown radome counts as none, and is named', async () => {
    const { solutions, warnings } = await withAntenna('LEIAT504GG      ABCD');
    expect(warnings).toEqual(['HERT: the antenna file lacks "LEIAT504GG ABCD", so "LEIAT504GG NONE" is used']);
    expect(offMm('herstmonceux', await herstmonceux(), solutions[0])).toBeLessThan(0.3);
  });

  test.each([{}, { antennas: ANTEX }])(
    '12: an eccentricity counts once: −d at the rover, +d at the reference',
    async (engine) => {
      const hour = await herstmonceux();
      const edited = (station, up) => ({
        engine,
        texts: { [station]: withRecord(hour.texts[station], 'ANTENNA: DELTA', columns(up + 0.05, 0.02, -0.03)) },
      });
      const near = (mm) => mm.map((value) => expect.closeTo(value, 0));
      const before = await solveOne(hour, { engine });
      expect(apartMm(before, await solveOne(hour, edited('HERT', 0)))).toEqual(near([30, -20, -50]));
      expect(apartMm(before, await solveOne(hour, edited('HERS', 0.0096)))).toEqual(near([-30, 20, 50]));
    },
  );
});

describe('observations', () => {
  test('13: the order of the stations is free, and another station’s position is refused', async () => {
    const hour = await herstmonceux();
    await expectAsByHand({}, { ...hour, texts: { HERT: hour.texts.HERT, HERS: hour.texts.HERS } });
    const reference = { station: 'HERT', position: hour.reference.position };
    expect(reasons(await solve(hour, { reference }))).toMatch(/position given for HERT lies 13\d m from where/);
  });

  test('14, 15: a session may come in twenty files, whose names differ only in case', async () => {
    const hour = await herstmonceux();
    const pieces = {};
    for (let at = 19; at >= 0; at--) {
      pieces[`${at >> 1}${at % 2 ? 'A' : 'a'}.18o`] = await part(hour.paths.HERT, hour.startMs + 180_000 * at, 3);
    }
    const folder = folderWith(pieces);
    await expectAsByHand({ files: { HERT: Object.keys(pieces).map((name) => join(folder, name)) } });
  });

  test('16, 17, 18: odd names and scratch folders work, and the files beside an input are left alone', async () => {
    const hour = await herstmonceux();
    const [name, beside] = ['ž %d#1 *.18d.gz', ['ž %d#1 *.18d', 'ž %d#1 *.18o']];
    const folder = folderWith({ [name]: gzipSync(hour.texts.HERT), [beside[0]]: 'mine', [beside[1]]: 'mine' });
    vi.stubEnv('TMPDIR', dirname(join(folderWith({ '%Y #*/keep': '' }), '%Y #*/keep')));
    await expectAsByHand({ files: { HERT: [join(folder, name)] } }).finally(vi.unstubAllEnvs);
    expect(readdirSync(folder).sort()).toEqual([name, ...beside].sort());
    expect(beside.map((file) => readFileSync(join(folder, file), 'utf8'))).toEqual(['mine', 'mine']);
  });

  test('20, 22: a file that is cut short is left out, or its shorter solution is named', async () => {
    const hour = await herstmonceux();
    const cut = async (station, minutes) =>
      solve(hour, { texts: { [station]: await part(hour.paths[station], hour.startMs, minutes) } });
    expect(reasons(await cut('HERT', 29.5))).toBe('data: too little data: only 59 of 120 epochs, and 60 are needed');
    expect((await cut('HERS', 20.5)).skipped).toMatch(/^the reference HERS: too little data: only 41 of 120/);
    const { solutions, warnings } = await cut('HERT', 40);
    expect(solutions[0].epochs).toBe(80);
    expect(warnings).toContain('HERT: the solution ends at 2018-01-01 05:39:30');
  });

  test('27: the reference’s observations under another name are no rover', async () => {
    const hour = await herstmonceux();
    const HERT = withRecord(hour.texts.HERS, 'MARKER NAME', 'HERT');
    expect(reasons(await solve(hour, { texts: { HERT } }))).toBe('data: its observations are those of HERS');
  });

  test.each(['3.04', '4.01'])('RINEX %s gives what RINEX 2 does', async (version) => {
    const { texts } = await herstmonceux();
    const header = (label) => new RegExp(`^.{60}(?=${label})`, 'm').exec(texts.HERT)[0];
    const newer = converted(texts.HERT).replace('3.04', version);
    await expectAsByHand({ texts: { HERT: withRecord(newer, 'ANT # / TYPE', header('ANT # / TYPE')) } });
  });

  test('real RINEX 3 files of many systems and signals fix over 22 km', async () => {
    // The sample has no navigation. With precise orbits, rnx2rtkp takes from it only a first guess of each clock.
    const inBiscay = (name) => [rinex(`biscay-2026-120/${name}`)];
    const orbits = inBiscay('IGS0OPSFIN_20261200945_02H30M_15M_ORB.SP3');
    const line = (...values) => `${values.map((value) => value.toExponential(10).padStart(19)).join('')}\n`;
    const rest = [
      [1, 0, 0, 0],
      [0, 0, 0, 5153],
      [385_200, 0, 0, 0],
      [1, 0, 0, 0],
      [0, 0, 2416, 0],
      [2, 0, 0, 1],
      [385_200, 4],
    ];
    const clocks = new Map(
      [...(await textOf(orbits[0])).matchAll(/^P(G\d\d).{42}(.{14})/gm)].map(([, id, clock]) => [id, clock]),
    );
    const records = [...clocks].map(
      ([id, clock]) =>
        `${id} 2026 04 30 11 00 00${line(clock * 1e-6, 0, 0)}${rest.map((row) => `    ${line(...row)}`).join('')}`,
    );
    const header = `${'     3.04           N'.padEnd(60)}RINEX VERSION / TYPE\n${''.padEnd(60)}END OF HEADER\n`;
    const hour = {
      startMs: Date.parse('2026-04-30T10:00Z'),
      reference: { station: 'SCOA00FRA', position: [4639940.86, -136225.484, 4359551.995] },
      texts: { SCOA: '', PASA: '' },
      navigation: [saved('clocks.rnx', header + records.join(''))],
      orbits,
    };
    const files = {
      SCOA: inBiscay('SCOA00FRA_R_20261201000_02H_30S_MO.rnx.gz'),
      PASA: inBiscay('PASA00ESP_R_20261201000_02H_30S_MO.rnx.gz'),
    };
    const solution = await solveOne(hour, {
      files,
      minutes: 120,
      engine: { antennas: inBiscay('igs20_pasa_scoa_gps.atx.gz')[0] },
    });
    expect(solution).toMatchObject({ station: 'PASA', from: 'SCOA', ambiguities: 'fixed', epochs: 240 });
    // Between the two headers' positions.
    expect(Math.abs(solution.lengthMetres - 21_836.33)).toBeLessThan(0.5);
  });
});

describe('options and output', () => {
  test('8, 19, 23, 25: the hour of GPS time is fixed with GPS alone, and its covariance keeps its signs', async () => {
    const hour = await herstmonceux('2018-01-01T00:00Z');
    const { covarianceSquareMetres } = await expectAsByHand({}, hour);
    const { covariance } = rowByHand(NETWORKS.herstmonceux, { station: 'HERT', epochMs: hour.startMs + 1_800_000 });
    expect(covariance[3]).toBeLessThan(0);
    expect(covarianceSquareMetres).toEqual(covariance.map((value) => expect.closeTo(value, 8)));
  });

  test('21, 22: a fix that was lost is not reported', async () => {
    const engine = { program: script(`rnx2rtkp "$@" | awk '/05:59:30/ && !/^%/ { $6 = 2 } { print }'`) };
    expect((await solveOne(await herstmonceux(), { engine })).ambiguities).toBe('float');
  });

  test.each([
    ['sed -i s/ant2-pos1/ant2-posl/ "$2"', /ignored the position of the base|solved only 0/],
    ['sed -i s/pos1-sateph/pos1-satef/ "$2"', /ignored the choice of orbits/],
    ['sed -i s/=saas/=sass/ "$2"', /refused an option/],
    ['set -- -unknown', /wrote nothing; it said: usage/],
  ])('24: a version that does not know an option is noticed: %s', async (damage, message) => {
    const engine = { program: script(`${damage}; exec rnx2rtkp "$@"`) };
    expect(reasons(await solve(await herstmonceux(), { engine }))).toMatch(message);
  });
});
