// What a station's history gains and costs, on simulated stations.
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { COMPONENTS } from '../../../shared/geodesy/local-frame';
import { DAY_MS, HOUR_MS } from '../../../shared/geodesy/time';
import { Random } from '../../../shared/simulation/random';
import { entryAt, stationMoving } from '../../support/logged';
import { alarmsOf, horizontal } from '../../support/network';
import { FIRST_MS } from '../../support/series';
import { percent, printTable } from './table';

const ARCHIVE = {
  name: 'Archive, daily',
  intervalMs: DAY_MS,
  epochs: 2000,
  at: [300, 650, 1000, 1350, 1700],
  sizeMm: 4,
};
const LIVE = { name: 'Live, hourly', intervalMs: HOUR_MS, epochs: 1200, at: [600, 850, 1100], sizeMm: 7 };
const FAR_QUAKE = { magnitude: 5.5, distanceKm: 90, isDayOnly: true };

/** Each makes an entry of the time of a change, in days from the first noon. */
const LOGS = {
  'No history': null,
  'Antenna, with its time': (day) => entryAt(day),
  'Antenna, the day only': (day) => entryAt(Math.round(day), 'antenna', { isDayOnly: true }),
  'Antenna, logged a day late': (day) => entryAt(day + 1),
  Receiver: (day) => entryAt(day, 'receiver'),
  Firmware: (day) => entryAt(day, 'firmware'),
};

const dayAt = ({ intervalMs }, epoch) => ((epoch - 0.5) * intervalMs) / DAY_MS;

/** The jumps of the archive, or the alarms, with their times in epochs. */
function jumpsOf(setting, series, history) {
  const epochOf = (epochMs) => (epochMs - FIRST_MS) / setting.intervalMs;
  if (setting === LIVE) {
    return alarmsOf([{ ...series, history }], detectionOptions({ mode: 'live' })).map(({ onsetMs, atMs }) => ({
      onset: epochOf(onsetMs),
      at: epochOf(atMs),
    }));
  }
  const { events } = detect({ ...series, history }, detectionOptions());
  return events.filter(({ kind }) => kind === 'jump').map(({ onset }) => ({ onset: epochOf(Date.parse(onset)) }));
}

function power(setting, seeds, log) {
  const found = seeds.flatMap((seed) => {
    const random = new Random(seed);
    const moves = setting.at.map((epoch) => ({ epoch, sizeMm: horizontal(setting.sizeMm, random.uniform(0, 7)) }));
    const series = stationMoving(seed, setting.epochs, moves, setting.intervalMs);
    const jumps = jumpsOf(setting, series, log ? setting.at.map((epoch) => log(dayAt(setting, epoch))) : []);
    return setting.at.map((epoch) => jumps.some(({ onset, at = 0 }) => Math.abs(onset - epoch) <= 5 && at < epoch + 6));
  });
  return percent(found, Boolean);
}

function falseJumps(setting, seeds, entries, log) {
  const total = seeds.reduce((sum, seed) => {
    const epochAt = (rank) => Math.round(100 + ((rank + 0.5) * (setting.epochs - 120)) / entries);
    const history = Array.from({ length: entries }, (_, rank) => log(dayAt(setting, epochAt(rank))));
    return sum + jumpsOf(setting, stationMoving(seed, setting.epochs, [], setting.intervalMs), history).length;
  }, 0);
  return String(total);
}

/** Steps of any size up to those that are mostly found, at any time of day. */
export function bounds(seedsOf) {
  const held = seedsOf(200).flatMap((seed) => {
    const random = new Random(seed);
    const sizeMm = () => [3, 3, 9].map((mostMm) => random.uniform(-mostMm, mostMm));
    const moves = ARCHIVE.at.map((epoch) => ({ epoch, sizeMm: sizeMm() }));
    const history = ARCHIVE.at.map((epoch) => entryAt(epoch - random.uniform(0, 1)));
    const { station } = detect({ ...stationMoving(seed, ARCHIVE.epochs, moves), history }, detectionOptions());
    return station.history.flatMap(({ upperBound }, rank) =>
      upperBound ? COMPONENTS.map((name, c) => Math.abs(moves[rank].sizeMm[c]) <= upperBound[name]) : [],
    );
  });
  console.log(`The upper bound held in ${percent(held, Boolean)} of ${held.length} components.\n`);
}

export function history(seedsOf) {
  const settings = [ARCHIVE, LIVE];
  const [few, many] = [seedsOf(30), seedsOf(60)];
  printTable(
    [
      'Jumps found',
      ...settings.map(({ name, sizeMm, at }) => `${name}, ${sizeMm} mm, ${few.length * at.length} trials`),
    ],
    Object.entries(LOGS).map(([name, log]) => [name, ...settings.map((setting) => power(setting, few, log))]),
  );
  const crowds = [
    ['No history', 0, null],
    ['4 antennas each', 4, LOGS['Antenna, with its time']],
    ['100 antennas each', 100, LOGS['Antenna, with its time']],
    ['300 firmware updates each', 300, LOGS.Firmware],
    ['200 earthquakes of M 5.5 at 90 km each', 200, (day) => entryAt(Math.round(day), 'earthquake', FAR_QUAKE)],
  ];
  printTable(
    [`False jumps at ${many.length} still stations`, ...settings.map(({ name }) => name)],
    crowds.map(([name, entries, log]) => [name, ...settings.map((one) => falseJumps(one, many, entries, log))]),
  );
}
