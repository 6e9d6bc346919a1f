// A log, a STA file and a catalogue may all tell of one visit or one earthquake. This makes one change of them.
import { DAY_MS, HOUR_MS } from '../geodesy/time';
import type { HistoryEntry, HistoryKind } from './entry';
import { weightOf } from './weight';

/** One source's entries this close are one visit. */
const VISIT_MS = 2 * HOUR_MS;
/** Two sources may date one visit so far apart, and time one earthquake so far apart. */
const SOURCES_APART_MS = 1.5 * DAY_MS;
const ORIGINS_APART_MS = 10 * 60_000;
const MAGNITUDES_APART = 0.35;

/** One thing that happened at a station. */
export interface Change {
  readonly kind: HistoryKind;
  readonly atMs: number;
  readonly isDayOnly: boolean;
  /** It happened between these two, which are the same when its time is known. */
  readonly fromMs: number;
  readonly toMs: number;
  /** The chance that it moved the station. */
  readonly weight: number;
  /** The most telling first. */
  readonly entries: readonly HistoryEntry[];
}

/** In time order. */
export function changesOf(history: readonly HistoryEntry[] = []): Change[] {
  const groups: HistoryEntry[][] = [];
  const byDay = new Map<number, HistoryEntry[][]>();
  for (const entry of history.toSorted(byTelling)) {
    const day = dayOf(entry.atMs);
    const near = [0, -1, 1, -2, 2].flatMap((days) => byDay.get(day + days) ?? []);
    const group = near.find((entries) => belongsTo(entries, entry));
    if (group) group.push(entry);
    else {
      groups.push([entry]);
      byDay.set(day, [...(byDay.get(day) ?? []), groups[groups.length - 1]]);
    }
  }
  return groups.map(changeOf).sort((a, b) => a.atMs - b.atMs);
}

/** Counted from 1970, in UTC. */
export function dayOf(epochMs: number): number {
  return Math.floor(epochMs / DAY_MS);
}

/** A log's midnight mostly stands for a time that nobody noted. */
function hasTime({ isDayOnly, atMs, kind }: HistoryEntry): boolean {
  return !isDayOnly && (atMs % DAY_MS !== 0 || !isVisit(kind));
}

export function earliestMs(entry: HistoryEntry): number {
  return hasTime(entry) ? entry.atMs : dayOf(entry.atMs) * DAY_MS;
}

/** People date these, and may be a day off. Earthquakes and processing are dated by machines. */
export function isVisit(kind: HistoryKind): boolean {
  return kind !== 'earthquake' && kind !== 'processing';
}

export function isEquipment(kind: HistoryKind): boolean {
  return kind !== 'offset' && isVisit(kind);
}

/** A step with no cause comes last, so that it joins whatever explains it. */
function byTelling(a: HistoryEntry, b: HistoryEntry): number {
  const detailOf = (entry: HistoryEntry): number => Number(hasTime(entry)) + 2 * Number(entry.to !== undefined);
  return (
    Number(a.kind === 'offset') - Number(b.kind === 'offset') || weightOf(b) - weightOf(a) || detailOf(b) - detailOf(a)
  );
}

function belongsTo(group: readonly HistoryEntry[], entry: HistoryEntry): boolean {
  const [lead] = group;
  const isNewSource = group.every(({ source }) => source !== entry.source);
  const apartMs = Math.abs(lead.atMs - entry.atMs);
  const isSameDay = dayOf(lead.atMs) === dayOf(entry.atMs);
  if (entry.kind === 'earthquake' || (lead.kind === 'earthquake' && entry.kind !== 'offset')) {
    const isOtherQuake = (other: HistoryEntry): boolean =>
      (hasTime(other) && hasTime(entry) && Math.abs(other.atMs - entry.atMs) > ORIGINS_APART_MS) ||
      Math.abs((other.magnitude ?? Number.NaN) - (entry.magnitude ?? Number.NaN)) > MAGNITUDES_APART;
    return lead.kind === entry.kind && isNewSource && isSameDay && !group.some(isOtherQuake);
  }
  if (entry.kind !== 'offset' && isVisit(lead.kind) !== isVisit(entry.kind)) return false;
  if (isNewSource && isVisit(lead.kind) && apartMs <= SOURCES_APART_MS) return true;
  const isToldBefore = group.some(({ atMs }) => Math.abs(atMs - entry.atMs) <= VISIT_MS);
  return isToldBefore || (isSameDay && !(hasTime(lead) && hasTime(entry)));
}

function changeOf(entries: readonly HistoryEntry[]): Change {
  const [lead] = entries;
  const timed = entries.find(
    (entry) => hasTime(entry) && dayOf(entry.atMs) === dayOf(lead.atMs) && isAlike(entry, lead),
  );
  const fromMs = earliestMs(timed ?? lead);
  return {
    kind: lead.kind,
    atMs: (timed ?? lead).atMs,
    isDayOnly: !timed,
    fromMs,
    toMs: timed ? fromMs : fromMs + DAY_MS,
    weight: Math.max(...entries.map(weightOf)),
    entries,
  };
}

function isAlike(a: HistoryEntry, b: HistoryEntry): boolean {
  return a.kind === b.kind || a.kind === 'equipment';
}
