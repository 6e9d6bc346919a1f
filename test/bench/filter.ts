// Speed and memory of the paper's six-state filter on one core. Usage: npm run bench
import { spawnSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { detect } from '../../shared/detection/detect';
import { detectionOptions } from '../../shared/detection/options';
import { paperSetup } from '../../shared/detection/paper/paper-filter';
import { FilterRun } from '../../shared/filter/run';
import { csvLines } from '../../shared/formats/write-csv';
import { Random } from '../../shared/simulation/random';
import { POSUN } from '../support/paths';

const EPOCHS = 1_000_000;
const REPEATS = 5;

const random = new Random(1);
const covariance = [4, 3, 25, 0.8, -2, 1.5];
const series = {
  station: 'SIM1',
  epochsMs: new Float64Array(EPOCHS).map((_, index) => Date.UTC(2020, 0, 1) + 30_000 * index),
  positionsMm: new Float64Array(3 * EPOCHS),
  covariancesMm2: new Float64Array(6 * EPOCHS),
  originMetres: null,
  referenceFrame: null,
};
for (let index = 0; index < EPOCHS; index++) {
  series.covariancesMm2.set(covariance, 6 * index);
  for (let c = 0; c < 3; c++) series.positionsMm[3 * index + c] = Math.sqrt(covariance[c]) * random.normal();
}
const options = detectionOptions({ method: 'paper', model: 'linear', sigmaScale: 1 });

function secondsOf(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

function printRate(name, work) {
  const seconds = Array.from({ length: REPEATS }, () => secondsOf(work)).sort((a, b) => a - b)[REPEATS >> 1];
  console.log(`${name}: ${Math.round(EPOCHS / seconds)} epochs per second`);
}

const megabytes = (kibibytes) => Math.round((1024 * kibibytes) / 1e6);

console.log(
  `${EPOCHS} epochs with full 3 × 3 covariances; median of ${REPEATS}; ${cpus()[0].model}, Node ${process.version}`,
);
printRate('Six-state filter', () => {
  const run = new FilterRun(paperSetup(series, options));
  for (let index = 0; index < EPOCHS; index++) run.step(index);
});
printRate('With its t and χ² tests', () => detect(series, options));
console.log(`Peak memory, the series and Node included: ${megabytes(process.resourceUsage().maxRSS)} MB`);
console.log('Targets: 1000000 epochs per second, and under 300 MB');

const folder = mkdtempSync(join(tmpdir(), 'posun-bench-'));
try {
  const file = join(folder, 'SIM1.csv');
  await pipeline(csvLines([series], 'local'), createWriteStream(file));
  const reportPeak = "process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
  const args = [
    '--import',
    `data:text/javascript,${reportPeak}`,
    POSUN,
    'detect',
    file,
    '--method=paper',
    '--sigma-scale=1',
  ];
  let peak = Number.NaN;
  const seconds = secondsOf(() => {
    const { status, stderr } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== 0) throw new Error(stderr);
    peak = Number(stderr.trim().split('\n').at(-1));
  });
  console.log(`The whole of posun detect --method paper, from CSV: ${seconds.toFixed(1)} s, ${megabytes(peak)} MB`);
} finally {
  rmSync(folder, { recursive: true });
}
