// How often the true model ranks first: npm run bench:models [-- FIRST_SEED]
import { stationWith, TRUTHS, winnerAt } from '../support/motions';
import { printTable } from './detection/table';

const SEEDS = Array.from({ length: 20 }, (_, rank) => Number(process.argv[2] ?? 5000) + rank);
const CASES = {
  '400 days, white noise': { epochs: 400 },
  '3 years, white noise': { epochs: 1096 },
  '3 years, flicker 0.5': { epochs: 1096, flicker: 0.5 },
  '3 years, flicker 1': { epochs: 1096, flicker: 1 },
  '3 years weekly, flicker 0.5': { epochs: 156, intervalDays: 7, flicker: 0.5 },
  '2 years every 6 h, flicker 0.5': { epochs: 2922, intervalDays: 0.25, flicker: 0.5 },
  '5 years, flicker 0.5, random walk 1.5': { epochs: 1826, flicker: 0.5, walk: 1.5 },
  '5 years, flicker 1, outliers, gaps and a jump': { epochs: 1826, flicker: 1, isRough: true },
  '10 years, flicker 1': { epochs: 3652, flicker: 1 },
  '2 years, flicker 1': { epochs: 730, flicker: 1 },
  '3 years, flicker 0.5, half the bend and amplitudes': { epochs: 1096, flicker: 0.5, size: 0.5 },
  '200 days, white noise': { epochs: 200 },
};

printTable(
  ['Wins of 20', ...TRUTHS],
  Object.entries(CASES).map(([name, settings]) => [
    name,
    ...TRUTHS.map((truth) => SEEDS.filter((seed) => winnerAt(stationWith(truth, seed, settings)) === truth).length),
  ]),
);
