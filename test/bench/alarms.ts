// False alarms and delays of the robust method on single simulated stations. Usage: npm run bench:alarms [-- SEED]
import { detect } from '../../shared/detection/detect';
import { detectionOptions } from '../../shared/detection/options';
import { DAY_MS, HOUR_MS, JULIAN_YEAR_MS } from '../../shared/geodesy/time';
import { simulateStation } from '../../shared/simulation/station';

const firstSeed = Number(process.argv[2] ?? 1000);
const firstEpochMs = Date.UTC(2020, 0, 1, 0, 30);
const live = detectionOptions({ mode: 'live' });
const seeds = (count) => Array.from({ length: count }, (_, rank) => firstSeed + rank);
const percent = (part, whole) => `${((100 * part) / whole).toFixed(0)}%`;

function falseAlarms(name, intervalMs, epochs, stations) {
  const quiet = seeds(stations).map((seed) =>
    simulateStation({ station: 'S', seed, epochs, firstEpochMs, intervalMs }),
  );
  const years = (stations * epochs * intervalMs) / JULIAN_YEAR_MS;
  const rate = (options) =>
    (quiet.reduce((sum, series) => sum + detect(series, options).events.length, 0) / years).toFixed(2);
  const paper = detectionOptions({ method: 'paper' });
  console.log(
    `${name}, ${years.toFixed(0)} quiet station-years, events a year: ` +
      `live ${rate(live)} (asked for 0.25), archive ${rate(detectionOptions())}, paper ${rate(paper)}`,
  );
}

function delays(sizeMm, trials) {
  const onsetMs = firstEpochMs + 1000 * HOUR_MS;
  const found = seeds(trials).map((seed) => {
    const jumps = [{ epoch: 1000, sizeMm: [sizeMm * Math.cos(seed), sizeMm * Math.sin(seed), 0] }];
    const series = simulateStation({ station: 'S', seed, epochs: 1200, firstEpochMs, intervalMs: HOUR_MS, jumps });
    const events = detect(series, live).events.filter(({ alarm }) => Date.parse(alarm.at) >= onsetMs);
    return { hours: (Date.parse(events[0]?.alarm.at) - onsetMs) / HOUR_MS + 1, kinds: events.map(({ kind }) => kind) };
  });
  const within = [2, 3, 6, 24].map(
    (limit) => `${limit} h ${percent(found.filter(({ hours }) => hours <= limit).length, trials)}`,
  );
  const once = percent(found.filter(({ kinds }) => kinds.join() === 'jump').length, trials);
  console.log(`${sizeMm} mm horizontal, hourly, found within ${within.join(', ')}; ends as exactly one jump ${once}`);
}

falseAlarms('hourly', HOUR_MS, 8766, 60);
falseAlarms('daily', DAY_MS, 3653, 40);
for (const sizeMm of [10, 15, 30]) delays(sizeMm, 100);
