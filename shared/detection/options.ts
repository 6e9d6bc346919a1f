import { z } from 'zod';
import { modelSchema } from '../filter/models';
import { HOUR_MS } from '../geodesy/time';
import { type Sessions, sessionsOf, sessionsOfLength } from '../series/overlap';
import type { Columns } from '../series/series';

export const METHODS = ['robust', 'paper'] as const;
export const MODES = ['archive', 'live'] as const;

export const detectionOptionsSchema = z.strictObject({
  method: z.enum(METHODS).default('robust'),
  /** The paper's method is always live. */
  mode: z.enum(MODES).default('archive'),
  /** Absent: chosen by method and sampling. */
  model: modelSchema.optional(),
  /** The station held fixed in the solutions. It need not have a series. */
  reference: z.string().trim().min(1).max(200).optional(),
  /** Absent: told from the noise. */
  sessionHours: z.number().positive().max(1e4).optional(),
  /** Moments at which a station, or with none named any station, may have been moved. The archive expects steps there. */
  knownDates: z.array(z.strictObject({ station: z.string().optional(), at: z.iso.datetime() })).optional(),
  /** Per station; sets the robust method's live threshold. */
  falseAlarmsPerYear: z.number().positive().default(0.25),
  /** Significance of the paper's tests; 0 turns them off. */
  alpha: z.number().min(0).lt(1).default(0.001),
  /** On each position state of the paper's method. Absent: the model's own, or else the method's default. */
  processNoiseMm2PerDay: z.number().min(0).max(1e12).optional(),
  /** Multiplies the formal sigmas. Absent: estimated from the data. */
  sigmaScale: z.number().min(1e-6).max(1e6).optional(),
});

export type DetectionOptions = z.output<typeof detectionOptionsSchema>;

export function isLive({ method, mode }: DetectionOptions): boolean {
  return method === 'paper' || mode === 'live';
}

export function isReference(station: string, { reference }: DetectionOptions): boolean {
  return station.toUpperCase() === reference?.toUpperCase();
}

export function sessionsFor(series: Columns, { sessionHours }: DetectionOptions, peers?: readonly Columns[]): Sessions {
  return sessionHours === undefined ? sessionsOf(series, peers) : sessionsOfLength(series, sessionHours * HOUR_MS);
}

export function detectionOptions(given: z.input<typeof detectionOptionsSchema> = {}): DetectionOptions {
  return detectionOptionsSchema.parse(given);
}
