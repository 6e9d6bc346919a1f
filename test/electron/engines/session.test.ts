import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createEngine } from '../../../electron/engines/create';
import { engineSchema } from '../../../shared/engines/schema';
import { changedConditions } from '../../../shared/engines/solution';
import { Cancelled } from '../../../shared/errors';
import { folderWith } from '../../support/command';
import { ANTEX, apartMm } from '../../support/solving';
import {
  columns,
  herstmonceux,
  iberia,
  isRunning,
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
afterEach(() => vi.unstubAllEnvs());

describe('the data check', () => {
  test('counts epochs, satellites and gaps, and gives the equipment', async () => {
    const hour = await herstmonceux();
    const pieces = [
      await part(hour.paths.HERT, hour.startMs, 20),
      await part(hour.paths.HERT, hour.startMs + 1_800_000, 30),
    ];
    const result = await solve(hour, { files: { HERT: pieces.map((text) => saved('piece', text)) } });
    expect(result.epochMs).toBe(Date.parse('2018-01-01T05:30Z'));
    expect(result.checks[0].equipment).toMatchObject({
      antenna: 'LEIAR25.R3      NONE',
      eccentricityMetres: [0, 0, 0.0096],
    });
    expect(result.checks[1].summary).toMatch(/^100 of 120 epochs, \d+ satellites, 1 gap of 10 min$/);
    expect(result.solutions[0].epochs).toBe(100);
  });

  test('an unreadable, absent or single-frequency file costs only its own station', async () => {
    const hour = await sandiego();
    const texts = {
      N551: '<html>Sign in</html>',
      ALAB: hour.texts.ALAB.replace('    L2    P2', '    S2    P2'),
      GONE: '',
    };
    const { solutions, failures } = await solve(hour, { texts, files: { GONE: ['no-such-file'] } });
    expect(solutions.map(({ station }) => station)).toEqual(['ZLAB']);
    expect(failures).toEqual([
      { station: 'N551', fault: 'data', reason: expect.stringContaining('it is a web page') },
      { station: 'ALAB', fault: 'data', reason: expect.stringMatching(/^too few satellites: 0 of/) },
      { station: 'GONE', fault: 'data', reason: 'no-such-file: no such file or folder' },
    ]);
  });

  test('a header with no position, or a wrong one, changes nothing', async () => {
    const hour = await herstmonceux();
    const usual = await solveOne(hour);
    for (const position of [columns(0, 0, 0), columns(4133460, 23538, 4824318)]) {
      const [HERS, HERT] = ['HERS', 'HERT'].map((id) => withRecord(hour.texts[id], 'APPROX POSITION', position));
      expect(await solveOne(hour, { texts: { HERS, HERT } })).toEqual(usual);
    }
  });
});

describe('a tree of baselines', () => {
  test('adds up to nearly the star, and goes round a station that fails', async () => {
    const hour = await sandiego();
    const engine = { antennas: ANTEX };
    const [star, tree] = [await solve(hour, { engine }), await solve(hour, { engine, baselines: 'shortest' })];
    expect(tree.baselinesFile.split(/\s+/).join(' ')).toBe('SIO5 N551 N551 ALAB ALAB ZLAB ');
    for (const [at, solution] of tree.solutions.entries()) {
      expect(Math.hypot(...apartMm(star.solutions[at], solution).slice(0, 2))).toBeLessThan(10);
    }
    expect(tree.solutions[2].covarianceSquareMetres[0]).toBeGreaterThan(tree.solutions[1].covarianceSquareMetres[0]);

    const program = script('case "$*" in *"s1.obs s0.obs"*) exit 3;; esac; exec rnx2rtkp "$@"');
    const broken = await solve(hour, { engine: { program }, baselines: 'shortest' });
    expect(broken.failures).toEqual([{ station: 'N551', fault: 'engine', reason: 'rnx2rtkp ended with status 3' }]);
    expect(broken.solutions.map(({ from, station }) => `${from}-${station}`)).toEqual(['SIO5-ALAB', 'ALAB-ZLAB']);
  });
});

describe('the fingerprint', () => {
  /** The names of the conditions that differ. */
  async function changed(hour, changes, usual = {}) {
    const [before, after] = [await solveOne(hour, usual), await solveOne(hour, { ...usual, ...changes })].map(
      ({ provenance }) => provenance,
    );
    const names = changedConditions(before.conditions, after.conditions).map((text) => text.split(':')[0]);
    expect(before.fingerprint === after.fingerprint).toBe(names.length === 0);
    return names;
  }

  test('changes with what shifts a position', async () => {
    const hour = await herstmonceux();
    const [x, y, z] = hour.reference.position;
    const revised = saved('igs05.atx', (await textOf(ANTEX)).replace(/(LEIAT504GG {6}NONE.*?) 90\.32/s, '$1 95.00'));
    expect(await changed(hour, { engine: { settings: 'medium' } })).toEqual(['settings']);
    expect(await changed(hour, { engine: { antennas: revised } }, { engine: { antennas: ANTEX } })).toEqual([
      'antennas',
    ]);
    expect(await changed(hour, { reference: { station: 'HERS', position: [x + 0.001, y, z] } })).toEqual(['reference']);
    expect(await changed(hour, { minutes: 30 })).toEqual(['session']);
    expect(await changed(hour, { engine: { program: script('exec rnx2rtkp "$@"') } })).toEqual(['engine']);
    expect(await changed(await iberia(), { orbits: [] })).toEqual(['orbits']);
  });

  test('stays through new equipment, the hour, a velocity, and orbits on a short baseline', async () => {
    const hour = await herstmonceux();
    const usual = {
      engine: { antennas: ANTEX },
      reference: { ...hour.reference, velocity: [-0.013, 0.017, 0.01], epoch: 2018 },
    };
    const antenna = withRecord(hour.texts.HERT, 'ANT # / TYPE', `${'7'.padEnd(20)}TRM29659.00     NONE`);
    const HERT = withRecord(antenna, 'ANTENNA: DELTA', columns(20, 0.05, 0));
    expect(await changed(hour, { texts: { HERT } }, usual)).toEqual([]);
    const { startMs, texts } = await herstmonceux('2018-01-01T23:00Z');
    const engine = { antennas: saved('renamed', await textOf(ANTEX)) };
    expect(await changed(hour, { startMs, texts, engine, orbits: [] }, usual)).toEqual([]);
  });

  test('stays from one orbit product to the next', async () => {
    const hour = await iberia();
    const path = saved('igu.sp3', (await textOf(hour.orbits[0])).replace('IGS05', 'IGb05'));
    const orbits = [{ path, product: 'ultra-rapid' }];
    expect(await changed(hour, { orbits })).toEqual([]);
    expect((await solveOne(hour, { orbits })).provenance.products).toContainEqual({
      kind: 'orbits',
      name: 'igu.sp3',
      product: 'ultra-rapid',
    });
  });

  test('stays when the tree changes with the data', async () => {
    const hour = await sandiego();
    const last = async (files) => (await solve(hour, { baselines: 'shortest', files })).solutions.at(-1);
    const [near, far] = [await last({}), await last({ N551: [], ALAB: [] })];
    expect([near.from, far.from]).toEqual(['ALAB', 'SIO5']);
    expect(far.provenance.fingerprint).toBe(near.provenance.fingerprint);
  });
});

describe('an engine that', () => {
  /** Hands `run` a script that never ends, and then sees that its processes and files are gone. */
  async function hang(run) {
    const [pids, scratch] = [join(folderWith(), 'pids'), folderWith()];
    writeFileSync(pids, '');
    const hour = await herstmonceux();
    const files = { HERS: [saved('a', hour.texts.HERS)], HERT: [saved('b', hour.texts.HERT)] };
    const program = script(`sleep 600 & echo $$ $! >> ${pids}; wait`);
    const started = () => readFileSync(pids, 'utf8').match(/\d+/g) ?? [];
    vi.stubEnv('TMPDIR', scratch);
    await run((changes) => solve(hour, { files, ...changes }), program, started);
    await expect.poll(() => started().filter(isRunning)).toEqual([]);
    expect(readdirSync(scratch)).toEqual([]);
  }

  test('is missing is named, with the remedy', async () => {
    vi.stubEnv('PATH', folderWith());
    await expect(solve(await herstmonceux())).rejects.toThrow(/rnx2rtkp is not on the PATH.*apt install rtklib/);
  });

  test('hangs is ended with all that it started, and the third time stops the work', async () => {
    await hang(async (run, program) => {
      const engine = createEngine(engineSchema.parse({ name: 'rtklib', program, timeoutSeconds: 0.3 }), '.');
      for (const _ of [1, 2]) {
        expect((await run({ engine })).failures[0].reason).toBe('rnx2rtkp did not finish within 0.3 s and was stopped');
      }
      await expect(run({ engine })).rejects.toThrow('time after time');
    });
  });

  test('is cancelled leaves nothing behind', async () => {
    await hang(async (run, program, started) => {
      const controller = new AbortController();
      const outcome = run({ engine: { program }, signal: controller.signal }).catch((error) => error);
      await expect.poll(started).toHaveLength(2);
      controller.abort();
      expect(await outcome).toBeInstanceOf(Cancelled);
    });
  });

  test.each([
    ['exit 0', 'rnx2rtkp wrote nothing'],
    ['echo "no memory" >&2; kill -SEGV $$', 'rnx2rtkp ended with signal SIGSEGV; it said: no memory'],
    ['yes', 'rnx2rtkp ended with endless output'],
  ])('does `%s` fails its baseline', async (body, reason) => {
    const { failures } = await solve(await herstmonceux(), { engine: { program: script(body) } });
    expect(failures).toEqual([{ station: 'HERT', fault: 'engine', reason }]);
  });
});
