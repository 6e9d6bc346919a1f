import quickselect from 'quickselect';

/** Up to this many values are sorted by insertion in one kept array, which costs far less than a new one. */
const FEW = new Float64Array(48);

/** Interpolates between ranks and ignores NaN. NaN when there is nothing else. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const isFew = values.length <= FEW.length;
  const ranked = isFew ? FEW : new Float64Array(values.length);
  let length = 0;
  for (let index = 0; index < values.length; index++) {
    if (isFew) length = insert(FEW, length, values[index]);
    else if (!Number.isNaN(values[index])) ranked[length++] = values[index];
  }
  if (length === 0) return Number.NaN;
  const rank = share * (length - 1);
  const [below, above] = [Math.floor(rank), Math.ceil(rank)];
  if (!isFew) {
    // It is typed for arrays, but needs only indices.
    const list = ranked as unknown as number[];
    quickselect(list, below, 0, length - 1);
    if (above > below) quickselect(list, above, above, length - 1);
  }
  return ranked[below] + (rank % 1) * (ranked[above] - ranked[below]);
}

/** Puts a value, unless it is NaN, in its place among the first `length`, and returns how many there are now. */
function insert(sorted: Float64Array, length: number, value: number): number {
  if (Number.isNaN(value)) return length;
  let slot = length;
  for (; slot > 0 && sorted[slot - 1] > value; slot--) sorted[slot] = sorted[slot - 1];
  sorted[slot] = value;
  return length + 1;
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The median of each value and up to `reach` on either side. It removes spikes and keeps the edge of a step. */
export function runningMedian(values: Float64Array, reach: number): Float64Array {
  const window = new Float64Array(2 * reach + 1);
  return values.map((_, centre) => {
    let length = 0;
    const last = Math.min(values.length - 1, centre + reach);
    for (let index = Math.max(0, centre - reach); index <= last; index++)
      length = insert(window, length, values[index]);
    return length === 0 ? Number.NaN : (window[(length - 1) >> 1] + window[length >> 1]) / 2;
  });
}

/** The mean of each value and up to `reach` on either side, ignoring NaN. */
export function runningMean(values: Float64Array, reach: number): Float64Array {
  const means = new Float64Array(values.length);
  let [sum, length] = [0, 0];
  for (let centre = -reach; centre < values.length; centre++) {
    const [entering, leaving] = [centre + reach, centre - reach - 1];
    if (entering < values.length && !Number.isNaN(values[entering])) {
      sum += values[entering];
      length++;
    }
    if (leaving >= 0 && !Number.isNaN(values[leaving])) {
      sum -= values[leaving];
      length--;
    }
    if (centre >= 0) means[centre] = length > 0 ? sum / length : Number.NaN;
  }
  return means;
}

/** Of Gaussian noise: its sigma over its median absolute deviation. */
export const SIGMAS_PER_MAD = 1.4826;
