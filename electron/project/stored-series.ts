// Series as rows of `series` and `chunks`. Each function runs inside its caller's transaction.

import { PACKED_LENGTH } from '../../shared/geodesy/covariance';
import { allocateColumn, type Columns, type ProcessingChange, sliceEpochs } from '../../shared/series/series';
import { blobOf, numbersOf } from './blobs';
import type { Database } from './database';
import { damaged } from './faults';
import type { ImportedSeries, SeriesName } from './imported';
import { blobsOf, type ChunkRow, columnsOf } from './stored-columns';
import { readStoredHistory, writeHistory } from './stored-history';

/** Appending an epoch rewrites one chunk, of at most 80 kB. A reader takes chunks of any length. */
const CHUNK_EPOCHS = 1024;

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

export function listSeries(database: Database): SeriesName[] {
  return database.all<SeriesRow>('SELECT * FROM series ORDER BY id').map(nameOf);
}

/** With `lastEpochs`, only as many of its last chunks as hold so many. */
export function readSeries(database: Database, station: string, lastEpochs = Infinity): ImportedSeries {
  const row = rowOf(database, station);
  const start = chunkStart(database, row, row.epochs - lastEpochs);
  const epochsMs = allocateColumn(row.epochs - start);
  const positionsMm = allocateColumn(3 * epochsMs.length);
  let covariancesMm2: Float64Array | null = null;
  // One chunk at a time, so that a long series is never in memory twice.
  for (let first = start; first < row.epochs; ) {
    const [chunk] = database.all<ChunkRow>('SELECT * FROM chunks WHERE series = ? AND first_row = ?', row.id, first);
    if (!chunk?.epochs_ms.byteLength) throw damaged(database.name, `epochs of ${station} are missing`);
    const part = columnsOf(database, chunk, station);
    epochsMs.set(part.epochsMs, first - start);
    positionsMm.set(part.positionsMm, 3 * (first - start));
    if (part.covariancesMm2) {
      covariancesMm2 ??= allocateColumn(PACKED_LENGTH * epochsMs.length);
      covariancesMm2.set(part.covariancesMm2, PACKED_LENGTH * (first - start));
    }
    first += part.epochsMs.length;
  }
  const origin = row.origin_metres && numbersOf(row.origin_metres);
  const originMetres = origin && ([origin[0], origin[1], origin[2]] as const);
  const processingChanges = database.all<ProcessingChange>(
    'SELECT epoch_ms AS epochMs, cause FROM processing_changes WHERE series = ? ORDER BY epoch_ms',
    row.id,
  );
  const history = readStoredHistory(database, station);
  return {
    ...nameOf(row),
    epochsMs,
    positionsMm,
    covariancesMm2,
    originMetres,
    referenceFrame: row.reference_frame,
    ...(processingChanges.length > 0 && { processingChanges }),
    ...(history.length > 0 && { history }),
  };
}

/** Adds a series or replaces the one of its name. Chunks that have not changed are not written again. */
export function writeSeries(database: Database, series: ImportedSeries): void {
  const { station, source, referenceFrame, originMetres } = series;
  const epochs = series.epochsMs.length;
  const origin = originMetres && blobOf(Float64Array.from(originMetres));
  database.run(
    `INSERT INTO series (station, source_station, source_file, source_format, reference_frame, origin_metres, epochs)
     VALUES (?, ?, ?, ?, ?, ?, ?)
     ON CONFLICT (station) DO UPDATE SET
       reference_frame = excluded.reference_frame, origin_metres = excluded.origin_metres, epochs = excluded.epochs`,
    ...[station, source.station, source.file, source.format, referenceFrame, origin, epochs],
  );
  const { id } = rowOf(database, station);
  writeChunks(database, id, series, 0);
  writeChanges(database, id, series.processingChanges);
  if (series.history) writeHistory(database, station, series.history);
}

/** Replaces the end of a series, from where `readSeries` began with the same `lastEpochs`. */
export function writeSeriesEnd(database: Database, end: ImportedSeries, lastEpochs: number): void {
  const row = rowOf(database, end.station);
  const start = chunkStart(database, row, row.epochs - lastEpochs);
  database.run('UPDATE series SET epochs = ? WHERE id = ?', start + end.epochsMs.length, row.id);
  writeChunks(database, row.id, end, start);
  writeChanges(database, row.id, end.processingChanges);
}

function writeChanges(database: Database, id: number, changes: readonly ProcessingChange[] = []): void {
  database.run('DELETE FROM processing_changes WHERE series = ?', id);
  for (const { epochMs, cause } of changes)
    database.run('INSERT INTO processing_changes VALUES (?, ?, ?)', id, epochMs, cause);
}

function writeChunks(database: Database, id: number, columns: Columns, start: number): void {
  const rows = database.all<{ first_row: number; sha256: string }>(
    'SELECT first_row, sha256 FROM chunks WHERE series = ? AND first_row >= ?',
    id,
    start,
  );
  const leftOver = new Map(rows.map((row) => [row.first_row, row.sha256]));
  for (let first = start; first < start + columns.epochsMs.length; first += CHUNK_EPOCHS) {
    const { sha256, blobs } = blobsOf(sliceEpochs(columns, first - start, first - start + CHUNK_EPOCHS));
    if (leftOver.get(first) !== sha256) {
      database.run('INSERT OR REPLACE INTO chunks VALUES (?, ?, ?, ?, ?, ?)', id, first, sha256, ...blobs);
    }
    leftOver.delete(first);
  }
  for (const first of leftOver.keys()) database.run('DELETE FROM chunks WHERE series = ? AND first_row = ?', id, first);
}

function rowOf(database: Database, station: string): SeriesRow {
  return database.all<SeriesRow>('SELECT * FROM series WHERE station = ?', station)[0];
}

/** The first row of the chunk that holds a row. */
function chunkStart(database: Database, { id }: SeriesRow, row: number): number {
  const sql = 'SELECT max(first_row) AS first FROM chunks WHERE series = ? AND first_row <= ?';
  return row > 0 ? (database.all<{ first: number | null }>(sql, id, row)[0].first ?? 0) : 0;
}

function nameOf(row: SeriesRow): SeriesName {
  return {
    station: row.station,
    source: { station: row.source_station, file: row.source_file, format: row.source_format },
  };
}
