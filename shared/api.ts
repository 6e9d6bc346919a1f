// Every call and event between the window and the service. Plain JSON only: NaN and typed arrays do not survive HTTP.
// A new call is one line in one of these lists; the compiler then demands its handler.

import type { z } from 'zod';
import { ADDITION_CALLS } from './calls/additions';
import type { ResponseOf } from './calls/call';
import { MODEL_CALLS } from './calls/models';
import { MONITOR_CALLS, type MonitorStatus } from './calls/monitor';
import { MONITOR_SETUP_CALLS } from './calls/monitor-setup';
import { NETWORK_CALLS } from './calls/network';
import { NOTEBOOK_CALLS } from './calls/notebook';
import { type FileUse, type MenuCommand, OPENING_CALLS } from './calls/opening';
import { PREVIEW_CALLS } from './calls/preview';
import { PROVIDER_CALLS } from './calls/providers';
import { REPLAY_CALLS } from './calls/replay';
import { REPORT_CALLS } from './calls/report';
import { STATION_CALLS } from './calls/station';
import { WORKSPACE_CALLS, type Workspace } from './calls/workspace';

export const CALLS = {
  ...WORKSPACE_CALLS,
  ...OPENING_CALLS,
  ...PREVIEW_CALLS,
  ...ADDITION_CALLS,
  ...NOTEBOOK_CALLS,
  ...STATION_CALLS,
  ...REPLAY_CALLS,
  ...MODEL_CALLS,
  ...NETWORK_CALLS,
  ...REPORT_CALLS,
  ...PROVIDER_CALLS,
  ...MONITOR_CALLS,
  ...MONITOR_SETUP_CALLS,
};

export type Method = keyof typeof CALLS;
export type Request<M extends Method> = z.input<(typeof CALLS)[M]['request']>;
export type Response<M extends Method> = ResponseOf<(typeof CALLS)[M]>;
export type Call = <M extends Method>(method: M, request: Request<M>) => Promise<Response<M>>;

/** How an answer travels. An error crosses as its message alone. */
export type Reply = { readonly value: unknown } | { readonly error: string; readonly isCancelled?: boolean };

export type ServiceEvent =
  | { readonly name: 'workspace'; readonly workspace: Workspace }
  | { readonly name: 'progress'; readonly job: JobProgress | null }
  | { readonly name: 'monitor'; readonly status: MonitorStatus }
  | { readonly name: 'command'; readonly command: MenuCommand };

export interface JobProgress {
  readonly label: string;
  readonly share: number;
}

/** What the preload script and the browser client each supply. No view knows which one it has. */
export interface Bridge<DroppedFile> {
  send(method: Method, request: unknown): Promise<Reply>;
  /** For files that the user chose or dropped. The page itself can name no path. */
  sendFiles(files: readonly DroppedFile[], use: FileUse): Promise<Reply>;
  listen(listener: (event: ServiceEvent) => void): void;
}
