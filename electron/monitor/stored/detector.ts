// The live detector between two hours. An hour rewrites only the end of each station's history.
import { GROWTH_ROWS, ROW } from '../../../shared/detection/live/history';
import type { LiveState, StationState } from '../../../shared/detection/live/live-state';
import { blobOf, numbersOf } from '../../project/blobs';
import type { Database } from '../../project/database';
import { damaged } from '../../project/faults';

const CHUNK_ROWS = 128;
/** In place of a first row. */
const CHECKPOINT = -1;
/** Keys that no station has. */
const [NETWORK, REFERENCE] = ['(network)', '(reference)'];

type Stored = Omit<StationState, 'history' | 'checkpoint'> & { readonly rows: number };

export function writeDetector(database: Database, { stations, reference, ...network }: LiveState): void {
  for (const [station, state] of stations) writeStation(database, station, state);
  if (reference) writeStation(database, REFERENCE, reference.detector);
  const names = stations.map(([station]) => station);
  writeJson(database, NETWORK, { ...network, names, reference: reference && { ...reference, detector: undefined } });
}

/** Null before the first hour. */
export function readDetector(database: Database): LiveState | null {
  const network = readJson<Omit<LiveState, 'stations'> & { names: string[] }>(database, NETWORK);
  if (!network) return null;
  const { names, reference, ...rest } = network;
  return {
    ...rest,
    stations: names.map((station) => [station, readStation(database, station)]),
    reference: reference && { ...reference, detector: readStation(database, REFERENCE) },
  };
}

function writeStation(database: Database, station: string, { history, checkpoint, ...state }: StationState): void {
  const rows = history.length / ROW.length;
  const start = state.unchangedRows - (state.unchangedRows % CHUNK_ROWS);
  const put = (firstRow: number, numbers: Float64Array): void =>
    database.run(
      `INSERT INTO detector_numbers VALUES (?, ?, ?)
       ON CONFLICT DO UPDATE SET numbers = excluded.numbers WHERE numbers != excluded.numbers`,
      station,
      firstRow,
      blobOf(numbers),
    );
  database.run('DELETE FROM detector_numbers WHERE station = ? AND first_row >= ?', station, start);
  for (let first = start; first < rows; first += CHUNK_ROWS) {
    put(first, history.subarray(first * ROW.length, (first + CHUNK_ROWS) * ROW.length));
  }
  put(CHECKPOINT, checkpoint ?? new Float64Array());
  writeJson(database, station, { ...state, rows } satisfies Stored);
}

function readStation(database: Database, station: string): StationState {
  const stored = readJson<Stored>(database, station);
  if (!stored) throw damaged(database.name, `the detector of ${station} is missing`);
  const { rows, ...state } = stored;
  // With room to grow, or the next epoch would copy every station's history.
  const history = new Float64Array((rows + GROWTH_ROWS) * ROW.length).subarray(0, rows * ROW.length);
  let [checkpoint, filled]: [Float64Array | null, number] = [null, 0];
  const sql =
    'SELECT first_row, numbers FROM detector_numbers WHERE station = ? AND length(numbers) > 0 ORDER BY first_row';
  for (const chunk of database.all<{ first_row: number; numbers: ArrayBuffer }>(sql, station)) {
    const numbers = numbersOf(chunk.numbers);
    if (chunk.first_row === CHECKPOINT) checkpoint = numbers;
    else if (chunk.first_row * ROW.length === filled && filled + numbers.length <= history.length) {
      history.set(numbers, filled);
      filled += numbers.length;
    }
  }
  if (filled < history.length) throw damaged(database.name, `the detector of ${station} lacks epochs`);
  return { ...state, history, checkpoint };
}

function writeJson(database: Database, key: string, value: unknown): void {
  database.run('INSERT OR REPLACE INTO detectors VALUES (?, ?)', key, JSON.stringify(value));
}

function readJson<T>(database: Database, key: string): T | null {
  return JSON.parse(
    database.all<{ json: string }>('SELECT json FROM detectors WHERE station = ?', key)[0]?.json ?? 'null',
  );
}
