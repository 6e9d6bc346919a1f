import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { Progress } from '../../shared/detection/findings';
import type { RunStage } from '../../shared/detection/stages';
import { allocateColumn } from '../../shared/series/series';
import { builtPath } from '../built-path';
import type { TaskInput, TaskMessage, TaskName, TaskOutput } from './tasks';

const REPORT_MS = 100;
/** A worker stays this long, and with it its compiled code. */
const IDLE_MS = 60_000;

/** Tasks that are watched, and cancelled, together. Cancelling ends their workers. */
export class Job {
  private readonly controller = new AbortController();
  private readonly parts: { share: Float64Array; weight: number }[] = [];
  private expectedWeight = 0;
  private running = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly workers: Piscina,
    private readonly report: Progress,
  ) {
    setMaxListeners(0, this.controller.signal);
  }

  get isCancelled(): boolean {
    return this.controller.signal.aborted;
  }

  /** `weight` is the task's part in the job's progress. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, weight = 1): Promise<TaskOutput<Name>> {
    return this.follow(
      (share, signal) => this.workers.run({ name, input, share } satisfies TaskMessage, { signal }),
      weight,
    );
  }

  /** For any work, also outside a worker, that writes its share done into `share[0]` and heeds the signal. */
  async follow<T>(work: (share: Float64Array, signal: AbortSignal) => Promise<T>, weight = 1): Promise<T> {
    const share = allocateColumn(1);
    this.parts.push({ share, weight });
    if (this.running++ === 0) this.timer = setInterval(() => this.report(this.share()), REPORT_MS);
    try {
      return await work(share, this.controller.signal);
    } finally {
      share.fill(1);
      if (--this.running === 0) clearInterval(this.timer);
    }
  }

  /** Runs the stages of a detection. Their weights will add up to `weight`, which keeps the progress from going back. */
  stages(weight: number): RunStage {
    this.expectedWeight += weight;
    return this.run.bind(this) as RunStage;
  }

  cancel(): void {
    this.controller.abort();
  }

  private share(): number {
    const whole = Math.max(
      this.expectedWeight,
      this.parts.reduce((sum, { weight }) => sum + weight, 0),
    );
    return this.parts.reduce((sum, { share, weight }) => sum + share[0] * weight, 0) / whole;
  }
}

export class Pool {
  private readonly workers = new Piscina({
    filename: builtPath('worker.cjs'),
    name: 'runTask',
    minThreads: 0,
    maxThreads: availableParallelism(),
    idleTimeout: IDLE_MS,
  });

  job(report: Progress): Job {
    return new Job(this.workers, report);
  }

  close(): Promise<void> {
    return this.workers.destroy();
  }
}
