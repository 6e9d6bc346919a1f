import type { Series } from '../../shared/series/series';
import { type LoadOptions, loadNetwork } from '../service/load';
import { Pool } from '../service/pool';
import { report, withProgressBar } from './terminal';

/** Reads a command's inputs, names the bad ones, and hands the rest to `use` along with the workers. */
export async function withInputs(
  inputs: readonly string[],
  options: LoadOptions,
  use: (network: readonly Series[], pool: Pool) => Promise<void>,
): Promise<void> {
  const pool = new Pool();
  try {
    const sources = inputs.map((name) => ({ name }));
    const loaded = await withProgressBar(pool, 'Reading', (job) => loadNetwork(sources, options, job));
    report(loaded);
    await use(loaded.network, pool);
  } finally {
    await pool.close();
  }
}
