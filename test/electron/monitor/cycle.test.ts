// The monitor from the solutions on, fed with simulated ones. End-to-end runs on real observations are in chain.test.ts.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { catchUp } from '../../../electron/monitor/catch-up';
import { optionsOf } from '../../../electron/monitor/detector';
import { Ledger } from '../../../electron/monitor/ledger';
import { acknowledge, hourGrid, monitorAlarms, storedStatus } from '../../../electron/monitor/overview';
import { readDetector } from '../../../electron/monitor/stored/detector';
import { ensureDatabase } from '../../../electron/project/create';
import { Project } from '../../../electron/project/project';
import { detectNetwork } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { HOUR_MS, JULIAN_YEAR_MS, toIso } from '../../../shared/geodesy/time';
import { settingsSchema } from '../../../shared/monitor/settings';
import { folderWith } from '../../support/command';
import { alarmsOf } from '../../support/network';
import { expectWithin } from '../../support/numbers';
import { storedProject } from '../../support/project';
import {
  FIRST_HOUR_MS,
  FRAME,
  REFERENCE,
  simulatedChain,
  simulatedStations,
  solutionsAt,
} from '../../support/simulated-hours';
import { ENTRIES } from '../project/version-1';

const hourMsOf = (hour) => FIRST_HOUR_MS + hour * HOUR_MS;
const hourOf = (hourMs) => (hourMs - FIRST_HOUR_MS) / HOUR_MS;
const epochIso = (hour) => toIso(hourMsOf(hour + 0.5));

/** Each `run` is a new start, which knows only what the project holds. */
function monitoring(network, folder = join(folderWith(), 'site')) {
  ensureDatabase(folder);
  const project = Project.open(folder, 'write');
  onTestFinished(() => project.database.close());
  // These tests cut no power, so they need not wait for the disk.
  project.database.run('PRAGMA synchronous = OFF');
  const messages = [];
  const settingsWith = (more) =>
    settingsSchema.parse({
      stations: network.map(({ station }) => station),
      reference: REFERENCE,
      sources: [{ url: 'none' }],
      ...more,
    });
  const run = (from, to, { chain = simulatedChain((hourMs) => solutionsAt(network, hourMs)), ...more } = {}) =>
    catchUp(chain, {
      ledger: new Ledger(project),
      settings: settingsWith(more),
      range: { fromMs: hourMsOf(from), toMs: hourMsOf(to) },
      signal: new AbortController().signal,
      tell: ({ message }) => message && messages.push(message),
    });
  return {
    project,
    run,
    options: optionsOf(settingsWith({})),
    alarms: () => messages.flatMap(({ event }) => event ?? []),
    notices: (kind) => messages.flatMap(({ notice }) => (notice?.kind === kind ? notice : [])),
    series: () => project.describe().stations.map((station) => project.seriesOf(station)),
  };
}

/** A station with no noise and no gaps, at `positionOf(hour)` in mm. */
function exactStation(station, hours, positionOf = (_hour) => [0, 0, 0]) {
  const all = Array.from({ length: hours }, (_, hour) => hour).filter((hour) => positionOf(hour));
  return {
    station,
    epochsMs: Float64Array.from(all, (hour) => hourMsOf(hour + 0.5)),
    positionsMm: Float64Array.from(all.flatMap(positionOf)),
    covariancesMm2: Float64Array.from(all.flatMap(() => [1, 1, 1, 0, 0, 0])),
  };
}

test('stopped and started at any hour, it raises the alarms of live detection on its series, and ends in the same state', async () => {
  const moves = { S001: [{ epoch: 60, sizeMm: [30, 0, 0] }], FIXD: [{ epoch: 290, sizeMm: [0, 30, 0] }] };
  const network = simulatedStations(1, 4, 330, moves);
  const [unbroken, broken] = [monitoring(network), monitoring(network)];
  await unbroken.run(0, 330);
  // Around alarms, estimates of the noise, and the checkpoints at 128 and 256 epochs.
  for (const to of [1, 11, 12, 61, 62, 63, 130, 150, 160, 180, 270, 285, 291, 292, 330]) await broken.run(0, to);

  expect(unbroken.alarms().map(({ station, kind, onset }) => [station, kind, onset])).toEqual([
    ['S001', 'jump', epochIso(60)],
    ['FIXD', 'reference', epochIso(290)],
  ]);
  expect(broken.alarms()).toEqual(unbroken.alarms());
  expect(broken.series()).toEqual(unbroken.series());
  const state = readDetector(broken.project.database);
  expect(state).toEqual(readDetector(unbroken.project.database));
  expect(state.stations[0][1].checkpoint.length).toBeGreaterThan(0);
  expect(alarmsOf(unbroken.series(), unbroken.options).map(({ atMs, sizeMm }) => [toIso(atMs), sizeMm.value])).toEqual(
    unbroken.alarms().map(({ alarm: { at, size } }) => [at, [size.north, size.east, size.up]]),
  );
});

test('a station that comes back has its verdict changed once, and its alarm stays as it was', async () => {
  const there = [
    { epoch: 100, sizeMm: [40, 0, 0] },
    { epoch: 110, sizeMm: [-40, 0, 0] },
  ];
  const { run, alarms, notices, project } = monitoring(simulatedStations(2, 4, 160, { S002: there }));
  await run(0, 160);
  expect(alarms()).toMatchObject([{ station: 'S002', kind: 'jump', onset: epochIso(100) }]);
  const { alarm } = alarms()[0];
  expect(notices('verdict')).toMatchObject([{ station: 'S002', event: { kind: 'excursion', alarm } }]);

  const { database } = project;
  const [stored] = monitorAlarms(database);
  expect(stored).toMatchObject({ acknowledgedAt: null, event: { kind: 'excursion', end: epochIso(110), alarm } });
  expect(hourGrid(database, { stations: ['S002'], reference: REFERENCE }, 160).rows[1].alarmHoursMs).toEqual([
    Date.parse(alarm.at) - HOUR_MS / 2,
  ]);
  acknowledge(database, [stored.id], true);
  expect(storedStatus(database)).toMatchObject({ unacknowledged: 0, lastHourMs: hourMsOf(159) });
});

test('the project’s history names an alarm’s cause, and its change of frame raises none', async () => {
  const moves = { S001: [{ epoch: 40, sizeMm: [0, 0, 90] }], S002: [{ epoch: 50, sizeMm: [0, 40, 0] }] };
  const { project, run, alarms, notices } = monitoring(simulatedStations(3, 4, 60, moves));
  await run(0, 30);
  const entry = { isDayOnly: false, source: 'own.csv' };
  project.changeHistory(
    [],
    [
      { ...entry, station: 'S001', atMs: hourMsOf(40), kind: 'processing', what: 'frame changed' },
      { ...entry, station: 'S002', atMs: hourMsOf(50), kind: 'antenna', what: 'antenna changed' },
    ],
  );
  await run(30, 60);
  expect(alarms()).toMatchObject([{ station: 'S002', cause: { description: 'antenna changed that day at 02:00' } }]);
  expect(notices('processing')).toMatchObject([{ station: 'S001', at: epochIso(40) }]);
});

describe('a change of processing', () => {
  const shifted = { FIXD: [{ epoch: 50, sizeMm: [0, 0, 80] }], S003: [{ epoch: 75, sizeMm: [0, 40, 0] }] };
  const network = simulatedStations(3, 4, 90, shifted);
  const chain = simulatedChain((hourMs) =>
    solutionsAt(network, hourMs, { antennas: hourOf(hourMs) < 50 ? 'none' : 'igs20' }),
  );

  test('is told, passes no limit, and is no event then or later', async () => {
    const { run, alarms, notices, series } = monitoring(network);
    await run(0, 90, { chain, limits: { default: { alarm: { vertical: 40 } } } });
    expect(alarms().map(({ station }) => station)).toEqual(['S003']);
    expect(notices('limit')).toEqual([]);
    expect(notices('processing')).toHaveLength(4);
    expect(notices('processing')[0].text).toContain('antennas: none → igs20');
    const { stations, events } = (await detectNetwork(series(), detectionOptions({ reference: 'FIXD' }))).result;
    expect(events.map(({ station }) => station)).toEqual(['S003']);
    expect(stations[0].processingChanges).toEqual([{ at: epochIso(50), cause: 'antennas: none → igs20' }]);
  });

  test('lies at the same epoch in whatever order the hours were solved', async () => {
    const [inOrder, shuffled] = [monitoring(network), monitoring(network)];
    await inOrder.run(40, 60, { chain });
    for (const [from, to] of [
      [40, 45],
      [55, 60],
      [50, 55],
      [45, 50],
    ])
      await shuffled.run(from, to, { chain });
    expect(shuffled.series()).toEqual(inOrder.series());
  });
});

describe('limits', () => {
  const limits = { S001: { warning: 10, alarm: { horizontal: 20 } } };
  const levelsOf = (notices) => notices('limit').map(({ level, at }) => [level, hourOf(Date.parse(at)) - 0.5]);

  test('are passed by the second of two solutions, not by one, and are left only well below', async () => {
    const north = { 8: 99, 30: 12, 31: 12, 32: 9, 33: 9, 34: 25, 35: 25, 36: 17, 37: 17, 38: 15, 39: 15 };
    const { run, notices, project } = monitoring([exactStation('S001', 44, (hour) => [north[hour] ?? 0, 0, 0])]);
    await run(0, 44, { limits });
    expect(levelsOf(notices)).toEqual([
      ['warning', 31],
      ['alarm', 35],
      ['warning', 39],
      ['normal', 41],
    ]);
    expectWithin(notices('limit')[1].displacement.north, 25, 1e-3);
    expect(
      monitorAlarms(project.database)
        .map(({ limit }) => limit?.level)
        .filter(Boolean),
    ).toEqual(['warning', 'alarm', 'warning']);
  });

  test('count from a young station’s first position, which does not follow it', async () => {
    const { run, notices } = monitoring([exactStation('S001', 30, (hour) => [hour < 4 ? 0 : 30, 0, 0])]);
    await run(0, 30, { limits });
    expect(levelsOf(notices)).toEqual([['alarm', 5]]);
  });

  test('count from a new date once that is set', async () => {
    const { run, notices } = monitoring([exactStation('S001', 50, (hour) => [hour < 30 ? 0 : 30, 0, 0])]);
    await run(0, 40, { limits });
    await run(0, 50, { limits: { S001: { ...limits.S001, since: epochIso(33) } } });
    expect(levelsOf(notices)).toEqual([
      ['alarm', 31],
      ['normal', 40],
    ]);
  });

  test('are not passed by moving with the reference’s plate', async () => {
    const plateMm = (hour) => [((hour * HOUR_MS) / JULIAN_YEAR_MS) * 10_000, 0, 0];
    const network = [exactStation('S001', 50, plateMm)];
    const [moving, still] = [monitoring(network), monitoring(network)];
    const chain = simulatedChain(
      (hourMs) => solutionsAt(network, hourMs),
      (hourMs) => FRAME.toGeocentricMetres(plateMm(hourOf(hourMs))),
    );
    await moving.run(0, 50, { limits, chain });
    await still.run(0, 50, { limits });
    expect([moving, still].map(({ notices }) => notices('limit').length)).toEqual([0, 2]);
  });
});

test('a silent station is told once, and so is its return; many at once make one notice', async () => {
  const absent =
    (...hours) =>
    (hour) =>
      hours.includes(hour) ? null : [0, 0, 0];
  const crowd = ['S003', 'S004', 'S005', 'S006', 'S007', 'S008'].map((id) => exactStation(id, 11, absent(8, 9, 10)));
  const { run, notices } = monitoring([
    exactStation('S001', 11, absent(1, 2)),
    exactStation('S002', 11, absent(2, 3, 4, 5, 6)),
    ...crowd,
  ]);
  await run(0, 11);
  expect(notices('silent')).toMatchObject([
    { station: 'S002', at: toIso(hourMsOf(4)), text: 'S002 has had no solution since 2023-01-01 02:00: no file' },
    { station: null, stations: crowd.map(({ station }) => station) },
  ]);
  expect(notices('resumed')).toMatchObject([{ station: 'S002', text: 'S002 has data again, after 5 hours without.' }]);
});

test('an hour whose storing fails leaves no trace, in the project or in the detector', async () => {
  const network = simulatedStations(4, 3, 40, { S001: [{ epoch: 30, sizeMm: [60, 0, 0] }] });
  const [sound, troubled] = [monitoring(network), monitoring(network)];
  await sound.run(0, 40);
  const { database } = troubled.project;
  const run = {
    ledger: new Ledger(troubled.project),
    range: { fromMs: hourMsOf(0), toMs: hourMsOf(40) },
    signal: new AbortController().signal,
    tell: () => {},
  };
  const settings = settingsSchema.parse({
    stations: ['S001', 'S002', 'S003'],
    reference: REFERENCE,
    sources: [{ url: 'none' }],
  });
  const again = () =>
    catchUp(
      simulatedChain((hourMs) => solutionsAt(network, hourMs)),
      { ...run, settings },
    );
  database.run("CREATE TEMP TRIGGER refuse BEFORE INSERT ON messages BEGIN SELECT RAISE(ABORT, 'no room'); END");
  await expect(again()).rejects.toThrow('no room');
  expect(monitorAlarms(database)).toEqual([]);
  database.run('DROP TRIGGER refuse');
  await again();
  expect(monitorAlarms(database)).toEqual(monitorAlarms(sound.project.database));
  expect(monitorAlarms(database)).toHaveLength(1);
  expect(troubled.series()).toEqual(sound.series());
});

test('another false-alarm rate holds from the next hour, and becomes the project’s', async () => {
  const { run, project } = monitoring(simulatedStations(5, 1, 40));
  const threshold = () => readDetector(project.database).stations[0][1].calibration.stepThreshold;
  await run(0, 30);
  const before = threshold();
  await run(0, 35, { detection: { falseAlarmsPerYear: 0.025 } });
  // The threshold is −2 ln of the chance.
  expectWithin(threshold() - before, 2 * Math.log(10), 1e-6);
  expect(project.describe().options).toMatchObject({ mode: 'live', reference: 'FIXD', falseAlarmsPerYear: 0.025 });
});

test('a project of version 1 keeps its series and reviews, and a namesake stays apart', async () => {
  const folder = join(folderWith(), 'site');
  cpSync(storedProject(), folder, { recursive: true });
  const { run, project, series } = monitoring([exactStation('SIMA', 5)], folder);
  const before = series();
  await run(0, 5);
  expect(series().slice(0, 2)).toEqual(before);
  expect(series()[2]).toMatchObject({ station: 'SIMA/2', epochsMs: { length: 5 } });
  expect(project.load()).toEqual(ENTRIES);
});
