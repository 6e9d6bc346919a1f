import type { Corrections } from '../corrections/corrections';
import { type DetectionOptions, detectionOptionsSchema } from '../detection/options';
import type { NetworkResult } from '../detection/result';
import type { HistorySource } from '../history/sources';
import type { NotebookState } from '../notebook/notebook';
import { takes } from './call';
import type { Opened } from './opening';

export const WORKSPACE_CALLS = {
  'workspace.get': takes({}).gives<Workspace>(),
  'workspace.setOptions': takes({ options: detectionOptionsSchema }).gives<void>(),
  /** Filters every station that has not been filtered yet. */
  'workspace.results': takes({}).gives<NetworkResult>(),
  'jobs.cancel': takes({}).gives<void>(),
};

/** What all views share. */
export interface Workspace extends Opened {
  /** Rises with every change to anything here. */
  readonly revision: number;
  /** Rises when something is opened. */
  readonly arrival: number;
  /** Rises when the series are others: with an arrival, or by a correction. */
  readonly opening: number;
  /** Rises when the results may have changed: with the stations, the options, the history or an edit. */
  readonly fitting: number;
  /** Whether `workspace.results` has its answer ready. */
  readonly hasResults: boolean;
  readonly stations: readonly StationEntry[];
  readonly options: DetectionOptions;
  readonly history: readonly HistorySource[];
  readonly corrections: Corrections;
  readonly subtracted: readonly { readonly file: string; readonly station: string }[];
  readonly correctionWarnings: readonly string[];
  readonly notebook: NotebookState;
}

export interface StationEntry {
  readonly id: string;
  readonly epochs: number;
  readonly firstMs: number;
  readonly lastMs: number;
  readonly intervalMs: number;
  readonly referenceFrame: string | null;
}
