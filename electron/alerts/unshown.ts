// The desktop's share of the outbox. Each function runs inside its caller's transaction.
import type { Message } from '../../shared/alerts/message';
import type { Database } from '../project/database';

/** Those that no desktop notification has told yet, the oldest first. */
export function unshownAfter(database: Database, position: number): { position: number; message: Message }[] {
  return database
    .all<{ position: number; json: string }>(
      'SELECT position, json FROM messages WHERE is_shown = 0 AND position > ? ORDER BY position',
      position,
    )
    .map((row) => ({ position: row.position, message: JSON.parse(row.json) }));
}

export function markShownUpTo(database: Database, position: number): void {
  database.run('UPDATE messages SET is_shown = 1 WHERE is_shown = 0 AND position <= ?', position);
}
