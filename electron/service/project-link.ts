import { isDeepStrictEqual } from 'node:util';
import type { DetectionOptions } from '../../shared/detection/options';
import type { DetectionResult } from '../../shared/detection/result';
import { messageOf } from '../../shared/errors';
import type { HistoryEntry } from '../../shared/history/entry';
import type { Correcting, Project } from '../project/project';
import { setupOf } from './monitor/setup';
import type { InputFile } from './sources';
import type { Keeper, Workbench } from './workbench';

const POLL_MS = 500;
const NEW_DATA = 'another program has added data to this project; open it again to see them';

/** Ties a window to its project: keeps its options and events there, and takes in other programs' entries. */
export class ProjectLink implements Keeper {
  /** Those that it has shown. They do not hold for a copy of the project. */
  readonly warnings = new Set<string>();
  hasNewData = false;
  private readonly timer = setInterval(() => this.takeInChanges(), POLL_MS).unref();
  private seenVersion: number | null = null;

  constructor(
    private readonly workbench: Workbench,
    private readonly folder: string,
    readonly project: Project,
    /** Of the series that are shown. */
    private readonly seriesRevision: number,
    /** Whether those are the project's own, and all of them. The events of any others are not kept. */
    private readonly isWhole: boolean,
  ) {}

  keepOptions(options: DetectionOptions): void {
    this.orWarn(() => this.project.putOptions(options));
  }

  keepCorrections(changed: Partial<Correcting>, inputs: readonly InputFile[]): void {
    this.orWarn(() => this.project.putCorrections(changed, inputs));
  }

  keepHistory(removedSources: readonly string[], added: readonly HistoryEntry[], inputs?: readonly InputFile[]): void {
    this.project.changeHistory(removedSources, added, inputs);
  }

  keepResult(result: DetectionResult, options: DetectionOptions): void {
    if (this.isWhole) this.orWarn(() => this.project.putResult(result, options, this.seriesRevision));
  }

  /** Results that are not there yet are kept when they come. Their failure is the views' to tell. */
  keepEvents(): void {
    const { analyses } = this.workbench;
    const { hasResults, options } = analyses;
    analyses.ofNetwork().then(
      ({ result }) => hasResults && this.keepResult(result, options),
      () => undefined,
    );
  }

  close(): void {
    clearInterval(this.timer);
    this.project.database.close();
  }

  private takeInChanges(): void {
    const { project, workbench } = this;
    const version = project.database.othersVersion();
    if (version === null || version === this.seenVersion) return;
    this.seenVersion = version;
    this.orWarn(() => {
      if (!isDeepStrictEqual(project.load(), workbench.contents.notebook.state.entries)) {
        workbench.changeNotebook((notebook) => notebook.reload());
      }
      this.hasNewData = project.seriesRevision !== this.seriesRevision;
      // A monitor adds data every hour, which its status tells without a warning.
      if (this.hasNewData && setupOf(this.folder).setup === 'unconfigured') this.warn(NEW_DATA);
    });
  }

  /** A project that cannot be written can still be looked at, under any options. */
  private orWarn(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.warn(messageOf(error));
    }
  }

  private warn(warning: string): void {
    const { warnings } = this.workbench.workspace;
    this.warnings.add(warning);
    if (!warnings.includes(warning)) this.workbench.show({ warnings: [...warnings, warning] });
  }
}
