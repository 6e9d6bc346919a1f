// Which station each observation file is of.
import { basename } from 'node:path';
import { shortId } from '../../../shared/engines/station-id';
import type { ObservationEntry } from './inventory';

export interface StationFiles {
  readonly station: string;
  readonly files: readonly ObservationEntry[];
}

const ID = /^\w{4}(\d\d[A-Z]{3})?$/;
const STANDARD_NAME = /^\w{4}\d\d[A-Z]{3}(?=_[RSU]_\d{11}_)|^\w{4}(?=\d{3}[A-X\d](\d\d)?\.\d\d[OD])/;

/** In the order of their ids. Files under a short and a long id are one station's, unless there are several long ones. */
export function groupByStation(entries: readonly ObservationEntry[]): StationFiles[] {
  const named = entries.map((entry) => ({ entry, ...idsOf(entry) }));
  const longIds = new Map<string, Set<string>>();
  for (const { full } of named.filter((each) => each.full.length > 4)) {
    longIds.set(shortId(full), (longIds.get(shortId(full)) ?? new Set<string>()).add(full));
  }
  const groups = new Map<string, { station: string; files: ObservationEntry[] }>();
  for (const { entry, own, full } of named) {
    const isShared = (longIds.get(shortId(full))?.size ?? 0) > 1;
    const key = isShared ? full : shortId(full);
    const group = groups.get(key) ?? { station: key, files: [] };
    groups.set(key, group);
    group.files.push(entry);
    if (own.length > group.station.length) group.station = own;
  }
  return [...groups.values()].sort((a, b) => (a.station < b.station ? -1 : 1));
}

/** The marker's name counts, unless it is no id and the file's name holds one. `full` is as long as either makes it. */
function idsOf({ path, marker }: ObservationEntry): { own: string; full: string } {
  const [name, stated] = [basename(path).toUpperCase(), marker.toUpperCase()];
  const inName = STANDARD_NAME.exec(name)?.[0];
  const own = ID.test(stated) ? stated : (inName ?? (stated || name.split('.')[0].replace(/\p{Cc}/gu, '?')));
  return { own, full: inName?.startsWith(own) ? inName : own };
}
