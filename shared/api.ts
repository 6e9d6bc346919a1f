// Every call and event between the window and the service. Plain JSON only: NaN and typed arrays do not survive HTTP.
// A new call is a line in each of the two maps; the compiler then demands its handler.
import { z } from 'zod';
import { type DetectionOptions, detectionOptionsSchema } from './detection/options';
import type { StationResult } from './detection/result';
import type { Component } from './geodesy/local-frame';

const nothing = z.strictObject({});
const analysis = { station: z.string(), options: detectionOptionsSchema };

export const REQUEST_SCHEMAS = {
  'workspace.get': nothing,
  'workspace.openDemo': nothing,
  'workspace.openRecent': z.strictObject({ id: z.string() }),
  'station.analyse': z.strictObject(analysis),
  'station.chart': z.strictObject({ ...analysis, fromMs: z.number(), toMs: z.number(), removeTrend: z.boolean() }),
  'jobs.cancel': nothing,
};

interface Responses {
  'workspace.get': Workspace;
  'workspace.openDemo': Workspace;
  'workspace.openRecent': Workspace;
  /** Both are null when the work was cancelled. */
  'station.analyse': StationResult | null;
  'station.chart': Chart | null;
  'jobs.cancel': null;
}

export type Method = keyof typeof REQUEST_SCHEMAS;
export type Request<M extends Method> = z.output<(typeof REQUEST_SCHEMAS)[M]>;
export type Handlers = { [M in Method]: (request: Request<M>) => Promise<Responses[M]> };
export type Call = <M extends Method>(method: M, request: Request<M>) => Promise<Responses[M]>;

/** How an answer travels. An error crosses as its message alone. */
export type Reply = { readonly value: unknown } | { readonly error: string };

export type ServiceEvent =
  | { readonly name: 'workspace'; readonly workspace: Workspace }
  | { readonly name: 'progress'; readonly job: Job | null };

export interface Job {
  readonly label: string;
  readonly share: number;
}

/** What the preload script and the browser client each supply. No view knows which one it has. */
export interface Bridge<DroppedFile> {
  send(method: Method, request: unknown): Promise<Reply>;
  /** For files that the user chose or dropped. The page itself can name no path. */
  openFiles(files: readonly DroppedFile[]): Promise<Reply>;
  listen(listener: (event: ServiceEvent) => void): void;
}

export interface Workspace {
  /** Rises with every change to anything here. */
  readonly revision: number;
  /** Rises when other stations are opened. */
  readonly opening: number;
  readonly title: string;
  readonly isSimulated: boolean;
  readonly stations: readonly StationEntry[];
  /** Files that could not be read, each with its line and cause. */
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
  readonly recent: readonly { readonly id: string; readonly title: string }[];
  /** Those given on the command line, for the controls to start from. */
  readonly options: DetectionOptions;
}

export interface StationEntry {
  readonly id: string;
  readonly epochs: number;
  readonly firstMs: number;
  readonly lastMs: number;
  readonly intervalMs: number;
  readonly referenceFrame: string | null;
}

/** A span of a station, thinned for drawing. All columns follow `epochsMs`, with null for no value. */
export interface Chart {
  readonly epochsMs: readonly number[];
  readonly isOutlier: readonly boolean[];
  readonly isAfterGap: readonly boolean[];
  readonly components: readonly ChartComponent[];
  readonly tests: readonly ChartTest[];
}

export type ChartColumn = readonly (number | null)[];

export interface ChartComponent {
  readonly name: Component;
  readonly measuredMm: ChartColumn;
  readonly filteredMm: ChartColumn;
  /** Half the width of the filtered position's 95% interval. */
  readonly bandMm: ChartColumn;
  /** The least and greatest of the sound epochs in the span. */
  readonly rangeMm: readonly [number, number];
}

export interface ChartTest {
  readonly name: string;
  readonly statistic: ChartColumn;
  readonly threshold: ChartColumn;
}
