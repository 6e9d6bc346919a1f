// Overlapping sessions, such as four hours solved every hour. Each error then shows in several epochs running, and a
// step becomes a ramp. Every n-th session still holds all the observations, and holds each only once.
import { DAY_MS } from '../geodesy/time';
import { median } from '../statistics/robust';
import { samplingIntervalDays } from './sampling';
import { type Columns, gatherRows, presentComponents } from './series';

const MOST_SESSION_EPOCHS = 24;
/** The epochs at the end of a series that are looked at. */
const SAMPLE_EPOCHS = 4096;
/**
 * The differences of successive epochs correlate by −½ at the lag of one session, and hardly at all before it. Noise
 * that is not white brings that nearer to zero.
 */
const USUAL_CORRELATION = -0.45;
const SEPARATE_CORRELATION = -0.15;
const SESSION_CORRELATION = -0.18;
const SUSPICIOUS_SIGMAS = 2.4;
const SIGNIFICANT_SIGMAS = 3;
/** Differences count up to this many times their median, so that outliers and steps decide nothing. */
const DIFFERENCE_LIMIT = 3;

export interface Sessions {
  /** How many epochs a session spans; 1 when none overlap. */
  readonly epochs: number;
  readonly intervalMs: number;
}

/**
 * Tells from the noise how long the sessions are. `peers` are given for a series too short to prove that: they add
 * their evidence, and sessions are then taken to overlap unless they seem not to.
 */
export function sessionsOf(series: Columns, peers?: readonly Columns[]): Sessions {
  const intervalMs = intervalMsOf(series);
  const differences = [series, ...(peers ?? [])].flatMap((one) =>
    presentComponents(one).map((component) => limitedDifferences(one, component, intervalMs)),
  );
  const most = Math.min(MOST_SESSION_EPOCHS, series.epochsMs.length >> 1);
  const first = correlationAt(differences, 1);
  const limit = Math.max(SEPARATE_CORRELATION, USUAL_CORRELATION + SUSPICIOUS_SIGMAS * first.sigma);
  if (most < 2 || !(first.value > limit)) return { epochs: 1, intervalMs };

  const lags = Array.from({ length: most - 1 }, (_, rank) => ({
    lag: rank + 2,
    ...correlationAt(differences, rank + 2),
  }));
  const best = lags.reduce((a, b) => (b.value / b.sigma < a.value / a.sigma ? b : a));
  const isProved = best.value < Math.min(SESSION_CORRELATION, -SIGNIFICANT_SIGMAS * best.sigma);
  return { epochs: isProved || (peers && best.value < 0) ? best.lag : 1, intervalMs };
}

export function sessionsOfLength(series: Columns, lengthMs: number): Sessions {
  const intervalMs = intervalMsOf(series);
  return { epochs: Math.max(Math.round(lengthMs / intervalMs), 1), intervalMs };
}

function intervalMsOf({ epochsMs }: Columns): number {
  return Math.max(Math.round(samplingIntervalDays(epochsMs) * DAY_MS), 1);
}

/** Whether an epoch is one of those that do not overlap. All stations choose the same ones. */
export function isSeparate(epochMs: number, { epochs, intervalMs }: Sessions): boolean {
  // A quarter of an interval keeps epochs on and between the full hours clear of the rounding.
  return epochs === 1 || Math.floor(epochMs / intervalMs + 0.25) % epochs === 0;
}

export function separateSessions<T extends Columns>(series: T, sessions: Sessions): T {
  if (sessions.epochs === 1) return series;
  const rows = Uint32Array.from(series.epochsMs.keys()).filter((row) => isSeparate(series.epochsMs[row], sessions));
  return rows.length > 0 ? { ...series, ...gatherRows(series, rows) } : series;
}

/** In units of their median size, and laid out by time, so that a gap leaves NaN. */
function limitedDifferences({ epochsMs, positionsMm }: Columns, component: number, intervalMs: number): Float64Array {
  const values: number[] = [];
  for (let index = Math.max(1, epochsMs.length - SAMPLE_EPOCHS); index < epochsMs.length; index++) {
    const intervals = Math.round((epochsMs[index] - epochsMs[index - 1]) / intervalMs);
    if (intervals === 1) values.push(positionsMm[3 * index + component] - positionsMm[3 * index - 3 + component]);
    else values.push(...Array(Math.min(intervals, MOST_SESSION_EPOCHS)).fill(Number.NaN));
  }
  const usual = median(values);
  const scale = median(values.map((value) => Math.abs(value - usual)));
  // Without noise there is nothing to go by.
  if (!(scale > 1e-6)) return new Float64Array(0);
  return Float64Array.from(values, (value) =>
    Math.max(-DIFFERENCE_LIMIT, Math.min((value - usual) / scale, DIFFERENCE_LIMIT)),
  );
}

function correlationAt(differences: readonly Float64Array[], lag: number): { value: number; sigma: number } {
  let [products, squares, pairs] = [0, 0, 0];
  for (const values of differences) {
    for (let index = lag; index < values.length; index++) {
      const product = values[index] * values[index - lag];
      if (Number.isNaN(product)) continue;
      products += product;
      squares += (values[index] ** 2 + values[index - lag] ** 2) / 2;
      pairs++;
    }
  }
  return { value: products / squares, sigma: pairs ** -0.5 };
}
