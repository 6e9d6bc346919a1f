// Each series' history, as rows of `history`. Each function runs inside its caller's transaction.
import { type HistoryEntry, historyEntrySchema } from '../../shared/history/entry';
import type { Database } from './database';
import { damaged } from './faults';
import { parsed } from './json';

const OF_STATION = 'series = (SELECT id FROM series WHERE station = ?)';

export function readStoredHistory(database: Database, station: string): HistoryEntry[] {
  return database
    .all<{ json: string }>(`SELECT json FROM history WHERE ${OF_STATION} ORDER BY position`, station)
    .map(({ json }) => {
      const entry = parsed(historyEntrySchema, json);
      if (!entry) throw damaged(database.name, `the history of ${station} cannot be read`);
      return entry;
    });
}

export function writeHistory(database: Database, station: string, history: readonly HistoryEntry[]): void {
  database.run(`DELETE FROM history WHERE ${OF_STATION}`, station);
  for (const [position, entry] of history.entries()) {
    const sql = 'INSERT INTO history SELECT id, ?, ? FROM series WHERE station = ?';
    database.run(sql, position, JSON.stringify(entry), station);
  }
}
