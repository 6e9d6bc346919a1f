import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { detect, detectNetwork } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { JULIAN_YEAR_MS } from '../../../shared/geodesy/time';
import { withHistory } from '../../../shared/history/match';
import { madeUpAntennas, readSampleHistory } from '../../support/logged';
import { HAS_SAMPLES, OUTSIDE, sample } from '../../support/paths';
import { readFolder } from '../../support/samples';
import { printTable } from './table';

const FOLDERS = { 'gage-norcal-oregon': 'norcal-oregon', 'pbo-cascadia': 'cascadia' };
/** These stations are kept out of all tuning: every third file of a folder, in name order. */
const isHeldOut = (rank) => rank % 3 === 2;

const asNetwork = (given) => async (network) => (await detectNetwork(network, detectionOptions(given))).result.events;
const withSteps = (given) => (network, steps) => asNetwork(given)(withHistory(network, steps));
const RUNS = {
  'robust archive': asNetwork({}),
  'robust archive, each station alone': (network) =>
    network.flatMap((series) => detect(series, detectionOptions()).events),
  'robust live': asNetwork({ mode: 'live' }),
  'robust archive, NGL’s steps': withSteps({}),
  'robust live, NGL’s steps': withSteps({ mode: 'live' }),
  'robust archive, made-up antennas': (network) => withSteps({})(network, network.flatMap(madeUpAntennas)),
  paper: asNetwork({ method: 'paper' }),
};

export async function real() {
  if (!HAS_SAMPLES) return console.log('The real-data scores need the sample data in ../shared.');
  const { score } = await import(pathToFileURL(join(OUTSIDE, 'tools/score-offsets.mjs')).href);
  const steps = ['equipment', 'earthquakes'].flatMap((kind) => readSampleHistory(`truth/ngl_steps_${kind}.txt.gz`));
  const rows = [];
  for (const [folder, truthName] of Object.entries(FOLDERS)) {
    const network = readFolder(folder);
    const [heading, ...truth] = readFileSync(sample(`truth/${truthName}.tsv`), 'utf8')
      .trim()
      .split('\n');
    const years = network.reduce((sum, { epochsMs }) => sum + (epochsMs.at(-1) - epochsMs[0]) / JULIAN_YEAR_MS, 0);
    for (const [name, run] of Object.entries(RUNS)) {
      const started = performance.now();
      const events = await run(network, steps);
      const seconds = ((performance.now() - started) / 1000 / years) * 15;
      const [all, held] = [network, network.filter((_, rank) => isHeldOut(rank))].map((stations) => {
        const lines = truth.filter((line) => stations.some(({ station }) => line.startsWith(`${station}\t`)));
        return score([heading, ...lines].join('\n'), events).summary;
      });
      const both = (cell) => `${cell(all)} (${cell(held)})`;
      rows.push([
        `${folder}, ${name}`,
        both(({ found, required }) => `${found}/${required}`),
        both(({ f1 }) => f1.toFixed(2)),
        both(({ unexplainedPerStationDecade }) => unexplainedPerStationDecade.toFixed(2)),
        (events.filter(({ kind }) => kind !== 'jump').length / years).toFixed(2),
        `${seconds.toFixed(2)} s`,
      ]);
    }
  }
  const cells = [
    'Found',
    'F1',
    'Unexplained jumps a station-decade',
    'Other events a station-year',
    'Time for 15 years',
  ];
  return printTable(['All stations (those held out)', ...cells], rows);
}
