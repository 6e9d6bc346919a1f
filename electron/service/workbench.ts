import type { ServiceEvent } from '../../shared/api';
import type { Opened } from '../../shared/calls/opening';
import type { Workspace } from '../../shared/calls/workspace';
import { corrected } from '../../shared/corrections/apply';
import { type DetectionOptions, detectionOptions } from '../../shared/detection/options';
import type { DetectionResult } from '../../shared/detection/result';
import type { HistoryEntry } from '../../shared/history/entry';
import { historySources } from '../../shared/history/sources';
import { Edits } from '../../shared/notebook/edits';
import { Notebook } from '../../shared/notebook/notebook';
import { entryOf } from '../../shared/series/entry';
import type { Series } from '../../shared/series/series';
import type { Correcting } from '../project/project';
import { Analyses } from './analyses';
import { Fits } from './fits';
import { Jobs } from './jobs';
import type { InputFile } from './sources';

/** Told of what should outlive the program. */
export interface Keeper {
  keepOptions(options: DetectionOptions): void;
  keepCorrections(changed: Partial<Correcting>, inputs: readonly InputFile[]): void;
  keepHistory(removedSources: readonly string[], added: readonly HistoryEntry[], inputs?: readonly InputFile[]): void;
  keepResult(result: DetectionResult, options: DetectionOptions): void;
}

export interface Contents extends Correcting {
  /** As it was read and with its history, whatever the corrections and edits. */
  readonly network: readonly Series[];
  readonly inputs: readonly InputFile[];
  readonly options: DetectionOptions;
  readonly notebook: Notebook;
  readonly keeper?: Keeper;
}

type Outline = Pick<Workspace, 'stations' | 'history' | 'subtracted' | 'correctionWarnings'>;

/** What is open, what people have said of it, and its results. The window and the commands both work on one. */
export class Workbench {
  readonly jobs = new Jobs((job) => this.emit({ name: 'progress', job }));
  contents: Contents = {
    network: [],
    inputs: [],
    corrections: {},
    subtracted: [],
    options: detectionOptions(),
    notebook: new Notebook(),
  };
  /** With the corrections, and whatever the edits. */
  network: readonly Series[] = [];
  analyses = this.analysesOfContents();
  private opened: Opened;
  private outline: Outline = { stations: [], history: [], subtracted: [], correctionWarnings: [] };
  private readonly counts = { revision: 0, arrival: 0, opening: 0, fitting: 0 };
  private readonly listeners = new Set<(event: ServiceEvent) => void>();

  constructor(nothingOpened: Opened) {
    this.opened = nothingOpened;
  }

  get workspace(): Workspace {
    const { opened, counts, outline, contents, analyses } = this;
    const { options, corrections, notebook } = contents;
    return {
      ...opened,
      ...counts,
      ...outline,
      options,
      corrections,
      notebook: notebook.state,
      hasResults: analyses.hasResults,
    };
  }

  /** Says where the stations came from, and with `contents` puts others in their place. */
  show(opened: Partial<Opened>, contents?: Contents): void {
    this.opened = { ...this.opened, ...opened };
    if (contents) {
      this.take(contents);
      this.counts.arrival++;
      this.counts.opening++;
    }
    this.publish();
  }

  setOptions(options: DetectionOptions): void {
    this.contents.keeper?.keepOptions(options);
    this.contents = { ...this.contents, options };
    this.refit();
    this.publish();
  }

  /** `network` is the open one with another history. */
  setHistory(network: readonly Series[], inputs: readonly InputFile[] = []): void {
    this.take({ ...this.contents, network, inputs: this.inputsWith(inputs) });
    this.publish();
  }

  setCorrections(changed: Partial<Correcting>, inputs: readonly InputFile[] = []): void {
    this.take({ ...this.contents, ...changed, inputs: this.inputsWith(inputs) });
    this.contents.keeper?.keepCorrections(changed, inputs);
    this.counts.opening++;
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

  private inputsWith(added: readonly InputFile[]): InputFile[] {
    return [...this.contents.inputs.filter(({ name }) => !added.some((input) => input.name === name)), ...added];
  }

  private take(contents: Contents): void {
    const { network, warnings } = corrected(contents.network, contents.corrections, contents.subtracted);
    this.contents = contents;
    this.network = network;
    this.outline = {
      stations: network.map(entryOf),
      history: historySources(contents.network),
      subtracted: contents.subtracted.map(({ station, source }) => ({ station, file: source.file })),
      correctionWarnings: warnings,
    };
    this.refit();
  }

  private refit(): void {
    this.jobs.cancelAll('opening');
    this.analyses = this.analysesOfContents();
    this.counts.fitting++;
  }

  private analysesOfContents(): Analyses {
    const { options, notebook } = this.contents;
    return this.analysesOf(new Fits(this.network, options, this.jobs), new Edits(notebook.state.entries));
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
