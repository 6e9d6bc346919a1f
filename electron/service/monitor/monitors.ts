import { realpathSync } from 'node:fs';
import type { MonitorStatus } from '../../../shared/calls/monitor';
import type { Host } from '../host';
import type { Opening } from '../opening';
import type { Workbench } from '../workbench';
import { IDLE, WatchedProject } from './watched-project';

const POLL_MS = 500;

/** The open project, and every other whose monitor runs in this program: opening something else stops no monitor. */
export class Monitors {
  private readonly projects = new Map<string, WatchedProject>();
  private readonly listeners = new Set<() => void>();
  private readonly closer = new AbortController();
  private readonly timer: NodeJS.Timeout | undefined;
  private shown: WatchedProject | null = null;
  private shownFolder: string | null = null;
  private hadNewData = false;
  private revision = 0;

  constructor(
    private readonly workbench: Workbench,
    private readonly opening: Opening,
    host: Host,
  ) {
    if (!host.isWindow) return;
    workbench.listen((event) => event.name === 'workspace' && this.follow());
    this.timer = setInterval(() => this.poll(), POLL_MS).unref();
  }

  get open(): WatchedProject {
    if (!this.shown) throw new Error('no project is open');
    return this.shown;
  }

  get watched(): WatchedProject[] {
    return [...this.projects.values()];
  }

  get runningHere(): WatchedProject[] {
    return this.watched.filter(({ status }) => status.running === 'here');
  }

  get status(): MonitorStatus {
    return { ...(this.shown?.status ?? IDLE), revision: this.revision, hasNewData: this.opening.hasNewData };
  }

  /** Fires when the program ends. */
  get closing(): AbortSignal {
    return this.closer.signal;
  }

  /** Told of every change in any of the projects. */
  listen(listener: () => void): void {
    this.listeners.add(listener);
  }

  isOpen(project: WatchedProject): boolean {
    return project === this.shown;
  }

  watch(folder: string): WatchedProject {
    const path = realpathSync(folder);
    const project = this.projects.get(path) ?? new WatchedProject(folder, (changed) => this.tell(changed));
    this.projects.set(path, project);
    return project;
  }

  async close(): Promise<void> {
    clearInterval(this.timer);
    this.listeners.clear();
    this.closer.abort();
    await Promise.all(this.watched.map((project) => project.close()));
  }

  private follow(): void {
    const { projectFolder } = this.workbench.workspace;
    if (projectFolder === this.shownFolder && this.opening.hasNewData === this.hadNewData) return;
    if (projectFolder !== this.shownFolder) this.shown = projectFolder === null ? null : this.watch(projectFolder);
    this.shownFolder = projectFolder;
    this.hadNewData = this.opening.hasNewData;
    this.tell(this.shown);
  }

  private poll(): void {
    this.follow();
    for (const [path, project] of this.projects) {
      project.look();
      if (project === this.shown || project.status.running === 'here') continue;
      this.projects.delete(path);
      void project.close();
    }
  }

  private tell(changed: WatchedProject | null): void {
    if (changed === this.shown) {
      this.revision++;
      this.workbench.emit({ name: 'monitor', status: this.status });
    }
    for (const listener of this.listeners) listener();
  }
}
