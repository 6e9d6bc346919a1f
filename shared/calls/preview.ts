import { z } from 'zod';
import type { ChartColumn } from '../chart/chart';
import type { ReadOptions } from '../formats/format';
import { type Layout, TIME_SCALES, YEAR_KINDS } from '../formats/layout';
import { COLUMN_NAMES, type ColumnName, type LengthUnit, MM_PER_UNIT } from '../formats/table/columns';
import { DATE_ORDERS } from '../formats/text/dates';
import { takes } from './call';
import type { StationEntry } from './workspace';

export const readOptionsSchema = z.object({
  format: z.string().max(100).optional(),
  columns: z.array(z.enum(COLUMN_NAMES)).max(10_000).readonly().optional(),
  unit: z.enum(Object.keys(MM_PER_UNIT) as LengthUnit[]).optional(),
  timeScale: z.enum(TIME_SCALES).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  years: z.enum(YEAR_KINDS).optional(),
  encoding: z.string().max(100).optional(),
  sheet: z.string().max(1000).optional(),
});

/** Counts the times that files were taken, so that a second window cannot correct other files than it shows. */
const batch = z.int();
/** A file's rank in the list. The page names no path. */
const file = z.int().min(0);

export const PREVIEW_CALLS = {
  /** Takes the files that were last opened or added. */
  'preview.takeLast': takes({}).gives<void>(),
  'preview.start': takes({}).gives<PreviewStart>(),
  /** Reads files for a moment, and tells what is known by then. Ask again while any has no summary. */
  'preview.list': takes({ batch }).gives<ListedFile[]>(),
  'preview.file': takes({ batch, file, station: z.string().optional() }).gives<FilePreview>(),
  /** `read` takes the place of all the file's options. */
  'preview.correct': takes({ batch, file, read: readOptionsSchema, withAlike: z.boolean() }).gives<void>(),
  /** Reads the files that a correction may reach, which `preview.import` would otherwise do first. */
  'preview.settle': takes({ batch }).gives<void>(),
  'preview.import': takes({ batch, use: z.enum(['open', 'addFiles']) }).gives<void>(),
  /** Stops reading, and lets the files go. */
  'preview.end': takes({ batch }).gives<void>(),
};

export interface PreviewStart {
  readonly batch: number;
  readonly names: readonly string[];
  /** About what could not be listed. */
  readonly problems: readonly string[];
  readonly formats: readonly { readonly id: string; readonly name: string }[];
  readonly columnNames: readonly ColumnName[];
}

export interface FileSummary {
  /** `aside` lies beside solutions and holds no measurement. `unsettled` wants options, and `faulty` has another fault. */
  readonly kind: 'series' | 'solution' | 'history' | 'aside' | 'unsettled' | 'faulty';
  /** Its format, or its fault with the line. */
  readonly text: string;
}

export interface ListedFile {
  /** Null until it has been read under its present options. */
  readonly summary: FileSummary | null;
  /** The same for files that were laid out alike before any correction. */
  readonly group: number | null;
  readonly isCorrected: boolean;
  readonly warnings: number;
}

export interface FilePreview extends FileSummary {
  /** The options that took effect. */
  readonly read: ReadOptions;
  /** Those and the proposal's, as a command takes them. */
  readonly flags: string;
  readonly proposal: Proposal | null;
  /** Why the file cannot be read, even as proposed. */
  readonly fault: { readonly message: string; readonly lineText: string | null } | null;
  readonly columns: Layout['columns'];
  /** The fields of the first rows, as written. */
  readonly rows: readonly (readonly string[])[];
  readonly sheets: readonly string[];
  readonly warnings: readonly string[];
  /** Under the proposal, if there is one. */
  readonly understood: Understood | null;
}

/** Guesses for what neither the file nor the user has said. No file is opened by them until they are accepted. */
export interface Proposal {
  readonly read: ReadOptions;
  readonly reasons: readonly string[];
}

export interface Understood {
  readonly format: string;
  readonly layout: Layout;
  /** What reads the rows in the same way as a plain table, whose columns can then be changed. */
  readonly asTable: ReadOptions;
  readonly stations: readonly StationEntry[];
  readonly shown: ShownStation;
}

export interface ShownStation extends StationEntry {
  readonly place: { readonly latitudeDegrees: number; readonly longitudeDegrees: number } | null;
  /** North, east and up of the earliest epochs. */
  readonly earliest: readonly {
    readonly epochMs: number;
    readonly positionMm: ChartColumn;
    readonly sigmasMm: ChartColumn;
  }[];
  /** Thinned, and less each component's first value. */
  readonly plot: { readonly epochsMs: readonly number[]; readonly componentsMm: readonly ChartColumn[] };
}
