import { DAY_MS } from '../geodesy/time';
import { frameChange } from '../series/joining/frames';
import type { ProcessingChange, Series } from '../series/series';
import { earliestMs } from './changes';
import type { HistoryEntry } from './entry';

const FRAME = /\bframe\b|\b(ig[sbc]|[ie]trf) ?r?\d{1,4}\b/i;

export type WithPast = Pick<Series, 'processingChanges' | 'history'>;

export function isFrameChange({ kind, what, note = '', to = '' }: HistoryEntry): boolean {
  return kind === 'processing' && FRAME.test(`${what} ${note} ${to}`);
}

/** The series' own, and the changes of reference frame in its history. In time order. */
export function processingChangesOf({ processingChanges = [], history = [] }: WithPast): ProcessingChange[] {
  const changes = [...processingChanges];
  for (const entry of history.filter(isFrameChange)) {
    const { what, from, to, note } = entry;
    const epochMs = earliestMs(entry);
    const change =
      from && to ? frameChange(epochMs, from, to) : { epochMs, cause: [what, to ?? note].filter(Boolean).join(': ') };
    if (changes.every((other) => Math.abs(other.epochMs - epochMs) >= DAY_MS)) changes.push(change);
  }
  return changes.sort((a, b) => a.epochMs - b.epochMs);
}
