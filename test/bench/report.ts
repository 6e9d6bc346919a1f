// The size and time of reports on simulated data, beside the time of detection alone. Usage: npm run bench:report
import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { csvLines } from '../../shared/formats/write-csv';
import { DAY_MS } from '../../shared/geodesy/time';
import { hourlyNetwork } from '../support/network';
import { POSUN } from '../support/paths';

const jumps = (epochs) => (rank) =>
  [1, 2, 3, 4].map((fifth) => ({ epoch: (fifth * epochs) / 5 + 7 * rank, sizeMm: [20, -15, 0] }));
const CASES = {
  '60 stations, ten daily years': () =>
    hourlyNetwork(1, 3650, jumps(3650), { stations: 60, intervalMs: DAY_MS, reference: undefined }),
  'One station, every 5 min': () => hourlyNetwork(1, 1_050_000, jumps(1_050_000), { stations: 1, intervalMs: 300_000 }),
};

function timed(args) {
  const started = performance.now();
  const output = execFileSync(process.execPath, [POSUN, ...args], { maxBuffer: 1 << 28 });
  return { output, seconds: ((performance.now() - started) / 1000).toFixed(0) };
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
const folder = mkdtempSync(join(tmpdir(), 'posun-bench-'));
try {
  const [input, report] = ['series.csv', 'report.html'].map((name) => join(folder, name));
  for (const [name, simulate] of Object.entries(CASES)) {
    await pipeline(csvLines(simulate(), 'local'), createWriteStream(input));
    const detection = timed(['detect', input, '--json']);
    const { stations, events } = JSON.parse(detection.output);
    const { seconds } = timed(['report', input, '--output', report]);
    const epochs = stations.reduce((sum, station) => sum + station.epochs, 0);
    const megabytes = (statSync(report).size / 1e6).toFixed(1);
    console.log(
      `${name}: ${epochs} epochs, ${events.length} events; ${megabytes} MB in ${seconds} s (detect: ${detection.seconds} s)`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
