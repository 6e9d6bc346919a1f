// A provider on loopback that serves the public samples, and a user's files that lead only to it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { PRESETS } from '../../shared/providers/provider';
import { folderWith } from './command';
import { served } from './downloads';
import { sample } from './paths';
import { startHttp } from './servers/http';

export const FINAL = '/gps_timeseries/IGS20/tenv3/IGS20';
export const STEPS = '/NGLStationPages/steps.txt';
export const LOGS = '/pub/station/log';

export const sampleBytes = (path) => readFileSync(sample(path));

/** Every preset keeps its paths, on this server. `answer` is that of `startHttp`; `settings(origin)` adds to the file. */
export async function startMirror(files, { answer = undefined, settings = (_origin) => ({}) } = {}) {
  const root = folderWith(files);
  const server = await served(startHttp(root, { answer }));
  const origin = `http://127.0.0.1:${server.port}`;
  const moved = (addresses) => addresses.map((address) => address.replace(/^\w+:\/\/[^/]+/, origin));
  const presets = Object.entries(PRESETS).map(([name, { series, history }]) => [
    name,
    { series: moved(series), history: moved(history) },
  ]);
  const { providers, ...rest } = settings(origin);
  const text = stringify({
    servers: [{ url: origin, retries: 0 }],
    ...rest,
    providers: { ...Object.fromEntries(presets), ...providers },
  });
  const home = folderWith({ 'providers.yaml': text });
  const env = { POSUN_PROVIDERS: join(home, 'providers.yaml'), POSUN_CACHE: join(home, 'cache') };
  /** The addresses that were asked for since the last call. */
  const asked = () => server.requests.splice(0).map(({ url }) => url);
  return { root, home, origin, server, env, asked };
}

export const potsAtNgl = () => ({
  [`${FINAL}/POTS.tenv3`]: sampleBytes('europe/POTS.tenv3.gz'),
  [STEPS]: sampleBytes('truth/ngl_steps_equipment.txt.gz'),
  [`${LOGS}/pots00deu_20210215.log`]: sampleBytes('europe/pots_20210215.log'),
  [`${LOGS}/pots00deu_20090101.log`]: 'outdated',
});
