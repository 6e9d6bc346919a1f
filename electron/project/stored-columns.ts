// A run of epochs as three blobs under one checksum.
import type { Columns } from '../../shared/series/series';
import { blobOf, checksumOf, numbersOf } from './blobs';
import type { Database } from './database';
import { damaged } from './faults';

export interface ChunkRow {
  readonly sha256: string;
  readonly epochs_ms: ArrayBuffer;
  readonly positions_mm: ArrayBuffer;
  readonly covariances_mm2: ArrayBuffer | null;
}

export function blobsOf({ epochsMs, positionsMm, covariancesMm2 }: Columns): {
  sha256: string;
  blobs: (Buffer | null)[];
} {
  const blobs = [epochsMs, positionsMm, covariancesMm2].map((column) => column && blobOf(column));
  return { sha256: checksumOf(blobs), blobs };
}

/** `owner` names the series in a fault. */
export function columnsOf(database: Database, row: ChunkRow, owner: string): Columns {
  const blobs = [row.epochs_ms, row.positions_mm, row.covariances_mm2].map((blob) => blob && Buffer.from(blob));
  if (checksumOf(blobs) !== row.sha256) throw damaged(database.name, `epochs of ${owner} fail their checksum`);
  return {
    epochsMs: numbersOf(row.epochs_ms),
    positionsMm: numbersOf(row.positions_mm),
    covariancesMm2: row.covariances_mm2 && numbersOf(row.covariances_mm2),
  };
}
