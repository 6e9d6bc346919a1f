import { type Alert, destinationsOf, labelOf } from '../../shared/alerts/alert';
import type { ChannelState } from '../../shared/alerts/outbox-state';
import type { Database } from '../project/database';
import { channelOf } from './channel';

type Counts = Pick<ChannelState, 'delivered' | 'lastDeliveredMs' | 'waiting' | 'refused'>;
type Hindrance = Pick<ChannelState, 'problem' | 'attempts' | 'nextAttemptMs'>;

/** Every channel in posun.yaml, and any other for which something waits. Runs inside the caller's transaction. */
export function outboxState(database: Database, alerts: readonly Alert[]): ChannelState[] {
  const configured = new Map(destinationsOf(alerts).map((alert) => [channelOf(alert), labelOf(alert)]));
  const owed = database.all<{ channel: string; label: string }>(
    "SELECT DISTINCT channel, label FROM deliveries WHERE state IN ('waiting', 'refused')",
  );
  const labels = new Map([...configured, ...owed.map(({ channel, label }) => [channel, label] as const)]);
  return [...labels].map(([id, label]) => {
    const [counts] = database.all<Counts>(
      `SELECT count(*) FILTER (WHERE state = 'delivered') AS delivered,
         max(attempted_ms) FILTER (WHERE state = 'delivered') AS lastDeliveredMs,
         count(*) FILTER (WHERE state = 'waiting') AS waiting, count(*) FILTER (WHERE state = 'refused') AS refused
       FROM deliveries WHERE channel = ?`,
      id,
    );
    const [hindrance = { problem: null, attempts: 0, nextAttemptMs: null }] = database.all<Hindrance>(
      `SELECT problem, attempts, CASE WHEN state = 'waiting' AND due_ms > 0 THEN due_ms END AS nextAttemptMs
       FROM deliveries WHERE state IN ('waiting', 'refused') AND channel = ? ORDER BY state DESC, message LIMIT 1`,
      id,
    );
    return { id, label, isConfigured: configured.has(id), ...counts, ...hindrance };
  });
}

/** Messages that some channel is still owed. */
export function countUndelivered(database: Database): number {
  const sql = "SELECT count(DISTINCT message) AS amount FROM deliveries WHERE state IN ('waiting', 'refused')";
  return database.all<{ amount: number }>(sql)[0].amount;
}
