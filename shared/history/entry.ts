// What a log or a catalogue says has happened at a station.
// Projects store these as JSON: add optional fields, but never rename or remove one.
import { z } from 'zod';

/**
 * `antenna` is also its radome or eccentricity, and `equipment` any other change or one that is not told apart.
 * `firmware` is also a receiver's setting, such as its cut-off, or a log's entry that names no change.
 * `processing` is a change of frame, products or models, and `offset` a step that is declared with no cause.
 */
export const HISTORY_KINDS = [
  'antenna',
  'receiver',
  'firmware',
  'equipment',
  'earthquake',
  'processing',
  'offset',
] as const;
export type HistoryKind = (typeof HISTORY_KINDS)[number];

export const historyEntrySchema = z.strictObject({
  /** As the source names it, with four characters or nine. */
  station: z.string(),
  atMs: z.number(),
  /** The source gives no time of day, and `atMs` is that day's noon. */
  isDayOnly: z.boolean(),
  kind: z.enum(HISTORY_KINDS),
  /** In lower case and without its date: "antenna changed", "radome added", "earthquake". */
  what: z.string(),
  /** What there was before and after, such as two antenna types. */
  from: z.string().optional(),
  to: z.string().optional(),
  /** The source's own remark, or an earthquake's name. */
  note: z.string().optional(),
  magnitude: z.number().optional(),
  distanceKm: z.number().optional(),
  /** The step that the source has estimated, in north, east and up. */
  sizeMm: z.tuple([z.number(), z.number(), z.number()]).optional(),
  /** The file's name without its folders. */
  source: z.string(),
});

export type HistoryEntry = z.infer<typeof historyEntrySchema>;
