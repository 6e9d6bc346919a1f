// One hourly cycle of 200 simulated stations with a year of history, download and engine aside.
// Each cycle is a new process, so its time includes starting Node and loading the project.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMON_OPTIONS, RANGE_OPTIONS } from '../../electron/engines/rtklib/settings';
import { attemptHour } from '../../electron/monitor/attempt';
import { catchUp } from '../../electron/monitor/catch-up';
import { optionsOf } from '../../electron/monitor/detector';
import { Ledger } from '../../electron/monitor/ledger';
import { writeDetector } from '../../electron/monitor/stored/detector';
import { writeHour } from '../../electron/monitor/stored/hours';
import { writeState } from '../../electron/monitor/stored/state';
import { ensureDatabase } from '../../electron/project/create';
import { imported } from '../../electron/project/imported';
import { Project } from '../../electron/project/project';
import { LiveNetwork } from '../../shared/detection/live/live-network';
import { observationsByEpoch } from '../../shared/detection/network/observations';
import { HOUR_MS } from '../../shared/geodesy/time';
import { settingsSchema } from '../../shared/monitor/settings';
import { select } from '../../shared/series/select';
import {
  FIRST_HOUR_MS,
  REFERENCE,
  simulatedChain,
  simulatedStations,
  solutionsAt,
  stationIds,
} from '../support/simulated-hours';

const STATIONS = 200;
const YEAR = 8760;
const hourMsOf = (hour) => FIRST_HOUR_MS + hour * HOUR_MS;
const settingsWith = (more) =>
  settingsSchema.parse({ stations: stationIds(STATIONS), reference: REFERENCE, sources: [{ url: 'none' }], ...more });

const LIMITS = { limits: { default: { warning: 100 } } };
const CALIBRATING = { ...LIMITS, detection: { falseAlarmsPerYear: 0.2 } };
const MOVES = { S001: [{ epoch: YEAR + 2, sizeMm: [0, 40, 0] }], FIXD: [{ epoch: YEAR + 5, sizeMm: [40, 0, 0] }] };
const CYCLES = [
  ['A usual hour', {}],
  ['The first hour with limits', LIMITS],
  ['A usual hour with limits', LIMITS],
  ['An alarm at a station', LIMITS],
  [null, LIMITS],
  [null, LIMITS],
  ['An alarm at the reference', LIMITS],
  ...Array(5).fill([null, LIMITS]),
  ['Its verdict is looked at again', LIMITS],
  ['Eight stations estimate their noise anew', CALIBRATING],
];

/** Linux only. `maxRSS` would start at the size of the process that started this one. */
const peakMegabytes = () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]) / 1024;

/** With as many settings to store as RTKLIB's. */
const solvedAt = (network, hour) =>
  solutionsAt(network, hourMsOf(hour)).map((solution) => ({
    ...solution,
    provenance: { ...solution.provenance, settings: { ...COMMON_OPTIONS, ...RANGE_OPTIONS.medium } },
  }));

async function cycle(folder, rank) {
  const solutions = JSON.parse(readFileSync(join(folder, 'hour.json'), 'utf8'));
  const range = { fromMs: hourMsOf(YEAR + rank), toMs: hourMsOf(YEAR + rank + 1) };
  let alarms = 0;
  await catchUp(
    simulatedChain(() => solutions),
    {
      ledger: new Ledger(Project.open(folder, 'write')),
      settings: settingsWith(CYCLES[rank][1]),
      range,
      signal: new AbortController().signal,
      tell: ({ message }) => {
        alarms += Number(message?.event !== undefined);
      },
    },
  );
  console.log(JSON.stringify({ alarms, megabytes: peakMegabytes() }));
}

/** Writes what a year of cycles would have left, in a fraction of their time. */
async function writeYear(folder, network) {
  const settings = settingsWith({});
  const options = optionsOf(settings);
  const year = select(network, { toMs: hourMsOf(YEAR) });
  const live = new LiveNetwork(options);
  for (const epoch of observationsByEpoch(year)) live.advance(epoch);
  const records = [];
  ensureDatabase(folder);
  const project = Project.open(folder, 'write');
  const { database } = project;
  for (const series of year)
    project.putSeries(imported({ ...series, originMetres: REFERENCE.position }, 'the monitor', 'monitor'));
  for (let hour = 0; hour < YEAR; hour++) {
    const solutions = solvedAt(year, hour);
    records.push(
      (
        await attemptHour(
          simulatedChain(() => solutions),
          { hourMs: hourMsOf(hour), settings, before: null, nowMs: Date.now() },
        )
      ).record,
    );
    if (hour % 120 === 119)
      database.write(() => {
        for (const record of records.splice(0)) writeHour(database, record);
      });
  }
  database.write(() => {
    writeDetector(database, live.save());
    writeState(database, 'options', options);
  });
  database.close();
}

async function measure() {
  const folder = mkdtempSync(join(tmpdir(), 'posun-bench-'));
  try {
    const network = simulatedStations(1, STATIONS, YEAR + CYCLES.length, MOVES);
    console.error('Filtering a year of history…');
    await writeYear(folder, network);
    console.log(
      `${STATIONS} stations; posun.db has ${(statSync(join(folder, 'posun.db')).size / 2 ** 20).toFixed(0)} MB`,
    );
    const rows = {};
    for (const [rank, [name]] of CYCLES.entries()) {
      writeFileSync(join(folder, 'hour.json'), JSON.stringify(solvedAt(network, YEAR + rank)));
      const startedMs = performance.now();
      const { stdout } = spawnSync(process.execPath, [process.argv[1], folder, rank], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      const { alarms, megabytes } = JSON.parse(stdout);
      const seconds = Number(((performance.now() - startedMs) / 1000).toFixed(1));
      if (name) rows[name] = { seconds, megabytes: Math.round(megabytes), alarms };
    }
    console.table(rows);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const [folder, rank] = process.argv.slice(2);
folder ? cycle(folder, Number(rank)) : measure();
