// What every engine offers.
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
  /** One plain RINEX file, cut to the session. */
  readonly path: string;
  /** Type and radome, as the header has them. */
  readonly antenna: string;
  readonly approximateMetres: Vector3 | null;
}

export interface EngineSession {
  /** GPS time. The end belongs to the next session. */
  readonly startMs: number;
  readonly endMs: number;
  readonly reference: ReferencePosition;
  readonly stations: readonly EngineStation[];
  /** A tree that grows from the reference: each `from` is the reference or an earlier `to`. */
  readonly baselines: readonly { readonly from: string; readonly to: string }[];
  readonly products: Products;
  /** An empty private folder, which the caller removes. */
  readonly folder: string;
  readonly signal?: AbortSignal;
}

export interface EngineResult {
  /** Every station but the reference is in one of these two. */
  readonly solutions: readonly StationSolution[];
  readonly failures: readonly StationFailure[];
  readonly warnings: readonly string[];
  readonly log: readonly string[];
}

export interface Engine {
  readonly needs: Readonly<Record<ProductKind, 'required' | 'optional' | 'unused'>>;
  /** Throws, in a user's words, when the engine cannot run at all. */
  check(): Promise<{ readonly version: string; readonly warnings: readonly string[] }>;
  /** Throws when nothing can be solved, as without a required product. */
  solve(session: EngineSession): Promise<EngineResult>;
}
