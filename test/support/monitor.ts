// Real sample days as a data centre would serve them, and projects that monitor them.
import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { stringify } from 'yaml';
import { readUnpacked } from '../../electron/unpack/unpack';
import { OUTSIDE, POSUN } from './paths';

export const SAN_DIEGO = {
  folder: join(OUTSIDE, 'data/rinex/sandiego-2024-328'),
  date: '2024-11-23',
  files: { SIO5: 'sio53280.24d.gz', N551: 'n5513280.24d.gz', ALAB: 'alab3280.24o.gz', ZLAB: 'zlab3280.24o.gz' },
  reference: { station: 'SIO5', position: [-2456115.5194, -4768905.4263, 3439232.6228] },
};

export const hourIsoOf = (hour) =>
  new Date(Date.parse(SAN_DIEGO.date) + hour * 3_600_000).toISOString().replace('.000', '');

const EPOCH_LINE = /^ 24 11 23 ([ \d]\d) [ \d]\d [ \d]\d\.\d{7} {2}\d/;
const days = new Map();

/** A station's header and the text of each hour. The cut is made here, not by the code under test. */
async function dayOf(station) {
  const bytes = await readUnpacked(join(SAN_DIEGO.folder, SAN_DIEGO.files[station]));
  const lines = Buffer.from(bytes)
    .toString('latin1')
    .split(/(?<=\n)/);
  const end = lines.findIndex((line) => line.includes('END OF HEADER')) + 1;
  const hours = Array.from({ length: 24 }, () => '');
  let hour = 0;
  for (const line of lines.slice(end)) {
    hour = Number(EPOCH_LINE.exec(line)?.[1] ?? hour);
    hours[hour] += line;
  }
  const header = lines.slice(0, end).filter((line) => !/TIME OF LAST OBS|PRN \/ # OF OBS|# OF SATELLITES/.test(line));
  return { header: header.join(''), hours };
}

/** One hour of RINEX, with so many millimetres added to the east eccentricity. */
export async function hourlyRinex(station, hour, eastMm = 0) {
  if (!days.has(station)) days.set(station, dayOf(station));
  const { header, hours } = await days.get(station);
  const edited = header
    .replace(/^(.{18}).{6}(?=.{36}TIME OF FIRST OBS)/m, (_, date) => date + String(hour).padStart(6))
    .replace(
      /^(.{14})(.{14})(?=.{32}ANTENNA: DELTA H\/E\/N)/m,
      (_, height, east) => height + (Number(east) + eastMm / 1000).toFixed(4).padStart(14),
    );
  return Buffer.from(edited + hours[hour], 'latin1');
}

export const hourlyPath = (station, hour) =>
  `hourly/2024/328/${String(hour).padStart(2, '0')}/${station.toLowerCase()}328${String.fromCharCode(97 + hour)}.24o.gz`;

export function put(root, path, content) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
}

/** Fills a folder with the first hours of San Diego's day. `eastMm(station, hour)` edits the eccentricity. */
export async function stockDataCentre(
  root,
  { hours = 24, stations = Object.keys(SAN_DIEGO.files), eastMm = (_station, _hour) => 0 } = {},
) {
  for (const station of stations) {
    for (let hour = 0; hour < hours; hour++) {
      put(
        root,
        hourlyPath(station, hour),
        gzipSync(await hourlyRinex(station, hour, eastMm(station, hour)), { level: 1 }),
      );
    }
  }
  const original = (name) => readFileSync(join(SAN_DIEGO.folder, name));
  const orbits = 'WUM0MGXRAP_20243280000_01D_05M_ORB.SP3.gz';
  put(root, 'daily/2024/328/brdc3280.24n.gz', original('derived/fit3280.24n.gz'));
  put(root, `products/2341/${orbits}`, original(orbits));
}

/** `base` is a folder, or an address such as ftp://127.0.0.1:2121. */
export const sourcesAt = (base) => [
  { url: `${base}/hourly/{yyyy}/{doy}/{hh}/`, holds: ['observations'] },
  { url: `${base}/daily/{yyyy}/{doy}/`, holds: ['navigation'] },
  { url: `${base}/products/{week}/`, holds: ['orbits', 'erp'] },
];

/** With `schedule: scheduleOf(hours)` a monitor that is given no range, as in the window, keeps to those hours. */
export const scheduleOf = (hours) => ({ start: hourIsoOf(0), end: hourIsoOf(hours) });

/** Writes a posun.yaml for San Diego, and returns the project's folder. */
export function writeProject(folder, base, more = {}) {
  const { files, reference } = SAN_DIEGO;
  const settings = {
    stations: Object.keys(files),
    reference,
    sources: sourcesAt(base),
    engine: { name: 'rtklib' },
    ...more,
  };
  put(folder, 'posun.yaml', stringify(settings));
  return folder;
}

/** Starts the command without blocking, so that this process's servers can answer it. */
export function startPosun(args, options = {}) {
  const child = spawn(process.execPath, [POSUN, ...args], options);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].on('data', (text) => {
      output[name] += text;
    });
  const ended = new Promise((resolve) => child.on('close', (status, signal) => resolve({ status, signal, ...output })));
  return { child, output, ended };
}
