import type { Entry } from './entries';

/** The entries of one type, and of one station if that is named. */
export function entriesOf<Type extends Entry['type']>(
  entries: readonly Entry[],
  type: Type,
  station?: string,
): Extract<Entry, { type: Type }>[] {
  const isOfStation = (entry: Entry): boolean =>
    station === undefined || ('station' in entry && entry.station.toUpperCase() === station.toUpperCase());
  return entries.filter((entry): entry is Extract<Entry, { type: Type }> => entry.type === type && isOfStation(entry));
}
