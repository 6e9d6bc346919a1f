import { z } from 'zod';
import type { Chart } from '../chart/chart';
import type { StationResult } from '../detection/result';
import type { Neighbour } from '../series/neighbours';
import { takes } from './call';
import type { StationEntry } from './workspace';

/** A station, or with `minus` its difference from another. */
export const SUBJECT = { station: z.string(), minus: z.string().optional() };
export type Subject = z.infer<z.ZodObject<typeof SUBJECT>>;

export const SPAN = { fromMs: z.number(), toMs: z.number() };

export const STATION_CALLS = {
  'station.analyse': takes(SUBJECT).gives<AnalysedStation>(),
  'station.chart': takes({
    ...SUBJECT,
    ...SPAN,
    removeTrend: z.boolean(),
    withSmoothed: z.boolean().optional(),
    neighbour: z.string().optional(),
  }).gives<Chart>(),
};

export interface AnalysedStation extends StationResult {
  readonly subject: Subject;
  readonly entry: StationEntry;
  /** The other stations, nearest first. */
  readonly neighbours: readonly Neighbour[];
  /** Why its steps cannot be shown in geocentric axes, if they cannot. */
  readonly geocentricObstacle: string | null;
}
