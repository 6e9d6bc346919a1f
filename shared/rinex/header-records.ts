/** The labels that Posun acts on. */
export const LABELS = {
  version: 'RINEX VERSION / TYPE',
  marker: 'MARKER NAME',
  receiver: 'REC # / TYPE / VERS',
  antenna: 'ANT # / TYPE',
  position: 'APPROX POSITION XYZ',
  eccentricity: 'ANTENNA: DELTA H/E/N',
  types: '# / TYPES OF OBSERV',
  systemTypes: 'SYS / # / OBS TYPES',
  scale: 'SYS / SCALE FACTOR',
  interval: 'INTERVAL',
  first: 'TIME OF FIRST OBS',
  last: 'TIME OF LAST OBS',
  end: 'END OF HEADER',
} as const;

export const KNOWN_LABELS: readonly string[] = Object.values(LABELS);
/** Several times what any receiver tracks of one system. */
export const MOST_TYPES = 200;
/** Stands for the system in RINEX 2, where all have the same observation types. */
export const EVERY_SYSTEM = '*';

const LABEL_OFFSET = 60;

/** One line of a header, or of an event. */
export interface HeaderRecord {
  readonly content: string;
  readonly label: string;
  readonly line: number;
}

/** A label that an edit has pushed out of its columns is still found. */
export function readRecord(text: string, line: number): HeaderRecord {
  const label = text.slice(LABEL_OFFSET, LABEL_OFFSET + 20).trim();
  const trimmed = text.trimEnd();
  const moved = label === 'COMMENT' ? undefined : KNOWN_LABELS.find((known) => trimmed.endsWith(known));
  if (moved) return { content: trimmed.slice(0, -moved.length), label: moved, line };
  return { content: text.slice(0, LABEL_OFFSET), label, line };
}

/** What a record says of the number of observation types; null for other records and for continuation lines. */
export function typeCountOf({ content, label }: HeaderRecord): { system: string; count: number } | null {
  if (label !== LABELS.types && label !== LABELS.systemTypes) return null;
  if (content.slice(0, 6).trim() === '') return null;
  return label === LABELS.types
    ? { system: EVERY_SYSTEM, count: Number(content.slice(0, 6)) }
    : { system: content[0], count: Number(content.slice(1, 6)) };
}

export function isTypeCount(count: number): boolean {
  return Number.isInteger(count) && count >= 0 && count <= MOST_TYPES;
}

export const BAD_TYPE_COUNT = `the number of observation types must be a whole number up to ${MOST_TYPES}`;
