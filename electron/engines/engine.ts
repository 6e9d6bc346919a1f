// What every engine offers.
import type { Baseline, BaselineChoice } from '../../shared/engines/baselines';
import type { StationFailure, StationSolution } from '../../shared/engines/solution';
import type { Vector3 } from '../../shared/geodesy/ellipsoid';
import type { ReferencePosition } from '../../shared/reference-position/model';

export type ProductKind = 'navigation' | 'orbits' | 'erp';

export interface ProductFile {
  /** Packed or not. */
  readonly path: string;
  /** Such as "final" or "ultra-rapid". */
  readonly product?: string;
}

export type Products = Readonly<Partial<Record<ProductKind, readonly ProductFile[]>>>;

export interface EngineStation {
  readonly station: string;
  /** One plain RINEX file in the session's folder, cut to the session. Its name is short and of letters and digits. */
  readonly file: string;
  readonly epochs: number;
  readonly intervalSeconds: number;
  /** Type and radome, as the header has them. */
  readonly antenna: string;
  /** North, east and up from the marker to the antenna. */
  readonly eccentricityMetres: Vector3;
  readonly approximateMetres: Vector3 | null;
}

export interface EngineSession {
  /** GPS time. The end belongs to the next session. */
  readonly startMs: number;
  readonly endMs: number;
  readonly reference: ReferencePosition;
  readonly stations: readonly EngineStation[];
  /** A tree that grows from the reference: each `from` is the reference or an earlier `to`. */
  readonly baselines: readonly Baseline[];
  readonly baselineChoice: BaselineChoice;
  readonly products: Products;
  /** A private folder, which the caller removes. */
  readonly folder: string;
  readonly signal?: AbortSignal;
}

export interface EngineResult {
  /** Every station but the reference is in one of these two. */
  readonly solutions: readonly StationSolution[];
  readonly failures: readonly StationFailure[];
  readonly warnings: readonly string[];
  /** How each solution came about. */
  readonly log: readonly { readonly station?: string; readonly text: string }[];
}

/** The engine has run into its time limit again and again, so the session is given up. */
export class EngineHangs extends Error {}

export interface Engine {
  readonly needs: Readonly<Record<ProductKind, 'required' | 'optional' | 'unused'>>;
  /** Throws, in a user's words, when the engine cannot run at all. */
  check(): Promise<{ readonly program: string; readonly warnings: readonly string[] }>;
  /** Throws when the engine cannot run at all. A product that is lacking is every station's failure. */
  solve(session: EngineSession): Promise<EngineResult>;
}
