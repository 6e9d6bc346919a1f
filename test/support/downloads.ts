// Small files for a source to hold, and a downloader to fetch them.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { Downloader } from '../../electron/download/downloader';
import { sourceSchema } from '../../shared/download/source';
import { labelled } from '../../shared/rinex/labelled';
import { folderWith } from './command';
import { OUTSIDE } from './paths';

/** 2024-11-23, day 328, in GPS week 2341. */
export const at = (hour, minute = 0) => Date.UTC(2024, 10, 23, hour, minute);
export const NO_PRODUCTS = { navigation: 'unused', orbits: 'unused', erp: 'unused' };
export const rinexSample = (path) => readFileSync(join(OUTSIDE, 'data/rinex', path));

function epochText(timeMs) {
  const [year, ...rest] = new Date(timeMs).toISOString().split(/\D/, 5).map(Number);
  return [year % 100, ...rest].map((part) => String(part).padStart(3)).join('');
}

/** RINEX 2 at 30 s, with four satellites. */
export function observations(marker, startMs, minutes = 60) {
  const header = [
    labelled('     2.11           OBSERVATION DATA    G (GPS)', 'RINEX VERSION / TYPE'),
    labelled(marker, 'MARKER NAME'),
    labelled('     2    L1    L2', '# / TYPES OF OBSERV'),
    labelled('', 'END OF HEADER'),
  ];
  const epochs = Array.from({ length: 2 * minutes }, (_, index) => {
    const phase = (factor) => (1e8 + factor * Math.sin(index + factor) * 1e6).toFixed(3).padStart(14);
    const lines = [1, 2, 3, 4].map((prn) => `${phase(prn)}  ${phase(prn + 4)}\n`);
    const seconds = ((index % 2) * 30).toFixed(7).padStart(11);
    return `${epochText(startMs + index * 30_000)}${seconds}  0  4G01G02G03G04\n${lines.join('')}`;
  });
  return [...header, ...epochs].join('');
}

/** RINEX 2, with an ephemeris of each of eight satellites at each of these hours. */
export function navigation(...hours) {
  const numbers = (count) => ' 0.100000000000D+01'.repeat(count);
  const record = (hour, prn) => ` ${prn}${epochText(at(hour))}  0.0${numbers(3)}\n${`   ${numbers(4)}\n`.repeat(7)}`;
  return [
    labelled('     2.11           N: GPS NAV DATA', 'RINEX VERSION / TYPE'),
    labelled('', 'END OF HEADER'),
    ...hours.flatMap((hour) => [1, 2, 3, 4, 5, 6, 7, 8].map((prn) => record(hour, prn))),
  ].join('');
}

export const epochsIn = ({ files: [{ path }] }) => readFileSync(path, 'latin1').match(/G01G02/g).length;

export function downloaderOf(project, sources, signal = undefined) {
  const downloader = new Downloader(
    project,
    [sources].flat().map((source) => sourceSchema.parse(source)),
    signal,
  );
  onTestFinished(() => downloader.close());
  return downloader;
}

/** One station's outcome in a run of its own. */
export async function fetchStation(sources, { project = folderWith(), station = 'AAAA', hourMs = at(1) } = {}) {
  const { observations: outcomes } = await downloaderOf(project, sources).fetchHour(hourMs, [station], NO_PRODUCTS);
  return outcomes.get(station);
}

/** Every file under a folder, hidden ones included. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => relative(folder, join(parentPath, name)))
    .sort();
}

/** Stops a server when the test ends. */
export async function served(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}
