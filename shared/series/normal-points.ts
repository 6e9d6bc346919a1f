// A very long series is searched as normal points, each the mean of a few successive epochs. That bounds time and memory.
import { PACKED_LENGTH } from '../geodesy/covariance';
import { DAY_MS } from '../geodesy/time';
import { median } from '../statistics/robust';
import { samplingIntervalDays } from './sampling';
import { type Columns, presentComponents } from './series';

/** Seventeen hourly years are searched epoch by epoch. */
const MOST_PLAIN_EPOCHS = 150_000;
const MOST_POINTS = 80_000;
/** A spike lies this many sigmas from the median of the epochs on either side of it, and is left out of the mean. */
const SPIKE_SIGMAS = 5;
const SPIKE_REACH = 4;
const SAMPLED_DIFFERENCES = 20_000;
/** The median of |a − b| for two normal values of unit sigma. */
const MEDIAN_DIFFERENCE = 0.954;

export interface NormalPoints<T extends Columns> {
  /** Each bears the time of its last epoch. */
  readonly points: T;
  /** How many sampling intervals a point spans; 1 when the series is short enough as it is. */
  readonly epochs: number;
  readonly spikesMs: readonly number[];
}

export function normalPoints<T extends Columns>(
  series: T,
  mostPlainEpochs = MOST_PLAIN_EPOCHS,
  mostPoints = MOST_POINTS,
): NormalPoints<T> {
  const { epochsMs, positionsMm, covariancesMm2 } = series;
  if (epochsMs.length <= mostPlainEpochs) return { points: series, epochs: 1, spikesMs: [] };
  const epochs = Math.ceil(epochsMs.length / mostPoints);
  const isSpike = spikeRule(series);
  const ends = endsOfPoints(epochsMs, epochs);
  const meansMm = new Float64Array(3 * ends.length);
  const meansMm2 = covariancesMm2 && new Float64Array(PACKED_LENGTH * ends.length);
  const spikesMs: number[] = [];
  ends.forEach((end, point) => {
    const all = Array.from({ length: end - (ends[point - 1] ?? 0) }, (_, k) => end - 1 - k).reverse();
    const sound = all.filter((index) => !isSpike(index));
    for (const index of all) if (!sound.includes(index)) spikesMs.push(epochsMs[index]);
    const rows = sound.length > 0 ? sound : all;
    for (let c = 0; c < 3; c++) meansMm[3 * point + c] = meanOf(positionsMm, 3, c, rows);
    if (!covariancesMm2 || !meansMm2) return;
    for (let k = 0; k < PACKED_LENGTH; k++)
      meansMm2[PACKED_LENGTH * point + k] = meanOf(covariancesMm2, PACKED_LENGTH, k, rows) / rows.length;
  });
  const points = {
    epochsMs: Float64Array.from(ends, (end) => epochsMs[end - 1]),
    positionsMm: meansMm,
    covariancesMm2: meansMm2,
  };
  return { points: { ...series, ...points }, epochs, spikesMs };
}

/** A point ends after so many epochs, or at a gap as long as itself. */
function endsOfPoints(epochsMs: Float64Array, epochs: number): number[] {
  const gapMs = epochs * samplingIntervalDays(epochsMs) * DAY_MS;
  const ends: number[] = [];
  for (let end = 1, start = 0; end <= epochsMs.length; end++) {
    if (end - start < epochs && epochsMs[end] - epochsMs[end - 1] <= gapMs) continue;
    ends.push(end);
    start = end;
  }
  return ends;
}

function meanOf(column: Float64Array, width: number, k: number, rows: readonly number[]): number {
  const values = rows.map((row) => column[width * row + k]).filter((value) => !Number.isNaN(value));
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

function spikeRule(series: Columns): (index: number) => boolean {
  const {
    positionsMm,
    epochsMs: { length },
  } = series;
  const limits = presentComponents(series).map((c) => {
    const differencesMm = Float64Array.from({ length: SAMPLED_DIFFERENCES }, (_, k) => {
      const index = Math.floor((k * (length - SPIKE_REACH)) / SAMPLED_DIFFERENCES);
      return Math.abs(positionsMm[3 * (index + SPIKE_REACH) + c] - positionsMm[3 * index + c]);
    });
    return { c, limitMm: (SPIKE_SIGMAS * median(differencesMm)) / MEDIAN_DIFFERENCE || Infinity };
  });
  // It lies that far from the median when most of the window lies that far to one side.
  return (index) =>
    limits.some(({ c, limitMm }) => {
      const [first, last] = [Math.max(index - SPIKE_REACH, 0), Math.min(index + SPIKE_REACH, length - 1)];
      let sides = 0;
      for (let other = first; other <= last; other++) {
        const apartMm = positionsMm[3 * index + c] - positionsMm[3 * other + c];
        if (Math.abs(apartMm) > limitMm) sides += Math.sign(apartMm);
      }
      return 2 * Math.abs(sides) > last - first + 1;
    });
}
