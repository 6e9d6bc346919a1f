import { z } from 'zod';
import { FRAMES } from '../formats/write-csv';
import type { CellHistory } from '../replay/cell-history';
import type { Moment, Outlook } from '../replay/player';
import { type StepTable, TABLE_NAMES, type TableName } from '../replay/tables';
import { takes } from './call';
import { SPAN, SUBJECT } from './station';

const TABLE_VIEW = {
  frame: z.enum(FRAMES),
  /** The component whose states are shown. `auto` is all of them if they are few, or else the first. */
  axis: z.union([z.literal([0, 1, 2]), z.enum(['all', 'auto'])]),
  asCorrelation: z.boolean(),
};
export type InspectorView = z.infer<z.ZodObject<typeof TABLE_VIEW>>;

export const REPLAY_CALLS = {
  /** The epoch nearest a time, which may be as a person typed it, or `offset` epochs from that one. */
  'replay.locate': takes({
    ...SUBJECT,
    time: z.union([z.number(), z.string().max(100)]),
    offset: z.int().optional(),
  }).gives<{
    index: number;
    epochMs: number;
  }>(),
  'replay.step': takes({
    ...SUBJECT,
    ...SPAN,
    ...TABLE_VIEW,
    index: z.int().min(0),
    tables: z.array(z.enum(TABLE_NAMES)).max(TABLE_NAMES.length),
  }).gives<InspectedMoment>(),
  'replay.cell': takes({
    ...SUBJECT,
    ...SPAN,
    ...TABLE_VIEW,
    table: z.enum(TABLE_NAMES),
    row: z.string(),
    column: z.string(),
  }).gives<CellHistory>(),
};

export interface InspectedMoment extends Omit<Moment, 'filtered'> {
  readonly outlook: Outlook | null;
  readonly filtered:
    | (Omit<NonNullable<Moment['filtered']>, 'step'> & {
        readonly components: readonly string[];
        /** The one whose states are shown; null for all. */
        readonly axis: number | null;
        readonly states: number;
        readonly chiSquare: number;
        readonly tables: Partial<Record<TableName, StepTable>>;
      })
    | null;
}
