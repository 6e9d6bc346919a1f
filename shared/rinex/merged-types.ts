// One list of observation types for epochs that were written under several.
import { type ObservationHeader, type ObservationTypes, typesOf } from './header';
import { EVERY_SYSTEM } from './header-records';

/** The version and types of a file to be written. */
export interface RecordForm {
  readonly version: number;
  readonly types: ObservationTypes;
}

/** RINEX 2 does not say how a signal was tracked. These are the customary readings of its bands, and of P1 and P2. */
const RINEX_2_SIGNALS: Record<string, Record<string, string>> = {
  G: { 1: '1C', 2: '2W', 5: '5X', P1: '1W', P2: '2W', C2: '2X' },
  R: { 1: '1C', 2: '2P', P1: '1P', P2: '2P', C2: '2C' },
  E: { 1: '1X', 5: '5X', 6: '6X', 7: '7X', 8: '8X' },
  S: { 1: '1C', 5: '5X' },
};

/** A header's types for one system under the names of another version; null for those that have none there. */
export function typesAs(version: number, header: ObservationHeader, system: string): (string | null)[] {
  return typesOf(header, system).map((type) => {
    if (header.version < 3 && version >= 3) {
      const signal = RINEX_2_SIGNALS[system]?.[type] ?? RINEX_2_SIGNALS[system]?.[type[1]];
      return signal ? type[0].replace('P', 'C') + signal : null;
    }
    // Only version 3.02 numbers BeiDou's B1 as band 1.
    return system === 'C' && header.version === 3.02 && version > 3.02 ? type.replace('1', '2') : type;
  });
}

export function hasForm(header: ObservationHeader, { version, types }: RecordForm): boolean {
  if (header.version < 3 !== version < 3) return false;
  // Types that are added at the end of a RINEX 3 line read as missing; in RINEX 2 they may add a line.
  return [...header.types.keys()].every((system) => {
    const [own, merged] = [typesAs(version, header, system), types.get(system) ?? []];
    return (version >= 3 || own.length === merged.length) && own.every((type, index) => type === merged[index]);
  });
}

/** The latest version among the headers, with every type that any of them has. */
export function mergedForm(headers: readonly ObservationHeader[]): RecordForm {
  const version = headers.reduce((latest, header) => Math.max(latest, header.version), 0);
  const types = new Map<string, string[]>();
  for (const header of headers) {
    const olderSystems = version < 3 ? [EVERY_SYSTEM] : Object.keys(RINEX_2_SIGNALS);
    for (const system of header.version < 3 ? olderSystems : header.types.keys()) {
      const known = types.get(system) ?? [];
      const more = typesAs(version, header, system).filter((type): type is string => !!type && !known.includes(type));
      if (known.length + more.length > 0) types.set(system, [...known, ...more]);
    }
  }
  return { version, types };
}
