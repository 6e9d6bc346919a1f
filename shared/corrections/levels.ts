// Where one component lies in each interval, how fast it moves and how much it scatters. All by medians.
import type { Columns } from '../series/series';
import { median, SIGMAS_PER_MAD } from '../statistics/robust';
import type { Interval } from './intervals';

/** A median of so many evenly spread epochs is close enough to tell a gross outlier. */
const MOST_SAMPLED = 13;
/** So many intervals on either side give the velocity and the scatter. */
const VELOCITY_REACH = 7;
const SCATTER_REACH = 15;

/** One number an interval. */
export interface Levels {
  readonly velocitiesMmPerMs: Float64Array;
  /** At the interval's middle. NaN where it lacks the component. */
  readonly levelsMm: Float64Array;
  /** The sigma of an epoch about its level. NaN where the intervals around hold too few epochs to tell. */
  readonly scattersMm: Float64Array;
}

export function levelsOf(
  { epochsMs, positionsMm }: Columns,
  component: number,
  intervals: readonly Interval[],
): Levels {
  // One more, for the neighbour that decides a tie.
  const [valuesMm, offsetsMs] = [new Float64Array(MOST_SAMPLED + 1), new Float64Array(MOST_SAMPLED)];
  const heads = Array.from({ length: MOST_SAMPLED + 2 }, (_, length) => valuesMm.subarray(0, length));
  const medianOfFirst = (length: number): number => (length === 1 ? valuesMm[0] : median(heads[length]));
  const sample = ({ start, end, middleMs }: Interval, mmPerMs: number): number => {
    const stride = Math.max(1, (end - start) / MOST_SAMPLED);
    let length = 0;
    for (let at = start + stride / 2; at < end; at += stride) {
      const row = Math.floor(at);
      if (Number.isNaN(positionsMm[3 * row + component])) continue;
      offsetsMs[length] = epochsMs[row] - middleMs;
      valuesMm[length] = positionsMm[3 * row + component] - mmPerMs * offsetsMs[length];
      length++;
    }
    return length;
  };

  // In steady motion the median position is that of the median time.
  const [mediansMm, timesMs] = [new Float64Array(intervals.length), new Float64Array(intervals.length)];
  intervals.forEach((interval, rank) => {
    const length = sample(interval, 0);
    mediansMm[rank] = medianOfFirst(length);
    if (length === 0) return;
    timesMs[rank] = interval.middleMs + (offsetsMs[(length - 1) >> 1] + offsetsMs[length >> 1]) / 2;
  });
  const velocitiesMmPerMs = velocitiesOf(mediansMm, timesMs);

  const [levelsMm, deviationsMm] = [new Float64Array(intervals.length), new Float64Array(intervals.length)];
  intervals.forEach((interval, rank) => {
    const length = sample(interval, velocitiesMmPerMs[rank]);
    // Half and half, as at a jump or with one good epoch and one bad, the side nearer to the neighbour wins.
    const other = rank === 0 ? 1 : rank - 1;
    valuesMm[length] = mediansMm[other] + velocitiesMmPerMs[rank] * (interval.middleMs - timesMs[other]);
    const levelMm = medianOfFirst(length > 0 && length % 2 === 0 ? length + 1 : length);
    // The level is one of the epochs, and its own deviation of zero says nothing.
    let others = 0;
    for (let k = 0; k < length; k++)
      if (k > others || valuesMm[k] !== levelMm) valuesMm[others++] = Math.abs(valuesMm[k] - levelMm);
    levelsMm[rank] = levelMm;
    deviationsMm[rank] = others > 0 ? SIGMAS_PER_MAD * medianOfFirst(others) : Number.NaN;
  });
  return { velocitiesMmPerMs, levelsMm, scattersMm: nearbyMedians(deviationsMm, SCATTER_REACH) };
}

/** The median of the slopes from each interval to the next, which a jump does not tilt. */
function velocitiesOf(mediansMm: Float64Array, timesMs: Float64Array): Float64Array {
  const slopes = mediansMm.map((mm, rank) => (mediansMm[rank + 1] - mm) / (timesMs[rank + 1] - timesMs[rank]));
  // One slope alone may be a jump, and of two the smaller is the safer.
  if (slopes.length === 3) slopes[2] = 0;
  if (slopes.length < 3) slopes.fill(0);
  return nearbyMedians(slopes, VELOCITY_REACH).map((slope) => slope || 0);
}

/** A running median that is taken only every few values, which is several times cheaper. */
function nearbyMedians(values: Float64Array, reach: number): Float64Array {
  const medians = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += reach) {
    const centre = Math.min(start + (reach >> 1), values.length - 1);
    medians.fill(median(values.subarray(Math.max(0, centre - reach), centre + reach + 1)), start, start + reach);
  }
  return medians;
}
