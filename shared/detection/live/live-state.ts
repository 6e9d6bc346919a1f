// All that the live detector knows. A filter is a function of its calibration, its releases and its history, and is run
// again from them, or from a checkpoint on the way. So a resumed detector is the same to the last bit.
import { z } from 'zod';
import { termSchema } from '../../filter/terms';
import { ensembleStateSchema } from '../reference/ensemble';
import { kinshipSchema } from './common-innovation';
import { ROW } from './history';

const triple = z.array(z.number()).length(3).readonly();
/** In north, east and up; a component that is lacking is 0 ± 1 km. */
const sizeSchema = z.strictObject({ value: triple, sigma: triple });

/** A motion that the filter has been told of. */
const releaseSchema = z.strictObject({
  /**
   * A step or a ramp is given its size; a drift is a new velocity state, and its size is how far it had come.
   * A change of processing is a step of any size.
   */
  kind: z.enum(['step', 'ramp', 'drift', 'processing']),
  onsetMs: z.number(),
  /** When a ramp ended, or a step or a drift was noticed. */
  endMs: z.number(),
  sizeMm: sizeSchema,
  /** False for the reference's motion, beside which the station may have moved as well. */
  isOwn: z.boolean(),
});
export type Release = z.infer<typeof releaseSchema>;

const calibrationSchema = z.strictObject({
  sessions: z.strictObject({ epochs: z.int().positive(), intervalMs: z.number().positive() }),
  /** Those that the noise was estimated from. */
  epochs: z.int().positive(),
  components: z
    .array(
      z.strictObject({
        component: z.int().min(0).max(2),
        terms: z.array(termSchema),
        zeroMm: z.number(),
        whiteFactor: z.number().positive(),
        typicalFormalMm2: z.number().positive(),
      }),
    )
    .min(1),
  /** The weights of the first epochs, which a filter that has only just started cannot judge. */
  firstInflations: z.array(z.number()),
  outlierShare: z.number().positive(),
  stepThreshold: z.number(),
  driftThreshold: z.number(),
});
export type Calibration = z.infer<typeof calibrationSchema>;

/** The happening that the last alarm was about. */
const episodeSchema = z.strictObject({
  onsetMs: z.number(),
  lastMs: z.number(),
  sizeMm: sizeSchema,
  isGradual: z.boolean(),
});
export type Episode = z.infer<typeof episodeSchema>;

const numbers = z.instanceof(Float64Array<ArrayBufferLike>);

const stationStateSchema = z.strictObject({
  epochsToCalibration: z.int().min(0),
  epochsSeen: z.int().min(0),
  history: numbers.refine(({ length }) => length % ROW.length === 0, 'is cut short'),
  /** How many of the history's rows are as they were at the save before. */
  unchangedRows: z.int().min(0),
  /** Only a short cut: without it the filter runs from the first row. */
  checkpoint: numbers.nullable(),
  calibration: calibrationSchema.nullable(),
  releases: z.array(releaseSchema),
  episode: episodeSchema.nullable(),
  kinship: kinshipSchema,
});
export type StationState = z.infer<typeof stationStateSchema>;

export const liveStateSchema = z.strictObject({
  version: z.literal(1),
  lastEpochMs: z.number().nullable(),
  stations: z.array(z.tuple([z.string(), stationStateSchema])),
  reference: z
    .strictObject({
      station: z.string(),
      ensemble: ensembleStateSchema,
      detector: stationStateSchema,
      refusals: z.int(),
    })
    .nullable(),
});
export type LiveState = z.infer<typeof liveStateSchema>;
