/** What data centres use, and what is assumed when a file has too few epochs to tell. */
const USUAL_INTERVAL_MS = 30_000;
/** A spacing that comes less often may be that of gaps. */
const TELLING_COUNT = 3;

/** The commonest spacing of these times, taking no notice of a receiver clock's few milliseconds. */
export function intervalMsOf(timesMs: readonly number[], statedSeconds: number | null): number {
  const counts = new Map<number, number>();
  for (let index = 1; index < timesMs.length; index++) {
    const apartMs = timesMs[index] - timesMs[index - 1];
    const unitMs = apartMs > 900 ? 1000 : 10;
    const spacingMs = unitMs * Math.round(apartMs / unitMs);
    if (spacingMs > 0) counts.set(spacingMs, (counts.get(spacingMs) ?? 0) + 1);
  }
  const [commonestMs, times] = [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0] ?? [Infinity, 0];
  if (times >= TELLING_COUNT) return commonestMs;
  return Math.min(commonestMs, Math.round(1000 * (statedSeconds ?? 0)) || USUAL_INTERVAL_MS);
}
