// Series as rows of `series` and `chunks`. Each function runs inside its caller's transaction.
import { createHash } from 'node:crypto';
import { endianness } from 'node:os';
import { PACKED_LENGTH } from '../../shared/geodesy/covariance';
import { allocateColumn, sliceEpochs } from '../../shared/series/series';
import type { Database } from './database';
import { damaged } from './faults';
import type { ImportedSeries, SeriesName } from './imported';

/** Appending an epoch rewrites one chunk, of at most 80 kB. A reader takes chunks of any length. */
const CHUNK_EPOCHS = 1024;
const NUMBER_BYTES = Float64Array.BYTES_PER_ELEMENT;

interface SeriesRow {
  readonly id: number;
  readonly station: string;
  readonly source_station: string;
  readonly source_file: string;
  readonly source_format: string;
  readonly reference_frame: string | null;
  readonly origin_metres: ArrayBuffer | null;
  readonly epochs: number;
}

interface ChunkRow {
  readonly sha256: string;
  readonly epochs_ms: ArrayBuffer;
  readonly positions_mm: ArrayBuffer;
  readonly covariances_mm2: ArrayBuffer | null;
}

export function listSeries(database: Database): SeriesName[] {
  return database.all<SeriesRow>('SELECT * FROM series ORDER BY id').map(nameOf);
}

export function readSeries(database: Database, station: string): ImportedSeries {
  const [row] = database.all<SeriesRow>('SELECT * FROM series WHERE station = ?', station);
  const epochsMs = allocateColumn(row.epochs);
  const positionsMm = allocateColumn(3 * row.epochs);
  let covariancesMm2: Float64Array | null = null;
  // One chunk at a time, so that a long series is never in memory twice.
  for (let first = 0; first < row.epochs; ) {
    const [chunk] = database.all<ChunkRow>('SELECT * FROM chunks WHERE series = ? AND first_row = ?', row.id, first);
    if (!chunk?.epochs_ms.byteLength) throw damaged(database.name, `epochs of ${station} are missing`);
    const blobs = [chunk.epochs_ms, chunk.positions_mm, chunk.covariances_mm2].map((blob) => blob && Buffer.from(blob));
    if (checksumOf(blobs) !== chunk.sha256) throw damaged(database.name, `epochs of ${station} fail their checksum`);
    epochsMs.set(numbersOf(chunk.epochs_ms), first);
    positionsMm.set(numbersOf(chunk.positions_mm), 3 * first);
    if (chunk.covariances_mm2) {
      covariancesMm2 ??= allocateColumn(PACKED_LENGTH * row.epochs);
      covariancesMm2.set(numbersOf(chunk.covariances_mm2), PACKED_LENGTH * first);
    }
    first += chunk.epochs_ms.byteLength / NUMBER_BYTES;
  }
  const origin = row.origin_metres && numbersOf(row.origin_metres);
  const originMetres = origin && ([origin[0], origin[1], origin[2]] as const);
  return { ...nameOf(row), epochsMs, positionsMm, covariancesMm2, originMetres, referenceFrame: row.reference_frame };
}

/** Adds a series or replaces the one of its name. Chunks that have not changed are not written again. */
export function writeSeries(database: Database, series: ImportedSeries): void {
  const { station, source, referenceFrame, originMetres } = series;
  const epochs = series.epochsMs.length;
  const origin = originMetres && blobOf(Float64Array.from(originMetres));
  database.run(
    `INSERT INTO series (station, source_station, source_file, source_format, reference_frame, origin_metres, epochs)
     VALUES (?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT (station) DO UPDATE SET origin_metres = excluded.origin_metres, epochs = excluded.epochs`,
    ...[station, source.station, source.file, source.format, referenceFrame, origin, epochs],
  );
  const [{ id }] = database.all<{ id: number }>('SELECT id FROM series WHERE station = ?', station);
  const rows = database.all<{ first_row: number; sha256: string }>(
    'SELECT first_row, sha256 FROM chunks WHERE series = ?',
    id,
  );
  const leftOver = new Map(rows.map((row) => [row.first_row, row.sha256]));
  for (let first = 0; first < epochs; first += CHUNK_EPOCHS) {
    const chunk = sliceEpochs(series, first, first + CHUNK_EPOCHS);
    const blobs = [chunk.epochsMs, chunk.positionsMm, chunk.covariancesMm2].map((column) => column && blobOf(column));
    const sha256 = checksumOf(blobs);
    if (leftOver.get(first) !== sha256) {
      database.run('INSERT OR REPLACE INTO chunks VALUES (?, ?, ?, ?, ?, ?)', id, first, sha256, ...blobs);
    }
    leftOver.delete(first);
  }
  for (const first of leftOver.keys()) database.run('DELETE FROM chunks WHERE series = ? AND first_row = ?', id, first);
}

function nameOf(row: SeriesRow): SeriesName {
  return {
    station: row.station,
    source: { station: row.source_station, file: row.source_file, format: row.source_format },
  };
}

function checksumOf(blobs: readonly (Buffer | null)[]): string {
  const hash = createHash('sha256');
  for (const blob of blobs) if (blob) hash.update(blob);
  return hash.digest('hex');
}

/** Little-endian, and a copy: the native library takes no shared memory. */
function blobOf(column: Float64Array): Buffer {
  const bytes = Buffer.from(new Uint8Array(column.buffer, column.byteOffset, column.byteLength));
  return endianness() === 'LE' ? bytes : bytes.swap64();
}

function numbersOf(blob: ArrayBuffer): Float64Array {
  if (endianness() === 'BE') Buffer.from(blob).swap64();
  return new Float64Array(blob);
}
