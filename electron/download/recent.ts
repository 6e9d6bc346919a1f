/** Long enough to spare a server, and short enough for a run of many hours to see new files and stay small. */
const KEPT_MS = 5 * 60_000;

/** What was learnt from a source in the last minutes. */
export class Recent<T> {
  private readonly kept = new Map<string, { value: T; untilMs: number }>();

  get(key: string): T | undefined {
    // A Map keeps its order, so the first entries are the oldest.
    for (const [oldest, { untilMs }] of this.kept) {
      if (untilMs > Date.now()) break;
      this.kept.delete(oldest);
    }
    return this.kept.get(key)?.value;
  }

  set(key: string, value: T): T {
    this.kept.delete(key);
    this.kept.set(key, { value, untilMs: Date.now() + KEPT_MS });
    return value;
  }
}
