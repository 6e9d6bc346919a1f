// The series that are subtracted, each as one row of `subtracted`. Each function runs inside its caller's transaction.
import type { Database } from './database';
import { type ImportedSeries, imported } from './imported';
import { blobsOf, type ChunkRow, columnsOf } from './stored-columns';

interface Row extends ChunkRow {
  readonly station: string;
  readonly source_file: string;
  readonly source_format: string;
}

export function readSubtracted(database: Database): ImportedSeries[] {
  return database.all<Row>('SELECT * FROM subtracted ORDER BY position').map((row) => {
    const { station } = row;
    const columns = columnsOf(database, row, `the subtracted ${station}`);
    return imported(
      { station, ...columns, originMetres: null, referenceFrame: null },
      row.source_file,
      row.source_format,
    );
  });
}

export function writeSubtracted(database: Database, subtracted: readonly ImportedSeries[]): void {
  database.run('DELETE FROM subtracted');
  for (const [position, series] of subtracted.entries()) {
    const { sha256, blobs } = blobsOf(series);
    const { station, source } = series;
    database.run(
      'INSERT INTO subtracted VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      position,
      station,
      source.file,
      source.format,
      sha256,
      ...blobs,
    );
  }
}
