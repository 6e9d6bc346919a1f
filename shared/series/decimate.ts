/** A span with no more epochs than this is drawn whole. */
const EVEN_POINTS = 8000;
/** About one for each pixel across a wide chart. */
const BUCKETS = 1200;

/**
 * The epochs from `start` up to `end` that are worth drawing, in order: an even sample, and in each slice of time
 * the first, the last, and the lowest and highest of every column. So spikes, steps and gaps survive.
 */
export function decimate(
  epochsMs: Float64Array,
  start: number,
  end: number,
  columns: readonly ((index: number) => number)[],
): number[] {
  const stride = Math.ceil((end - start) / EVEN_POINTS);
  const kept = new Set<number>();
  for (let index = start; index < end; index += stride) kept.add(index);
  const bucketMs = (epochsMs[end - 1] - epochsMs[start]) / BUCKETS;
  for (let first = start, next = start; stride > 1 && first < end; first = next) {
    while (next < end && epochsMs[next] <= epochsMs[first] + bucketMs) next++;
    kept.add(first).add(next - 1);
    for (const valueAt of columns) {
      let [lowest, highest, least, most] = [first, first, Infinity, -Infinity];
      for (let index = first; index < next; index++) {
        const value = valueAt(index);
        if (value < least) [lowest, least] = [index, value];
        if (value > most) [highest, most] = [index, value];
      }
      kept.add(lowest).add(highest);
    }
  }
  return [...kept].sort((a, b) => a - b);
}
