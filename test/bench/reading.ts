// How fast series are read, how that scales, and how fast files past the limits are refused. All data are simulated.
// Usage: npm run bench:reading [speed|refusals]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { readInput } from '../../electron/service/read-input';
import { epochsOf } from '../../shared/series/series';
import { POSUN } from '../support/paths';
import { BOMBS } from './reading/bombs';
import { LAYOUTS, writeSeries } from './reading/series-files';

const [SMALL_BYTES, LARGE_BYTES] = [20e6, 200e6];
const RUNS = 3;
const TARGETS = { mbASecond: 100, growth: 13, refusalSeconds: 1 };

const seconds = ({ user, system }) => (user + system) / 1e6;
const print = (name, cells) => console.log(name.padEnd(34) + cells.map((cell) => cell.padStart(13)).join(''));

/** In a fresh process, as a worker does it: from the disk, through recognition and the checksum, to the series. */
function readOnce(path) {
  const [started, cpuBefore, memoryBefore] = [performance.now(), process.cpuUsage(), process.memoryUsage.rss()];
  const { network } = readInput({ source: { name: path }, options: {} });
  const [clock, cpu] = [(performance.now() - started) / 1000, seconds(process.cpuUsage(cpuBefore))];
  console.log(
    JSON.stringify({ clock, cpu, bytes: process.memoryUsage.rss() - memoryBefore, epochs: epochsOf(network) }),
  );
}

function measureReading(path, layout, bytes) {
  const rows = writeSeries(path, layout, bytes);
  const runs = Array.from({ length: RUNS }, () => {
    const { stdout, stderr } = spawnSync(process.execPath, [process.argv[1], 'read', path], { encoding: 'utf8' });
    if (stderr) throw new Error(stderr);
    return JSON.parse(stdout);
  });
  if (runs[0].epochs !== rows) throw new Error(`${runs[0].epochs} epochs were read of ${rows}`);
  const least = (key) => Math.min(...runs.map((run) => run[key]));
  return { mb: statSync(path).size / 1e6, clock: least('clock'), cpu: least('cpu'), bytes: least('bytes') };
}

function measureSpeed(path) {
  print(`${LARGE_BYTES / 1e6} MB, against a tenth`, ['MB/s', 'MB/CPU s', 'memory MB', '× time', '× memory']);
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    const [small, large] = [SMALL_BYTES, LARGE_BYTES].map((bytes) => measureReading(path, layout, bytes));
    const rates = [large.mb / large.clock, large.mb / large.cpu];
    const growth = [large.cpu / small.cpu, large.bytes / small.bytes];
    print(name, [
      ...[...rates, large.bytes / 1e6].map((one) => one.toFixed(0)),
      ...growth.map((one) => one.toFixed(1)),
    ]);
    // The speed is promised for the order in which Posun and NGL write their rows.
    if (!((layout.isMixed || rates[1] >= TARGETS.mbASecond) && Math.max(...growth) <= TARGETS.growth))
      process.exitCode = 1;
  }
}

function measureRefusals(path) {
  const probe = `${path}.cjs`;
  writeFileSync(
    probe,
    `if (require('node:worker_threads').isMainThread) process.on('exit', () => console.log(JSON.stringify(process.cpuUsage())));`,
  );
  print('posun convert refuses', ['file MB', 'seconds', 'CPU s']);
  for (const [name, make] of Object.entries(BOMBS)) {
    const made = make();
    writeFileSync(path, typeof made === 'number' ? '' : made);
    if (typeof made === 'number') truncateSync(path, made);
    const runs = Array.from({ length: RUNS }, () => {
      const started = performance.now();
      const run = spawnSync(process.execPath, ['-r', probe, POSUN, 'convert', path], { encoding: 'utf8' });
      if (run.status !== 1 || !/limit|longer than|damaged/.test(run.stderr)) throw new Error(`${name}: ${run.stderr}`);
      return [(performance.now() - started) / 1000, seconds(JSON.parse(run.stdout))];
    });
    const [clock, cpu] = [0, 1].map((kind) => Math.min(...runs.map((run) => run[kind])));
    print(name, [(statSync(path).size / 1e6).toFixed(1), clock.toFixed(2), cpu.toFixed(2)]);
    if (!(clock < TARGETS.refusalSeconds)) process.exitCode = 1;
  }
}

const [part, given] = process.argv.slice(2);
if (part === 'read') {
  readOnce(given);
} else {
  const folder = mkdtempSync(join(tmpdir(), 'posun-bench-'));
  try {
    console.log(`${cpus()[0].model}, Node ${process.versions.node}; the best of ${RUNS} runs`);
    if (part !== 'refusals') measureSpeed(join(folder, 'series'));
    if (part !== 'speed') measureRefusals(join(folder, 'series'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
