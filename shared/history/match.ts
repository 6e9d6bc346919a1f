// Which entries of a history belong to which series.
import type { Series } from '../series/series';
import type { HistoryEntry } from './entry';

/** The station of an entry that applies to all. */
export const EVERY_STATION = '*';

interface Name {
  /** The four characters, or all of a free name. */
  readonly code: string;
  /** The monument, receiver and country of a nine-character name, such as 00DEU. */
  readonly suffix?: string;
  readonly domes?: string;
}

/** POTS or POTS00DEU, and after it what Bernese adds: the DOMES number, perhaps lettered, or the code again. */
const CODED = /^(\w{4})(\d\d[A-Z]{3})?(?:[ _]?(\d{5}[MS]\d{3})\w{0,2}| \1)?$/;

function nameOf(station: string): Name {
  // POTS/2 is a second series of POTS.
  const plain = station
    .normalize('NFKC')
    .trim()
    .toUpperCase()
    .replace(/\s+/g, ' ')
    .replace(/\/\d+$/, '');
  const [, code = plain, suffix, domes] = CODED.exec(plain) ?? [];
  return { code, suffix, domes };
}

function agree(a: Name, b: Name): boolean {
  const fits = (part: 'suffix' | 'domes'): boolean => !a[part] || !b[part] || a[part] === b[part];
  return a.code === b.code && fits('suffix') && fits('domes');
}

/** Names of one station agree in every part that both have. */
export function isSameStation(a: string, b: string): boolean {
  return a === EVERY_STATION || b === EVERY_STATION || agree(nameOf(a), nameOf(b));
}

/** Adds each station's entries to those that it has, in time order. A series that gets none is returned as it is. */
export function withHistory<S extends Series>(network: readonly S[], entries: readonly HistoryEntry[]): S[] {
  const byStation = grouped(entries, ({ station }) => station);
  const named = [...byStation].map(([station, own]) => ({ name: nameOf(station), own }));
  const byCode = grouped(named, ({ name }) => name.code);
  return network.map((series) => {
    const name = nameOf(series.station);
    const matching = (byCode.get(name.code) ?? []).filter((other) => agree(name, other.name));
    const added = [...matching.flatMap(({ own }) => own), ...(byStation.get(EVERY_STATION) ?? [])];
    return added.length === 0 ? series : { ...series, history: withoutRepeats([...(series.history ?? []), ...added]) };
  });
}

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Only what one source says twice is a repeat. */
function withoutRepeats(entries: readonly HistoryEntry[]): HistoryEntry[] {
  const keyOf = ({ source, atMs, kind, what, from, to, note, magnitude, sizeMm }: HistoryEntry): string =>
    [source, atMs, kind, what, from, to, note, magnitude, sizeMm].join('\n');
  return [...grouped(entries, keyOf).values()].map(([first]) => first).sort((a, b) => a.atMs - b.atMs);
}
