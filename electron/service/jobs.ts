import type { JobProgress } from '../../shared/api';
import { Cancelled } from '../../shared/errors';
import { type Job, Pool } from './pool';

/** The long work that is under way, one job of each kind. The oldest is the one whose progress is told. */
export class Jobs {
  private readonly pool = new Pool();
  private readonly running = new Map<string, Job>();

  constructor(private readonly report: (progress: JobProgress | null) => void) {}

  /** Does work in place of any earlier work of its kind. Throws `Cancelled` if it is stopped or replaced. */
  async during<T>(kind: string, label: string, work: (job: Job) => Promise<T>): Promise<T> {
    this.cancel(kind);
    const job: Job = this.pool.job((share) => {
      if (this.running.values().next().value === job) this.report({ label, share });
    });
    this.running.set(kind, job);
    try {
      const value = await work(job);
      if (!job.isCancelled) return value;
    } catch (error) {
      if (!job.isCancelled) throw error;
    } finally {
      if (this.running.get(kind) === job) this.running.delete(kind);
      if (this.running.size === 0) this.report(null);
    }
    throw new Cancelled();
  }

  cancel(kind: string): void {
    this.running.get(kind)?.cancel();
    this.running.delete(kind);
  }

  cancelAll(spared?: string): void {
    for (const kind of [...this.running.keys()]) if (kind !== spared) this.cancel(kind);
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
