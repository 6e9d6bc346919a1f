// Megabytes of output a second, on real observations repeated to a large file. Usage: npm run bench:unpack
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { readUnpacked, unpackFile } from '../../electron/unpack/unpack';
import { readObservations } from '../../shared/rinex/observations';
import { POSUN } from '../support/paths';
import { compress, gunzippedSample, rinexSample } from '../support/unpack';

const OUTPUT_BYTES = 300e6;
const LEAST_MB_A_SECOND = 50;
const SAMPLES = { '1.0': 'sandiego-2024-328/sio53280.24d', '3.0': 'crinex/TLSE00FRA_R_20240011800_01H_30S_MO.crx' };

/** The header, and then the epochs so many times. A Hatanaka file's first epoch is a full one, so it may follow its last. */
function repeated(bytes, times) {
  const start = bytes.indexOf('\n', bytes.indexOf('END OF HEADER')) + 1;
  return Buffer.concat([bytes.subarray(0, start), ...Array(times).fill(bytes.subarray(start))]);
}

async function rates(work) {
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const bytes = await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  return { byClock: bytes / 1000 / (performance.now() - started), byCpu: bytes / (user + system) };
}

async function lengthOf(chunks) {
  let length = 0;
  for await (const chunk of chunks) length += chunk.length;
  return length;
}

const folder = mkdtempSync(join(tmpdir(), 'posun-bench-'));
const [path, memoryProbe] = [join(folder, 'packed'), join(folder, 'memory.cjs')];
// The kernel's own peak would include this process's memory at the fork.
writeFileSync(
  memoryProbe,
  `let most = 0;
  setInterval(() => { most = Math.max(most, process.memoryUsage.rss()); }, 10).unref();
  process.on('exit', () => console.error(most));`,
);

async function measure(name, packed) {
  writeFileSync(path, packed);
  const alone = await rates(() => lengthOf(unpackFile(path)));
  const command = spawn(process.execPath, ['-r', memoryProbe, POSUN, 'unpack', path]);
  const memory = once(command.stderr, 'data');
  const whole = await rates(() => lengthOf(command.stdout));
  const figures = [alone.byClock, alone.byCpu, whole.byClock, Number(await memory) / 1e6];
  console.log(name.padEnd(22) + figures.map((figure) => figure.toFixed(0).padStart(14)).join(''));
  if (!(Math.min(alone.byClock, whole.byClock) >= LEAST_MB_A_SECOND && figures[3] > 0)) process.exitCode = 1;
}

try {
  console.log(`${cpus()[0].model}, Node ${process.versions.node}; about ${OUTPUT_BYTES / 1e6} MB of output each`);
  console.log(
    ' '.repeat(22) + ['MB/s', 'MB/CPU s', 'command MB/s', 'its peak MB'].map((title) => title.padStart(14)).join(''),
  );
  for (const [version, name] of Object.entries(SAMPLES)) {
    const sample = Buffer.from(await readUnpacked(rinexSample(name)));
    const times = Math.round(OUTPUT_BYTES / sample.length);
    const [plain, compact] = [repeated(sample, times), repeated(gunzippedSample(name), times)];
    const rinex = version === '1.0' ? 'RINEX 2' : 'RINEX 3';
    await measure(`${rinex} in .Z`, compress(plain));
    await measure(`${rinex} in gzip`, gzipSync(plain, { level: 3 }));
    await measure(`Hatanaka ${version}`, compact);
    await measure(`Hatanaka ${version} in .Z`, compress(compact));
    await measure(`Hatanaka ${version} in gzip`, gzipSync(compact, { level: 3 }));
    const { byClock, byCpu } = await rates(() => readObservations(plain, name).bytes.length);
    console.log(`${rinex}, indexed`.padEnd(22) + [byClock, byCpu].map((rate) => rate.toFixed(0).padStart(14)).join(''));
  }
} finally {
  rmSync(folder, { recursive: true });
}
