// Each export is a part of the benchmark, and takes a function that gives it seeds.
// A network is eight stations, one of them fixed. An onset counts as the first hour.
import { detectNetwork } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { DAY_MS, HOUR_MS, JULIAN_YEAR_MS } from '../../../shared/geodesy/time';
import { median } from '../../../shared/statistics/robust';
import { alarmsOf, horizontal, hourlyNetwork } from '../../support/network';
import { neu } from '../../support/numbers';
import { FIRST_MS } from '../../support/series';
import { percent, printTable } from './table';

const STATIONS = 7;
const METHODS = ['robust', 'paper'];
const live = (more = {}) => detectionOptions({ mode: 'live', reference: 'REF', ...more });
const eventsOf = async (network, more) => (await detectNetwork(network, live(more))).result.events;
const hoursOf = (time) => ((typeof time === 'string' ? Date.parse(time) : time) - FIRST_MS) / HOUR_MS;

/** The robust method's alarms need no verdicts, which saves half the time. */
async function alarmTimes(network, more = {}) {
  if (more.method !== 'paper')
    return alarmsOf(network, live(more)).map(({ station, atMs }) => ({ station, hour: hoursOf(atMs) }));
  return (await eventsOf(network, more)).map(({ station, alarm }) => ({ station, hour: hoursOf(alarm.at) }));
}

/** Each station moves once, at its own hour. Returns the hours until its alarm, Infinity for none. */
async function delaysOf(seeds, moveOf, more = {}, epochs = 1200) {
  const hours = [];
  for (const seed of seeds) {
    const moveAt = (rank) => ({ epoch: 940 + 32 * rank, ...moveOf(seed + rank) });
    const network = hourlyNetwork(seed, epochs, (rank) => [moveAt(rank)]);
    const alarms = await alarmTimes(network, more);
    network.forEach(({ station }, rank) => {
      const first = alarms.find((alarm) => alarm.station === station && alarm.hour >= moveAt(rank).epoch);
      hours.push((first?.hour ?? Infinity) - moveAt(rank).epoch + 1);
    });
  }
  return hours;
}

export async function delays(seeds) {
  const limits = [2, 3, 4, 6, 24];
  const sizes = [
    ...[6, 8, 10, 15].map((sizeMm) => [
      `${sizeMm} mm horizontal`,
      (angle) => horizontal(sizeMm, angle),
      sizeMm === 10 ? 100 : 20,
    ]),
    ['30 mm up', () => [0, 0, 30], 20],
  ];
  const rows = [];
  for (const [name, sizeAt, networks] of sizes) {
    const found = [];
    for (const method of METHODS)
      found.push(await delaysOf(seeds(networks), (angle) => ({ sizeMm: sizeAt(angle) }), { method }));
    rows.push([
      name,
      found[0].length,
      ...limits.map((limit) => found.map((hours) => percent(hours, (h) => h <= limit)).join(' / ')),
    ]);
  }
  printTable(['Jump found, robust / paper', 'Trials', ...limits.map((limit) => `In ${limit} h`)], rows);
}

async function falseAlarmRows(seeds, cases) {
  const rows = [];
  for (const [name, networks, epochs, scenario, options] of cases) {
    const alarms = [0, 0];
    for (const seed of seeds(networks)) {
      const network = hourlyNetwork(seed, epochs, undefined, scenario);
      for (const [rank, method] of METHODS.entries())
        alarms[rank] += (await alarmTimes(network, { method, ...options })).length;
    }
    const years = (seeds(networks).length * STATIONS * epochs * (scenario?.intervalMs ?? HOUR_MS)) / JULIAN_YEAR_MS;
    rows.push([
      name,
      years.toFixed(years < 20 ? 1 : 0),
      live(options).falseAlarmsPerYear,
      ...alarms.map((count) => (count / years).toFixed(2)),
    ]);
  }
  printTable(['False alarms a station-year', 'Station-years', 'Asked for', 'Robust', 'Paper'], rows);
}

export const falseAlarms = (seeds) =>
  falseAlarmRows(seeds, [
    ['Hourly, a year from the first epoch', 20, 8766],
    ['Hourly, 60 days from the first epoch', 90, 1440],
  ]);

export const samplings = (seeds) =>
  falseAlarmRows(seeds, [
    ['Hourly', 6, 4383, {}, { falseAlarmsPerYear: 2 }],
    ['Daily', 6, 3653, { intervalMs: DAY_MS }],
    ['Every 5 minutes', 8, 8640, { intervalMs: HOUR_MS / 12 }, { falseAlarmsPerYear: 5 }],
    ['4 h sessions every hour', 30, 4383, { sessionEpochs: 4 }],
  ]);

export async function reference(seeds) {
  const rows = [];
  for (const method of METHODS) {
    const trials = [];
    for (const seed of seeds(100)) {
      const sizeMm = horizontal(10, seed);
      const network = hourlyNetwork(seed, 1100, undefined, { reference: [{ epoch: 1000, sizeMm }] });
      const events = (await eventsOf(network, { method })).filter(({ alarm }) => hoursOf(alarm.at) >= 1000);
      const [first] = events;
      const isFound = events.some(({ kind, alarm }) => kind === 'reference' && hoursOf(alarm.at) < 1004);
      const errorsMm = neu(first?.size ?? {}).map((valueMm, c) => valueMm - sizeMm[c]);
      trials.push({ isFound, isRight: isFound && events.length === 1 && first.alarm.kind === 'reference', errorsMm });
    }
    const within = (components) =>
      percent(trials, ({ isRight, errorsMm }) => isRight && Math.hypot(...errorsMm.slice(0, components)) <= 4);
    rows.push([
      method,
      trials.length,
      percent(trials, ({ isFound }) => isFound),
      percent(trials, ({ isRight }) => isRight),
      within(2),
      within(3),
    ]);
  }
  const conditions = ['Found in 4 h', 'and the only alarm', 'and within 4 mm horizontally', 'and within 4 mm in space'];
  printTable(['The reference moves 10 mm', 'Trials', ...conditions], rows);
}

export async function sizes(seeds) {
  const rows = [];
  // The true onset is the first session that lies at least half at the new position.
  for (const [name, scenario, sizeMm, trueOnset] of [
    ['10 mm, hourly', {}, 10, 0],
    ['15 mm, 4 h sessions every hour', { sessionEpochs: 4 }, 15, -0.5],
  ]) {
    for (const method of METHODS) {
      const trials = [];
      for (const seed of seeds(30)) {
        const moveAt = (rank) => ({ epoch: 940 + 33 * rank, sizeMm: horizontal(sizeMm, seed + rank) });
        const network = hourlyNetwork(seed, 1400, (rank) => [moveAt(rank)], scenario);
        const events = await eventsOf(network, { method });
        network.forEach(({ station }, rank) => {
          const after = (time) => hoursOf(time) - moveAt(rank).epoch;
          const near = events.filter(
            (event) => event.station === station && after(event.alarm.at) >= 0 && after(event.alarm.at) < 24,
          );
          const [event] = near;
          const sigmas = event
            ? neu(event.size).map((valueMm, c) => (valueMm - moveAt(rank).sizeMm[c]) / neu(event.sigma)[c])
            : [];
          trials.push({
            isJump: near.length === 1 && event.kind === 'jump',
            onsetError: event && after(event.onset) - trueOnset,
            sigmas,
          });
        });
      }
      rows.push([
        `${name}, ${method}`,
        trials.length,
        percent(trials, ({ isJump }) => isJump),
        percent(trials, ({ onsetError }) => Math.abs(onsetError) <= 1),
        percent(
          trials.flatMap(({ sigmas }) => sigmas),
          (sigmas) => Math.abs(sigmas) <= 1.96,
        ),
      ]);
    }
  }
  printTable(['Final verdict', 'Trials', 'One `jump`', 'Onset within 1 h', 'Components inside the 95% interval'], rows);
}

export async function drifts(seeds) {
  const rows = [];
  for (const rateMmPerDay of [1, 3, 10]) {
    const epochs = 1000;
    const moveOf = (angle) => ({ sizeMm: horizontal((rateMmPerDay * epochs) / 24, angle), epochs });
    const hours = await delaysOf(seeds(6), moveOf, {}, 1900);
    rows.push([
      `${rateMmPerDay} mm a day`,
      hours.length,
      percent(hours, Number.isFinite),
      `${median(hours.map((h) => Math.min(h, epochs)))} h`,
    ]);
  }
  printTable(['A drift sets in, robust', 'Trials', 'Found in 30 days', 'Median delay'], rows);
}

export async function detectable(seeds) {
  const { stations } = (await detectNetwork(hourlyNetwork(seeds(1)[0], 940), live())).result;
  const rows = [];
  for (const [rank, { epochs }] of stations[0].minimalDetectableJump.entries()) {
    const stated = [0, 1, 2].map((c) =>
      median(stations.map(({ minimalDetectableJump }) => neu(minimalDetectableJump[rank])[c])),
    );
    const moveOf = (trial) => ({ sizeMm: stated.map((sizeMm, c) => (c === trial % 3 ? sizeMm : 0)) });
    const found = epochs === 1 ? '-' : percent(await delaysOf(seeds(20), moveOf), (hours) => hours <= epochs);
    rows.push([epochs, stated.map((sizeMm) => sizeMm.toFixed(1)).join(' / '), found]);
  }
  printTable(['After epochs', 'Minimal detectable jump, north / east / up (mm)', 'Such jumps found by then'], rows);
}
