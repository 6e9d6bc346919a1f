// What people say about the data. It is kept beside the series, which it never changes.
// Projects store these as JSON: add optional fields, but never rename or remove one.
import { z } from 'zod';
import { termListSchema } from '../filter/models';

export const MOST_NOTE_CHARACTERS = 10_000;

const id = z.string().min(1).max(500);
const station = z.string().min(1);
const time = z.iso.datetime();
const kind = z.enum(['jump', 'excursion', 'transient', 'reference']);
const size = z.number().nullable();

const reviewSchema = z.strictObject({
  type: z.literal('review'),
  id,
  station,
  /** The event as it was when last reviewed, by which it is found again after a new run. */
  event: z.strictObject({ onset: time, kind, size: z.strictObject({ north: size, east: size, up: size }) }),
  status: z.enum(['open', 'confirmed', 'rejected']),
  /** The reviewer's own verdict; null leaves the detector's. */
  kind: kind.nullable(),
  note: z.string().max(MOST_NOTE_CHARACTERS),
  reviewedAt: time,
});

/** A step that the fit must have. */
const stepSchema = z.strictObject({
  type: z.literal('step'),
  id,
  station,
  onset: time,
  /** The onset of the detector's own step that this one takes the place of. */
  movedFrom: time.optional(),
});

/** Epochs that the fit leaves out, both ends included. */
const exclusionSchema = z.strictObject({ type: z.literal('exclusion'), id, station, from: time, to: time });

const savedModelSchema = z.strictObject({
  type: z.literal('model'),
  id,
  name: z.string().trim().min(1).max(100),
  terms: termListSchema,
});

export const entrySchema = z.discriminatedUnion('type', [reviewSchema, stepSchema, exclusionSchema, savedModelSchema]);

export type Entry = z.infer<typeof entrySchema>;
export type Review = z.infer<typeof reviewSchema>;
export type GivenStep = z.infer<typeof stepSchema>;
export type Exclusion = z.infer<typeof exclusionSchema>;
export type SavedModel = z.infer<typeof savedModelSchema>;
