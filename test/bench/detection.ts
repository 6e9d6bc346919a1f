// Delays, false alarms and real-data scores, for the robust method and the paper's.
//   npm run bench:detection [-- [--seed N] [--scale S] [PART…]]
// --scale multiplies the number of trials. The parts run side by side, a core each; "real" runs alone, as it is timed.
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { parseArgs, promisify } from 'node:util';
import { bounds, history } from './detection/history';
import { real } from './detection/real';
import * as simulated from './detection/simulated';

const PARTS = { ...simulated, history, bounds, real };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '5000' }, scale: { type: 'string', default: '1' } },
});
const wanted = positionals.length > 0 ? positionals : Object.keys(PARTS);
const unknown = wanted.find((name) => !(name in PARTS));
if (unknown) throw new Error(`no part "${unknown}"; there are ${Object.keys(PARTS).join(', ')}`);

async function runApart(queue) {
  for (let name = queue.shift(); name; name = queue.shift()) {
    const args = [process.argv[1], '--seed', values.seed, '--scale', values.scale, name];
    process.stdout.write((await promisify(execFile)(process.execPath, args)).stdout);
  }
}

if (wanted.length === 1) {
  const seeds = (count) => Array.from({ length: Math.ceil(count * values.scale) }, (_, rank) => +values.seed + rank);
  await PARTS[wanted[0]](seeds);
} else {
  const queue = wanted.filter((name) => name !== 'real');
  await Promise.all(Array.from({ length: availableParallelism() }, () => runApart(queue)));
  await runApart(wanted.filter((name) => name === 'real'));
}
