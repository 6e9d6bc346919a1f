import type { ServiceEvent } from '../../shared/api';
import type { Opened } from '../../shared/calls/opening';
import type { StationEntry, Workspace } from '../../shared/calls/workspace';
import { type DetectionOptions, detectionOptions } from '../../shared/detection/options';
import type { DetectionResult } from '../../shared/detection/result';
import { Edits } from '../../shared/notebook/edits';
import { Notebook } from '../../shared/notebook/notebook';
import { entryOf } from '../../shared/series/entry';
import type { Series } from '../../shared/series/series';
import { Analyses } from './analyses';
import { Fits } from './fits';
import { Jobs } from './jobs';
import type { InputFile } from './sources';

/** Told of what should outlive the program. */
export interface Keeper {
  keepOptions(options: DetectionOptions): void;
  keepResult(result: DetectionResult, options: DetectionOptions): void;
}

export interface Contents {
  /** As it was read, whatever the edits. */
  readonly network: readonly Series[];
  readonly inputs: readonly InputFile[];
  readonly options: DetectionOptions;
  readonly notebook: Notebook;
  readonly keeper?: Keeper;
}

/** What is open, what people have said of it, and its results. The window and the commands both work on one. */
export class Workbench {
  readonly jobs = new Jobs((job) => this.emit({ name: 'progress', job }));
  contents: Contents = { network: [], inputs: [], options: detectionOptions(), notebook: new Notebook() };
  analyses = this.analysesOfContents();
  private opened: Opened;
  private stations: readonly StationEntry[] = [];
  private readonly counts = { revision: 0, opening: 0, fitting: 0 };
  private readonly listeners = new Set<(event: ServiceEvent) => void>();

  constructor(nothingOpened: Opened) {
    this.opened = nothingOpened;
  }

  get workspace(): Workspace {
    const { opened, counts, stations, contents, analyses } = this;
    const { options, notebook } = contents;
    return { ...opened, ...counts, stations, options, notebook: notebook.state, hasResults: analyses.hasResults };
  }

  /** Says where the stations came from, and with `contents` puts others in their place. */
  show(opened: Partial<Opened>, contents?: Contents): void {
    this.opened = { ...this.opened, ...opened };
    if (contents) {
      this.contents = contents;
      this.stations = contents.network.map(entryOf);
      this.counts.opening++;
      this.refit();
    }
    this.publish();
  }

  setOptions(options: DetectionOptions): void {
    this.contents.keeper?.keepOptions(options);
    this.contents = { ...this.contents, options };
    this.refit();
    this.publish();
  }

  /** Every change to the notebook goes through here. */
  changeNotebook(change: (notebook: Notebook) => void): void {
    change(this.contents.notebook);
    const edits = new Edits(this.contents.notebook.state.entries);
    if (edits.key !== this.analyses.edits.key) {
      this.jobs.cancel('results');
      this.analyses = this.analysesOf(this.analyses.fits, edits);
      this.counts.fitting++;
    }
    this.publish();
  }

  /** Returns the function that ends the listening. */
  listen(listener: (event: ServiceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: ServiceEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private refit(): void {
    this.jobs.cancelAll('opening');
    this.analyses = this.analysesOfContents();
    this.counts.fitting++;
  }

  private analysesOfContents(): Analyses {
    const { network, options, notebook } = this.contents;
    return this.analysesOf(new Fits(network, options, this.jobs), new Edits(notebook.state.entries));
  }

  private analysesOf(fits: Fits, edits: Edits): Analyses {
    const analyses: Analyses = new Analyses(fits, edits, ({ result }) => {
      if (analyses !== this.analyses) return;
      this.contents.keeper?.keepResult(result, fits.options);
      this.publish();
    });
    return analyses;
  }

  private publish(): void {
    this.counts.revision++;
    this.emit({ name: 'workspace', workspace: this.workspace });
  }
}
