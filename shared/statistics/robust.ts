/** Interpolates between ranks and ignores NaN. NaN when there is nothing else. */
export function quantile(values: ArrayLike<number>, share: number): number {
  const sorted = new Float64Array(values).sort();
  let length = sorted.length;
  while (length > 0 && Number.isNaN(sorted[length - 1])) length--;
  if (length === 0) return Number.NaN;
  const rank = share * (length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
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
    for (let index = Math.max(0, centre - reach); index <= last; index++) {
      const value = values[index];
      if (Number.isNaN(value)) continue;
      let slot = length++;
      for (; slot > 0 && window[slot - 1] > value; slot--) window[slot] = window[slot - 1];
      window[slot] = value;
    }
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
