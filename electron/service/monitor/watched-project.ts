import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { MonitorStatus } from '../../../shared/calls/monitor';
import { messageOf } from '../../../shared/errors';
import type { Settings } from '../../../shared/monitor/settings';
import { Database } from '../../project/database';
import { DATABASE_FILE, SETTINGS_FILE } from '../../project/location';
import { type SetupState, setupOf } from './setup';

export type ProjectStatus = Omit<MonitorStatus, 'revision' | 'hasNewData'>;

export const IDLE: ProjectStatus = {
  setup: 'noProject',
  running: 'no',
  activity: null,
  nextRunMs: null,
  lastRunMs: null,
  problem: null,
  lastHourMs: null,
  unacknowledged: 0,
  undelivered: 0,
};

/** One project's monitoring, whichever program does it. */
export class WatchedProject {
  status = IDLE;
  private state: SetupState = { setup: 'unconfigured' };
  private connection: Database | undefined;
  private seen = '';

  constructor(
    readonly folder: string,
    private readonly onChange: (project: WatchedProject) => void,
  ) {
    this.refresh();
  }

  read<T>(work: (database: Database, settings?: Settings) => T): T {
    return this.database.read(() => work(this.database, this.state.settings));
  }

  write<T>(work: (database: Database) => T): T {
    const value = this.database.write(() => work(this.database));
    this.refresh();
    this.onChange(this);
    return value;
  }

  takeNewSettings(): void {
    this.look();
  }

  look(): void {
    const seen = String(statSync(join(this.folder, SETTINGS_FILE), { throwIfNoEntry: false })?.mtimeMs);
    if (seen === this.seen) return;
    this.seen = seen;
    this.refresh();
    this.onChange(this);
  }

  async close(): Promise<void> {
    this.connection?.close();
  }

  private get database(): Database {
    this.connection ??= Database.open(join(this.folder, DATABASE_FILE), 'write');
    return this.connection;
  }

  private refresh(): void {
    try {
      this.state = setupOf(this.folder);
      this.status = { ...IDLE, setup: this.state.setup, problem: this.state.problem ?? null };
    } catch (error) {
      this.status = { ...this.status, problem: messageOf(error) };
    }
  }
}
