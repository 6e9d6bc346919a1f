import { z } from 'zod';
import type { Arrow, RelativeTo } from '../overview/arrows';
import type { CoveredRun } from '../overview/availability';
import type { FenceChart } from '../overview/fence-chart';
import type { Site } from '../overview/sites';
import type { Sparkline } from '../overview/sparkline';
import { takes } from './call';

const span = { fromMs: z.number(), toMs: z.number() };
/** How many equal slices of time the span is drawn in. */
const slices = z.int().min(1).max(2000);
const events = z.array(z.strictObject({ station: z.string(), onset: z.string() }));
const relativeTo = z.union([z.enum(['frame', 'median']), z.strictObject({ station: z.string() })]);

/** They say what they are, since they stay on show until the next ones come. */
export interface Arrows {
  /** The first onset of a displacement. Null for velocities. */
  readonly onset: string | null;
  readonly relativeTo: RelativeTo;
  readonly arrows: readonly Arrow[];
}

export const NETWORK_CALLS = {
  /** The stations whose files say where they are. */
  'network.sites': takes({}).gives<Site[]>(),
  /** In the order of the workspace's stations. */
  'network.sparklines': takes({}).gives<(Sparkline | null)[]>(),
  'network.availability': takes({ stations: z.array(z.string()).max(500), ...span, slices }).gives<
    { readonly station: string; readonly runs: CoveredRun[] }[]
  >(),
  'network.fences': takes({ ...span, slices }).gives<FenceChart>(),
  /** Without events, velocities in mm/yr; else displacements in mm on their date. Waits for the network's results. */
  'network.arrows': takes({ events, relativeTo }).gives<Arrows>(),
};
