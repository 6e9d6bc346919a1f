// The alarms that the monitor has raised, and the limits that were passed.
import type { MonitorAlarm } from '../../../shared/calls/monitor';
import type { LiveAlarm } from '../../../shared/detection/live/live-network';
import type { StationEvent } from '../../../shared/detection/result';
import { toIso } from '../../../shared/geodesy/time';
import type { Database } from '../../project/database';

export interface Raised {
  /** As the detector gave it. */
  readonly live: LiveAlarm;
  /** As it now stands. */
  readonly event: StationEvent;
}

type Content = { readonly at: string } & (Raised | Required<Pick<MonitorAlarm, 'limit'>>);

export interface NewAlarm {
  readonly id: string;
  readonly station: string;
  readonly hourMs: number;
  /** The epoch from which its verdict is due to be looked at again. */
  readonly reviewMs: number | null;
  readonly content: Content;
}

export function addAlarm(database: Database, { id, station, hourMs, reviewMs, content }: NewAlarm): void {
  const sql = 'INSERT OR IGNORE INTO alarms (id, station, hour_ms, review_ms, json) VALUES (?, ?, ?, ?, ?)';
  database.run(sql, id, station, hourMs, reviewMs, JSON.stringify(content));
}

export function alarmsToReview(database: Database, epochMs: number): (Raised & { id: string })[] {
  return database
    .all<{ id: string; json: string }>('SELECT id, json FROM alarms WHERE review_ms <= ? ORDER BY position', epochMs)
    .map(({ id, json }) => ({ id, ...JSON.parse(json) }));
}

/** In time order. */
export function liveAlarmsOf(database: Database, station: string): LiveAlarm[] {
  return database
    .all<{ json: string }>('SELECT json FROM alarms WHERE station = ? ORDER BY position', station)
    .flatMap(({ json }) => JSON.parse(json).live ?? []);
}

export function reviseAlarm(database: Database, id: string, event: StationEvent, reviewMs: number | null): void {
  const sql = "UPDATE alarms SET json = json_set(json, '$.event', json(?)), review_ms = ? WHERE id = ?";
  database.run(sql, JSON.stringify(event), reviewMs, id);
}

/** The newest first. */
export function listAlarms(database: Database): MonitorAlarm[] {
  type Row = { id: string; station: string; acknowledged_ms: number | null; json: string };
  return database
    .all<Row>('SELECT * FROM alarms ORDER BY position DESC')
    .map(({ id, station, acknowledged_ms, json }) => {
      const { live: _, ...content } = JSON.parse(json);
      return { id, station, acknowledgedAt: acknowledged_ms === null ? null : toIso(acknowledged_ms), ...content };
    });
}

export function alarmHours(database: Database, fromMs: number, toMs: number): { station: string; hourMs: number }[] {
  return database.all(
    'SELECT DISTINCT station, hour_ms AS hourMs FROM alarms WHERE hour_ms >= ? AND hour_ms < ?',
    fromMs,
    toMs,
  );
}

export function countUnacknowledged(database: Database): number {
  return database.all<{ total: number }>('SELECT count(*) AS total FROM alarms WHERE acknowledged_ms IS NULL')[0].total;
}

/** Null takes an acknowledgement back. */
export function markAcknowledged(database: Database, id: string, atMs: number | null): void {
  database.run('UPDATE alarms SET acknowledged_ms = ? WHERE id = ?', atMs, id);
}
