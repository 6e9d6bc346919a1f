// MIDAS (Blewitt, Kreemer, Hammond and Gazeaux, 2016): the median of the velocities between epochs a year apart.
// Seasons cancel in each pair and steps fall in the tails, so it needs no model, and checks the filter from outside.
import type { ByComponent } from '../detection/result';
import { DAY_MS, JULIAN_YEAR_MS } from '../geodesy/time';
import { type Columns, presentComponents } from '../series/series';
import { median, SIGMAS_PER_MAD } from '../statistics/robust';
import { byComponent, type Midas } from './result';

/** A pair this near to a year counts as a year. It admits 365 days, and not 366. */
const TOLERANCE_YEARS = 0.001;
const LEAST_PAIRS = 10;
/** A step spoils the pairs of one year. In a shorter series that is more than half of them. */
const STEP_PROOF_YEARS = 3;
const TRIM_SIGMAS = 2;
/** Each position is in about four pairs. */
const PAIRS_PER_INDEPENDENT = 4;
/** The paper's own factor for noise that is not white. */
const REALISM = 3;

type Pair = readonly [number, number];

/** No pair spans one of `onsetsMs`. */
export function midasOf(series: Columns, onsetsMs: readonly number[] = []): Midas {
  const { epochsMs } = series;
  const components = presentComponents(series);
  const stepYears = onsetsMs.map((onsetMs) => (onsetMs - epochsMs[0]) / JULIAN_YEAR_MS);
  const estimates = components.map((component) => trimmedMedian(pairVelocities(series, component, stepYears)));
  const each = (part: 'value' | 'sigma'): ByComponent =>
    byComponent(
      components,
      estimates.map((estimate) => estimate?.[part]),
    );
  const spanYears = (epochsMs[epochsMs.length - 1] - epochsMs[0]) / JULIAN_YEAR_MS;
  return { velocity: each('value'), velocitySigma: each('sigma'), note: noteOn(spanYears, !estimates.includes(null)) };
}

function noteOn(spanYears: number, hasPairs: boolean): string | null {
  if (spanYears < 1) return 'MIDAS needs epochs a year apart, and the series is shorter.';
  if (!hasPairs) return `MIDAS needs ${LEAST_PAIRS} pairs of days a year apart with no given step between them.`;
  return spanYears < STEP_PROOF_YEARS ? `In under ${STEP_PROOF_YEARS} years, one step can bias MIDAS.` : null;
}

function pairVelocities(series: Columns, component: number, stepYears: readonly number[]): number[] {
  const { years, valuesMm } = dailyMedians(series, component);
  const last = years.length - 1;
  // Pairs are chosen forwards and again backwards, so that the direction of time does not matter.
  const backwards = pairsOf(years.map((_, day) => -years[last - day])).map(([a, b]): Pair => [last - b, last - a]);
  return [...pairsOf(years), ...backwards]
    .filter(([a, b]) => !stepYears.some((step) => years[a] < step && step <= years[b]))
    .map(([a, b]) => (valuesMm[b] - valuesMm[a]) / (years[b] - years[a]));
}

/** The uncertainty is calibrated for one position a day. */
function dailyMedians({ epochsMs, positionsMm }: Columns, component: number): { years: number[]; valuesMm: number[] } {
  const [years, valuesMm]: number[][] = [[], []];
  const dayOf = (index: number): number => Math.floor(epochsMs[index] / DAY_MS);
  for (let first = 0, next = 0; first < epochsMs.length; first = next) {
    const rows: number[] = [];
    for (; dayOf(next) === dayOf(first); next++) if (!Number.isNaN(positionsMm[3 * next + component])) rows.push(next);
    if (rows.length === 0) continue;
    years.push((median(rows.map((row) => epochsMs[row])) - epochsMs[0]) / JULIAN_YEAR_MS);
    valuesMm.push(median(rows.map((row) => positionsMm[3 * row + component])));
  }
  return { years, valuesMm };
}

/** Each epoch with the one a year later or, where that is missing, with the next that has not yet stood in. */
function pairsOf(years: readonly number[]): Pair[] {
  const pairs: Pair[] = [];
  for (let first = 0, later = 0, standIn = 0; first < years.length; first++) {
    while (years[later] - years[first] < 1 - TOLERANCE_YEARS) later++;
    if (later === years.length) break;
    standIn = Math.max(standIn, later);
    if (years[later] - years[first] < 1 + TOLERANCE_YEARS) {
      pairs.push([first, later]);
    } else {
      pairs.push([first, standIn]);
      standIn = (standIn + 1) % years.length;
    }
  }
  return pairs;
}

function trimmedMedian(velocities: readonly number[]): { value: number; sigma: number } | null {
  if (velocities.length < LEAST_PAIRS) return null;
  const all = centreOf(velocities);
  const kept = velocities.filter((velocity) => Math.abs(velocity - all.value) <= TRIM_SIGMAS * all.scatter);
  const { value, scatter } = centreOf(kept);
  // The standard error of a median is √(π/2) times that of a mean.
  return { value, sigma: REALISM * scatter * Math.sqrt(Math.PI / 2 / (kept.length / PAIRS_PER_INDEPENDENT)) };
}

function centreOf(values: readonly number[]): { value: number; scatter: number } {
  const value = median(values);
  return { value, scatter: SIGMAS_PER_MAD * median(values.map((other) => Math.abs(other - value))) };
}
