import type { EngineSettings } from '../../shared/engines/schema';
import type { StationCheck } from '../../shared/engines/solution';
import type { ReferenceModel, ReferencePosition } from '../../shared/reference-position/model';
import type { Engine, EngineResult, Products } from './engine';

export interface SessionRequest {
  /** From `createEngine(settings, projectFolder)`. */
  readonly engine: Engine;
  /** GPS time. The end belongs to the next session. */
  readonly startMs: number;
  readonly endMs: number;
  /** From `loadReferenceModel(settings, projectFolder)`. */
  readonly reference: ReferenceModel;
  /** The reference among them. Files may be packed, and longer or shorter than the session. */
  readonly stations: readonly { readonly station: string; readonly paths: readonly string[] }[];
  readonly products: Products;
  readonly baselines: EngineSettings['baselines'];
  readonly signal?: AbortSignal;
}

/** What `solveSession` returns. It throws when the engine cannot run, and `Cancelled` when it is stopped. */
export interface SessionResult extends EngineResult {
  /** The middle of the session. */
  readonly epochMs: number;
  readonly reference: ReferencePosition;
  /** Why nothing was solved, when the reference station has too little data. */
  readonly skipped: string | null;
  /** Of each station whose files could be read, solved or not. */
  readonly checks: readonly StationCheck[];
  /** The text of the baselines file. */
  readonly baselinesFile: string;
}
