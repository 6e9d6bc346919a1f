import { realpathSync } from 'node:fs';
import type { MonitorStatus } from '../../../shared/calls/monitor';
import type { Host } from '../host';
import type { Opening } from '../opening';
import type { Workbench } from '../workbench';
import { IDLE, WatchedProject } from './watched-project';

const POLL_MS = 500;

/** The open project, and every other whose monitor runs in this program: opening something else stops no monitor. */
export class Monitors {
  /** By their real paths. */
  private readonly projects = new Map<string, WatchedProject>();
  private readonly listeners = new Set<(changed: WatchedProject) => void>();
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

  get monitoredHere(): WatchedProject[] {
    return [...this.projects.values()].filter(({ runner }) => runner.isMonitoring);
  }

  get status(): MonitorStatus {
    return { ...(this.shown?.status ?? IDLE), revision: this.revision, hasNewData: this.opening.hasNewData };
  }

  /** Fires when the program ends. */
  get closing(): AbortSignal {
    return this.closer.signal;
  }

  /** Told of every change in any of the projects, until the program begins to end. */
  listen(listener: (changed: WatchedProject) => void): void {
    this.listeners.add(listener);
  }

  isOpen(folder: string): boolean {
    return this.shown?.folder === folder;
  }

  /** A project that is not open is let go again, unless its monitor is started at once. */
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
    await Promise.all([...this.projects.values()].map((project) => project.close()));
  }

  private follow(): void {
    const { projectFolder } = this.workbench.workspace;
    if (projectFolder !== this.shownFolder) {
      const left = this.shown;
      this.shownFolder = projectFolder;
      this.shown = projectFolder === null ? null : this.watch(projectFolder);
      if (this.shown) this.shown.refresh();
      else this.emitStatus();
      // Once every listener has had this workspace.
      if (left?.runner.isMonitoring && left !== this.shown) queueMicrotask(() => this.warnOf(left));
    }
    if (this.opening.hasNewData !== this.hadNewData) this.emitStatus();
  }

  private warnOf({ name }: WatchedProject): void {
    const { workbench } = this;
    const warning = `the monitor of ${name} goes on running; open that project to see or stop it`;
    workbench.show({ warnings: [...workbench.workspace.warnings, warning] });
  }

  private poll(): void {
    for (const [path, project] of this.projects) {
      project.look();
      if (project === this.shown || project.runner.isBusy) continue;
      this.projects.delete(path);
      void project.close();
    }
    this.follow();
  }

  private tell(changed: WatchedProject): void {
    if (changed === this.shown) this.emitStatus();
    for (const listener of this.listeners) listener(changed);
  }

  private emitStatus(): void {
    this.revision++;
    this.hadNewData = this.opening.hasNewData;
    this.workbench.emit({ name: 'monitor', status: this.status });
  }
}
