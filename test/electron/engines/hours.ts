// One hour of a sample network as text to tamper with, and a session of it.
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createEngine } from '../../../electron/engines/create';
import { solveSession } from '../../../electron/engines/session';
import { readUnpacked } from '../../../electron/unpack/unpack';
import { engineSchema } from '../../../shared/engines/schema';
import { modelFromNumbers } from '../../../shared/reference-position/model';
import { cutSession, readObservations } from '../../../shared/rinex/observations';
import { folderWith } from '../../support/command';
import { needs, needsSamples } from '../../support/needs';
import { onPath } from '../../support/paths';
import { NETWORKS } from '../../support/solving';

export function needsRtklib() {
  needsSamples();
  needs(onPath('rnx2rtkp') && process.platform === 'linux', 'rnx2rtkp on Linux');
}

export const textOf = async (path) => Buffer.from(await readUnpacked(path)).toString('latin1');

export function saved(name, text) {
  return join(folderWith({ [name]: Buffer.from(text, 'latin1') }), name);
}

export function script(body) {
  const path = saved('engine.sh', `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
  return path;
}

/** An ended process that no parent has collected yet is in state Z. */
export function isRunning(pid) {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

/** The text with the content of a header line changed. */
export const withRecord = (text, label, content) =>
  text.replace(new RegExp(`^.{60}(?=${label})`, 'm'), content.padEnd(60));

export const columns = (...numbers) => numbers.map((metres) => metres.toFixed(4).padStart(14)).join('');

const files = new Map();

/** So many minutes of a daily file. */
export async function part(path, startMs, minutes = 60) {
  if (!files.has(path)) files.set(path, readObservations(await readUnpacked(path), path));
  return Buffer.from(cutSession([files.get(path)], startMs, startMs + 60_000 * minutes)).toString('latin1');
}

async function hourOf(name, start, stations, navigation, orbits) {
  const { folder, reference } = NETWORKS[name];
  const startMs = Date.parse(start);
  const paths = Object.fromEntries(Object.entries(stations).map(([id, file]) => [id, join(folder, file)]));
  const texts = {};
  for (const [id, path] of Object.entries(paths)) texts[id] = await part(path, startMs);
  const inFolder = (file) => join(folder, file);
  return { startMs, reference, paths, texts, navigation: [inFolder(navigation)], orbits: orbits.map(inFolder) };
}

export const herstmonceux = (start = '2018-01-01T05:00Z') =>
  hourOf('herstmonceux', start, { HERS: 'hers0010.18O.gz', HERT: 'hert0010.18O.gz' }, 'brdc0010.18n.gz', [
    'igs19821.sp3.gz',
  ]);

export const sandiego = () =>
  hourOf(
    'sandiego',
    '2024-11-23T01:00Z',
    { SIO5: 'sio53280.24d.gz', N551: 'n5513280.24d.gz', ALAB: 'alab3280.24o.gz', ZLAB: 'zlab3280.24o.gz' },
    'derived/fit3280.24n.gz',
    ['derived/wum-gps-only.sp3.gz'],
  );

export const iberia = (start = '2008-05-27T23:00Z') =>
  hourOf('iberia', start, { SCOA: 'scoa1480.08o.gz', TLSE: 'tlse1480.08o.gz' }, 'derived/fit1480.08n.gz', [
    'igs14812.sp3.gz',
    'igs14813.sp3.gz',
  ]);

/** `changes` replace the hour's own fields. `files` gives a station paths in place of its text. */
export function solve(hour, { texts = {}, files = {}, engine = {}, minutes = 60, signal, ...changes } = {}) {
  const { startMs, reference, navigation, orbits, baselines = 'star' } = { ...hour, ...changes };
  const named = (paths) => paths.map((path) => (typeof path === 'string' ? { path } : path));
  return solveSession({
    engine: engine.solve ? engine : createEngine(engineSchema.parse({ name: 'rtklib', ...engine }), '.'),
    startMs,
    endMs: startMs + 60_000 * minutes,
    reference: modelFromNumbers(reference.station, 'the test', reference),
    stations: Object.entries({ ...hour.texts, ...texts }).map(([station, text]) => ({
      station,
      paths: files[station] ?? [saved(`${station}.obs`, text)],
    })),
    products: { navigation: named(navigation), orbits: named(orbits) },
    baselines,
    signal,
  });
}

export async function solveOne(hour, changes) {
  const { solutions, failures, skipped } = await solve(hour, changes);
  if (solutions.length === 0) throw new Error(skipped ?? failures[0].reason);
  return solutions[0];
}
