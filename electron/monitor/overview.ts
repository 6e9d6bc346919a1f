// What the Monitor view shows of a project. Each function is one transaction.
import type { HourGrid, MonitorAlarm, MonitorStatus } from '../../shared/calls/monitor';
import { isSameStation } from '../../shared/engines/station-id';
import { floorHour, HOUR_MS } from '../../shared/geodesy/time';
import type { HourRecord } from '../../shared/monitor/hour';
import type { Database } from '../project/database';
import { alarmHours, countUnacknowledged, listAlarms, markAcknowledged } from './stored/alarms';
import { landmarks, readCells, readHour } from './stored/hours';
import { readState } from './stored/state';

export type StoredStatus = Pick<MonitorStatus, 'nextRunMs' | 'lastRunMs' | 'problem' | 'lastHourMs' | 'unacknowledged'>;

/** `nextRunMs` holds only while a monitor runs. */
export function storedStatus(database: Database): StoredStatus {
  return database.read(() => ({
    ...readState(database, 'run'),
    lastHourMs: landmarks(database).lastSettledMs,
    unacknowledged: countUnacknowledged(database),
  }));
}

/** `stations` has the reference first. With no `toMs` it ends on the last hour tried, or else on the last that is over. */
export function hourGrid(database: Database, stations: readonly string[], length: number, toMs?: number): HourGrid {
  return database.read(() => {
    const { firstMs, lastMs } = landmarks(database);
    const endMs = floorHour(toMs ?? (lastMs === null ? Date.now() : lastMs + HOUR_MS));
    const startMs = endMs - length * HOUR_MS;
    const tried = new Map(readCells(database, startMs, endMs).map((hour) => [hour.hourMs, hour]));
    const hoursMs = Array.from({ length }, (_, rank) => startMs + rank * HOUR_MS);
    const alarms = alarmHours(database, startMs, endMs);
    return {
      firstHourMs: firstMs,
      hours: hoursMs.map((hourMs) => ({ hourMs, state: tried.get(hourMs)?.state ?? null })),
      rows: stations.map((station, rank) => ({
        station,
        isReference: rank === 0,
        cells: hoursMs.map((hourMs) => {
          const cells = tried.get(hourMs)?.cells;
          return cells?.[station] ?? cells?.[station.slice(0, 4)] ?? null;
        }),
        alarmHoursMs: alarms.filter((alarm) => isSameStation(alarm.station, station)).map(({ hourMs }) => hourMs),
      })),
    };
  });
}

export function hourRecord(database: Database, hourMs: number): HourRecord | null {
  return database.read(() => readHour(database, hourMs));
}

export function monitorAlarms(database: Database): MonitorAlarm[] {
  return database.read(() => listAlarms(database));
}

export function acknowledge(database: Database, ids: readonly string[], isAcknowledged: boolean): void {
  const atMs = isAcknowledged ? Math.floor(Date.now() / 1000) * 1000 : null;
  database.write(() => {
    for (const id of ids) markAcknowledged(database, id, atMs);
  });
}
