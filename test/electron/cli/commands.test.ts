import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { csvLines } from '../../../shared/formats/write-csv';
import { startServer } from '../../support/browser';
import { folderWith, jumpCsv, posun } from '../../support/command';
import { GAGE_CSV, TENV3, TXYZ2 } from '../../support/fixtures';
import { needs } from '../../support/needs';
import { hourlyNetwork } from '../../support/network';
import { expectWithin, neu } from '../../support/numbers';
import { onPath, POSUN } from '../../support/paths';
import { hourIso, whiteSeries } from '../../support/series';

const detectJson = (args, files) => {
  const run = posun(['detect', '--json', ...args], folderWith(files));
  return { ...run, result: JSON.parse(run.stdout) };
};
const idsOf = ({ stations }) => stations.map(({ id }) => id);

describe('posun detect', () => {
  test('prints the result in the layout that scripts rely on', () => {
    const { status, stderr, result } = detectJson(['a.csv', '--mode', 'live'], { 'a.csv': jumpCsv('S001') });
    const three = { north: expect.any(Number), east: expect.any(Number), up: expect.any(Number) };
    expect([status, stderr]).toEqual([0, '']);
    expect(result).toEqual({
      schema: 1,
      stations: [
        {
          id: 'S001',
          epochs: 300,
          outliers: result.stations[0].outlierEpochs.length,
          outlierEpochs: expect.any(Array),
          first: '2020-01-01T12:00:00Z',
          last: '2020-10-26T12:00:00Z',
          velocity: three,
          velocitySigma: three,
          minimalDetectableJump: [1, 2, 3, 6].map((epochs) => ({ epochs, ...three })),
          sessionEpochs: 1,
          commonShare: { north: 0, east: 0, up: 0 },
        },
      ],
      events: [
        {
          station: 'S001',
          kind: 'jump',
          onset: '2020-07-19T12:00:00Z',
          end: null,
          size: three,
          sigma: three,
          pValue: expect.any(Number),
          decays: [],
          cause: null,
          evidence: {
            epochsSince: 100,
            persistence: expect.closeTo(1, 1),
            abruptness: expect.any(Number),
            localNoise: expect.any(Number),
            recurrences: 0,
            knownDate: false,
            given: false,
            neighbours: null,
            reference: null,
          },
          explanation: expect.stringMatching(/^S001 jumped by 2\d\.\d mm horizontally .*a step fits better.*\.$/),
          alarm: { at: '2020-07-20T12:00:00Z', kind: 'jump', size: three },
        },
      ],
    });
    expectWithin(neu(result.events[0].size), [20, -10, 0], 2.5);
  });

  test('prints a table for people', () => {
    const { stdout } = posun(['detect', 'a.csv'], folderWith({ 'a.csv': jumpCsv('S001') }));
    expect(stdout).toMatch(/Onset \(UTC\) +Kind +North \(mm\)/);
    expect(stdout).toMatch(/S001 +2020-07-19 12:00 +jump +\+(19|20)\.\d ± 0\.\d/);
    expect(stdout).toMatch(/After 6 epochs\nS001 +[\d.]+ \/ [\d.]+ \/ [\d.]+ /);
    expect(stdout).toMatch(/2020-07-19 12:00 {2}S001 jumped by/);
  });

  test.each(['archive', 'live'])('gives a move of the reference to the reference alone, in %s mode', (mode) => {
    const network = hourlyNetwork(1, 400, undefined, { reference: [{ epoch: 300, sizeMm: [12, -9, 0] }] });
    const files = { 'net.csv': [...csvLines(network, 'local')].join('') };
    const { stderr, result } = detectJson(['net.csv', '--reference', 'GOPE', '--mode', mode], files);
    expect([stderr, result.stations.length]).toEqual(['', 7]);
    expect(result.events).toMatchObject([{ station: 'GOPE', kind: 'reference', onset: hourIso(300) }]);

    const few = detectJson(['net.csv', '--reference', 'GOPE', '--mode', mode, '--station', 'S1,S2'], files);
    expect(few.stderr).toMatch(/^posun: warning: .*cannot be told apart from a move of the reference\n$/);
    expect(few.result.events.map(({ station, kind }) => `${station} ${kind}`)).toEqual(['S1 jump', 'S2 jump']);
  });

  test('recognises gzip and each format by content, in a folder', () => {
    const files = {
      'in/a.txt': gzipSync(GAGE_CSV),
      'in/b.csv': gzipSync(TXYZ2),
      'in/deep/c.gz': TENV3,
      'in/.hidden': '\0',
    };
    const { status, result } = detectJson(['in'], files);
    expect([status, idsOf(result)]).toEqual([0, ['TST1', 'TST2', 'TST3']]);
  });

  test('names each bad file, still does the others, and ends with status 1', () => {
    const packed = gzipSync(jumpCsv('CUT'));
    const files = {
      empty: '',
      cut: packed.subarray(0, 500),
      damaged: Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)]),
      garbled: jumpCsv('BAD').replace('2020-01-05', 'yesterday'),
      good: jumpCsv('GOOD'),
    };
    const { status, stderr, result } = detectJson(['absent', ...Object.keys(files)], files);
    expect([status, idsOf(result), result.events.length]).toEqual([1, ['GOOD'], 1]);
    expect(stderr.trim().split('\n')).toEqual([
      'posun: absent: no such file or folder',
      'posun: empty, line 1: the file is empty',
      expect.stringMatching(/^posun: cut, line \d+: the gzip data end here; the file is cut short$/),
      'posun: damaged: the gzip data are damaged',
      expect.stringMatching(/^posun: garbled, line 6: the epoch "yesterday/),
    ]);
  });

  test('refuses a file past the size limit, also once unpacked', () => {
    const folder = folderWith({ large: '', packed: Buffer.concat(Array(51).fill(gzipSync(Buffer.alloc(1e7)))) });
    truncateSync(join(folder, 'large'), 500_000_001);
    const { stderr } = posun(['detect', 'large', 'packed'], folder);
    expect(stderr).toMatch(/large: the file is larger than the limit of 500 MB.*\n.*packed: once unpacked/);
  });

  test('selects by station and by whole days', () => {
    const files = { a: jumpCsv('A'), b: jumpCsv('B') };
    const { result } = detectJson(['a', 'b', '--station', 'b', '--from', '2020-02-01', '--to', '2020-02-29'], files);
    expect(result.stations).toMatchObject([{ id: 'B', epochs: 29 }]);
    expect(detectJson(['a', '--station', 'C'], files)).toMatchObject({
      status: 1,
      stderr: 'posun: the input has no station C\n',
    });
  });

  test('takes a model from a file: a step that the model has is no event', () => {
    const model = 'terms:\n  - kind: position\n  - kind: velocity\n  - { kind: step, onset: 2020-07-19T12:00:00Z }\n';
    const { result } = detectJson(['a', '--model', 'm.yaml'], { a: jumpCsv('A'), 'm.yaml': model });
    expect(result.events).toEqual([]);
    expectWithin(result.stations[0].velocity.north, 0, 2);
  });
});

describe('posun convert', () => {
  test('prints the local and the geocentric CSV', () => {
    const folder = folderWith({ a: TXYZ2 });
    expect(posun(['convert', 'a', '--to', 'csv'], folder).stdout).toBe(
      'station,epoch,north,east,up,snorth,seast,sup\nTST2,1999-12-31T12:00:00Z,0,0,0,1,2,3\nTST2,2000-01-01T12:00:00Z,1,2,3,1,2,3\n',
    );
    const [heading, row] = posun(
      ['convert', 'a', '--frame', 'geocentric', '--from', '2000-01-01'],
      folder,
    ).stdout.split('\n');
    expect(heading).toBe('station,epoch,x,y,z,cxx,cyy,czz,cxy,cxz,cyz');
    expect(row.split(',').slice(2).map(Number)).toEqual([
      6378137.003, 0.002, 0.001, 9e-6, 4e-6, 1e-6, 6e-7, 9e-7, 4e-7,
    ]);
  });

  test('says why a series with no place cannot be geocentric', () => {
    expect(posun(['convert', 'a', '--frame', 'geocentric'], folderWith({ a: jumpCsv('A') }))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('A cannot be made geocentric'),
    });
  });
});

test.each([
  'detect',
  'detect a --method best',
  'detect a --alpha 2',
  'detect a --sigma-scale 0',
  'detect a --model wobble',
  'detect a --columns epoch,nort',
  'detect a --from 2021-01-01 --to 2020-01-01',
  'detect a --encoding runes',
  'serve --port 70000',
  '--mode live detect a',
  'detcet a',
])('posun %s is wrong usage', (line) => {
  const { status, stdout, stderr } = posun(line.split(' '), folderWith({ a: TXYZ2 }));
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^error: /);
});

test.each([[[]], [['detect']], [['convert']], [['serve']]])('the help of %j shows examples', (command) => {
  expect(posun([...command, '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples:\n +posun/),
  });
});

describe.runIf(process.platform === 'linux')('on Linux', () => {
  test.each([
    ['there is no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
    ['Electron is not installed', { DISPLAY: ':999', ELECTRON_OVERRIDE_DIST_PATH: '/nowhere' }],
  ])('when %s, posun says so in one line and serves the window', async (reason, env) => {
    const server = await startServer([], env);
    const page = await (await fetch(server.address)).text();
    const { status, stderr } = await server.stop();
    expect(page).toContain('<title>Posun</title>');
    expect([status, stderr]).toEqual([0, expect.stringMatching(new RegExp(`^posun: ${reason}.*\n$`))]);
  });

  describe('on a terminal', () => {
    needs(onPath('script'), "util-linux's script");
    test('long work shows a progress bar', () => {
      const folder = folderWith({ long: [...csvLines([whiteSeries(1, 40_000)], 'local')].join('') });
      const env = { ...process.env, NODE: process.execPath, POSUN };
      const run = spawnSync('script', ['-qec', '"$NODE" "$POSUN" detect long --mode live', '/dev/null'], {
        cwd: folder,
        env,
      });
      expect(String(run.stdout)).toMatch(/Filtering TEST \[[=-]+\] \d+%/);
    });
  });
});
