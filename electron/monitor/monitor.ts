// The unattended monitor of one project: it runs when an hour is due, and carries the alerts.
import { setTimeout as sleep } from 'node:timers/promises';
import type { ChannelState } from '../../shared/alerts/outbox-state';
import { Cancelled, messageOf } from '../../shared/errors';
import { problemOf } from '../../shared/monitor/hour';
import { dueSpan, endOf, floorHour, type HourRange, nextRunMs } from '../../shared/monitor/schedule';
import type { Settings } from '../../shared/monitor/settings';
import { Courier } from '../alerts/courier';
import { send } from '../alerts/send';
import { pruneDownloads } from '../download/prune';
import { ensureDatabase } from '../project/create';
import type { Database } from '../project/database';
import { Project } from '../project/project';
import { readSettings } from '../project/settings-file';
import { catchUp, type MonitorNews, openHoursMs } from './catch-up';
import { openChain } from './chain';
import { failureMessage, Ledger } from './ledger';
import { lockProject } from './lock';
import { type RunState, readState, writeState } from './stored/state';

export type { MonitorNews };

/** Timers stand still while a computer sleeps, so the clock is read this often. */
const LOOK_AT_CLOCK_MS = 15_000;

export interface RunSummary {
  /** The last fault of the run, of an hour or of a station's hour. Missing data are none. */
  readonly problem: string | null;
  /** The channels for which alerts still wait. */
  readonly owed: readonly ChannelState[];
}

export class Monitor {
  private readonly ledger: Ledger;
  private readonly courier: Courier;
  private readonly warned = new Set<string>();
  private waking = new AbortController();
  private hasToldWithoutOutbox = false;

  private constructor(
    private readonly folder: string,
    private settings: Settings,
    private readonly unlock: () => void,
    private readonly listener: (news: MonitorNews) => void,
  ) {
    ensureDatabase(folder);
    this.ledger = new Ledger(Project.open(folder, 'write'));
    this.courier = new Courier(this.database, {
      projectFolder: folder,
      alerts: () => this.settings.alerts,
      warn: (text) => listener({ kind: 'warning', text }),
    });
  }

  /** Throws if posun.yaml has a fault, or another monitor has the project. */
  static open(folder: string, listener: (news: MonitorNews) => void): Monitor {
    const settings = readSettings(folder);
    const unlock = lockProject(folder);
    try {
      return new Monitor(folder, settings, unlock, listener);
    } catch (error) {
      unlock();
      throw error;
    }
  }

  /** Catches up, and sends what can be sent. Only `close` may follow. */
  async once(range: HourRange, signal: AbortSignal): Promise<RunSummary> {
    const problem = await this.runOnce(range, signal, true);
    this.note({ nextRunMs: null });
    return { problem, owed: signal.aborted ? [] : await this.courier.finish() };
  }

  /** Runs until the signal, or until every hour of a range with an end is settled. */
  async run(signal: AbortSignal, range: HourRange = {}): Promise<RunSummary> {
    let isImpatient = true;
    while (!signal.aborted) {
      const startedMs = Date.now();
      this.waking = new AbortController();
      const problem = await this.runOnce(range, signal, isImpatient);
      if (signal.aborted) break;
      const { schedule } = this.settings;
      const hasOpenHours = this.hasOpenHours(range);
      const isOver = dueSpan(schedule, range, null, startedMs).toMs >= endOf(schedule, range);
      if (isOver && !hasOpenHours && range.toMs !== undefined) return { problem, owed: await this.courier.finish() };
      const nextMs = nextRunMs(schedule, startedMs, Date.now(), hasOpenHours);
      this.note({ nextRunMs: nextMs });
      this.listener({ kind: 'activity', text: null });
      isImpatient = await this.rest(nextMs, signal);
    }
    this.note({ nextRunMs: null });
    return { problem: null, owed: [] };
  }

  /** Ends a rest, or the next one. */
  wake(): void {
    this.waking.abort();
  }

  async close(): Promise<void> {
    await this.courier.stop();
    this.database.close();
    this.unlock();
  }

  private get database(): Database {
    return this.ledger.project.database;
  }

  /** Returns the last problem. No fault ends the monitor. */
  private async runOnce(range: HourRange, signal: AbortSignal, isImpatient: boolean): Promise<string | null> {
    let problem: string | null = null;
    const tell = (news: MonitorNews): void => {
      if (news.kind === 'hour') problem = problemOf(news.record) ?? problem;
      if (news.kind === 'message') this.courier.wake();
      this.listener(news);
    };
    const attempt = async (work: () => Promise<void> | void): Promise<void> => {
      try {
        await work();
      } catch (error) {
        if (error instanceof Cancelled || signal.aborted) return;
        problem = messageOf(error);
        await this.tellOfFailure(problem, signal);
      }
    };
    // A slip in posun.yaml must not end the watch, so the last good settings hold until it is mended.
    await attempt(() => {
      this.settings = readSettings(this.folder);
    });
    this.courier.wake();
    await attempt(async () => {
      const { folder, settings, ledger } = this;
      // First, so that a full disk can mend itself.
      pruneDownloads(folder, settings.schedule.keepDays, Date.now());
      if (!this.hasOpenHours(range)) return;
      const chain = await openChain(folder, settings, signal);
      try {
        for (const text of chain.warnings) this.warnOnce(text);
        await catchUp(chain, { ledger, settings, range, isImpatient, signal, tell });
        this.hasToldWithoutOutbox = false;
      } finally {
        await chain.close();
      }
    });
    this.note({ lastRunMs: Date.now(), problem });
    return problem;
  }

  private async tellOfFailure(problem: string, signal: AbortSignal): Promise<void> {
    const [hourMs, text] = [floorHour(Date.now()), `A run of the monitor failed: ${problem}`];
    this.listener({ kind: 'problem', text: problem });
    try {
      for (const message of this.ledger.storeFailure(hourMs, text, this.settings))
        this.listener({ kind: 'message', message });
      this.courier.wake();
    } catch {
      // With a full disk there is no outbox, and the news matters most then.
      if (this.hasToldWithoutOutbox) return;
      const sending = { message: failureMessage(hourMs, text), projectFolder: this.folder, signal };
      const alerts = this.settings.alerts.filter(({ notices }) => notices !== false);
      const outcomes = await Promise.allSettled(alerts.map((alert) => send(alert, sending)));
      this.hasToldWithoutOutbox = outcomes.some(({ status }) => status === 'fulfilled');
    }
  }

  private hasOpenHours(range: HourRange): boolean {
    try {
      return openHoursMs(this.database, this.settings, range).length > 0;
    } catch {
      // The next attempt names the fault.
      return true;
    }
  }

  /** Returns whether it was woken. */
  private async rest(untilMs: number, signal: AbortSignal): Promise<boolean> {
    const wake = (): void => this.wake();
    const { signal: woken } = this.waking;
    // A clock that is set back must not stretch the rest.
    let leftMs = untilMs - Date.now();
    signal.addEventListener('abort', wake);
    while (!woken.aborted && leftMs > 0) {
      const napMs = Math.min(leftMs, LOOK_AT_CLOCK_MS);
      await sleep(napMs, undefined, { signal: woken }).catch(() => {});
      leftMs = Math.min(leftMs - napMs, untilMs - Date.now());
    }
    signal.removeEventListener('abort', wake);
    return woken.aborted;
  }

  private note(changes: Partial<RunState>): void {
    const { database } = this;
    try {
      database.write(() => writeState(database, 'run', { ...readState(database, 'run'), ...changes }));
    } catch (error) {
      this.warnOnce(messageOf(error));
    }
  }

  private warnOnce(text: string): void {
    if (!this.warned.has(text)) this.listener({ kind: 'warning', text });
    this.warned.add(text);
  }
}
