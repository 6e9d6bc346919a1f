// What a project costs in time and space, through the real server. Usage: npm run bench:project
import { createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { csvLines } from '../../shared/formats/write-csv';
import { sliceEpochs } from '../../shared/series/series';
import { simulateNetwork } from '../../shared/simulation/network';
import { clientOf, startServer } from '../support/browser';

const EPOCHS = 1_000_000;
const CHANGES = 101;

const folder = mkdtempSync(join(tmpdir(), 'posun-bench-'));
const scenario = { seed: 1, epochs: 1.2 * EPOCHS, firstEpochMs: Date.UTC(2020, 0, 1), intervalMs: 30_000 };
const [series] = simulateNetwork({ ...scenario, stations: { SIM1: [] } });
await pipeline(csvLines([sliceEpochs(series, 0, EPOCHS)], 'local'), createWriteStream(join(folder, 'long.csv')));

async function millisecondsOf(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

const server = await startServer(['serve', 'long.csv'], {}, folder);
try {
  const { call, put, add } = clientOf(server.address);
  console.log(`${cpus()[0].model}, Node ${process.versions.node}; one station of ${EPOCHS} epochs with sigmas`);
  const print = (name, milliseconds) => console.log(`${name}: ${milliseconds.toFixed(0)} ms`);
  print('save as a project', await millisecondsOf(() => call('project.saveAs', { name: 'site' })));
  await call('jobs.cancel');
  console.log(`size: ${(statSync(join(folder, 'site/posun.db')).size / 1e6).toFixed(0)} MB`);
  print('open', await millisecondsOf(() => call('project.open', { name: 'site' })));
  const more = [...csvLines([sliceEpochs(series, EPOCHS, EPOCHS + 120)], 'local')].join('');
  print('add 120 epochs, and open again', await millisecondsOf(() => add('more.csv', more)));
  const times = [];
  for (let rank = 0; rank < CHANGES; rank++) {
    const entry = { type: 'model', id: String(rank), name: 'fixed', terms: [{ kind: 'position' }] };
    times.push(await millisecondsOf(() => put(entry)));
  }
  print(`store one change (median of ${CHANGES})`, times.sort((a, b) => a - b)[CHANGES >> 1]);
} finally {
  await server.stop();
  rmSync(folder, { recursive: true });
}
