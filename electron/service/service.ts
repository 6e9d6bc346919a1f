import { z } from 'zod';
import { CALLS, type Method, type Reply } from '../../shared/api';
import type { Handlers } from '../../shared/calls/call';
import { Cancelled, messageOf } from '../../shared/errors';
import { providerHandlers } from '../providers/calls';
import { Additions } from './additions';
import { modelHandlers } from './calls/models';
import { monitorHandlers } from './calls/monitor';
import { setupHandlers } from './calls/monitor-setup';
import { networkHandlers } from './calls/network';
import { type FileTakers, openingHandlers } from './calls/opening';
import { replayHandlers } from './calls/replay';
import { reportHandlers } from './calls/report';
import { stationHandlers } from './calls/station';
import { workspaceHandlers } from './calls/workspace';
import type { Host } from './host';
import { Monitors } from './monitor/monitors';
import { NOTHING_OPENED, Opening } from './opening';
import { Previews } from './preview/previews';
import type { Settings } from './settings';
import { Workbench } from './workbench';

/** Answers a window's calls, whichever way the window is connected. */
export class Service {
  readonly workbench = new Workbench(NOTHING_OPENED);
  readonly opening: Opening;
  readonly monitors: Monitors;
  /** For files that a user has chosen or dropped. */
  readonly take: FileTakers;
  private readonly previews: Previews;
  private readonly handlers: Handlers<typeof CALLS>;

  constructor(settings: Settings, host: Host = {}) {
    const { workbench } = this;
    this.opening = new Opening(workbench, settings, host);
    this.monitors = new Monitors(workbench, this.opening, host);
    this.previews = new Previews(this.opening);
    const additions = new Additions(workbench);
    this.take = {
      open: (sources) => this.opening.open(sources),
      addFiles: (sources) => this.opening.addFiles(sources),
      history: (sources) => additions.addHistory(sources),
      subtract: (sources) => additions.subtract(sources),
      preview: async (sources) => this.previews.take(sources),
    };
    this.handlers = {
      ...openingHandlers(this.opening, this.take, workbench, host),
      ...this.previews.handlers,
      ...additions.handlers,
      ...workspaceHandlers(workbench),
      ...stationHandlers(workbench),
      ...replayHandlers(workbench),
      ...modelHandlers(workbench),
      ...networkHandlers(workbench),
      ...reportHandlers(workbench),
      ...providerHandlers(workbench, this.opening),
      ...monitorHandlers(this.monitors, this.opening),
      ...setupHandlers(this.monitors, host),
    };
  }

  /** Answers a call from outside, which is trusted in nothing. */
  async answer(method: unknown, request: unknown): Promise<Reply> {
    if (typeof method !== 'string' || !Object.hasOwn(CALLS, method)) return { error: 'unknown call' };
    const parsed = CALLS[method as Method].request.safeParse(request);
    if (!parsed.success) return { error: `${method}: ${z.prettifyError(parsed.error)}` };
    const handler = this.handlers[method as Method] as (request: unknown) => unknown;
    return replyOf(Promise.resolve(parsed.data).then(handler));
  }

  async close(): Promise<void> {
    this.opening.close();
    await Promise.all([this.monitors.close(), this.previews.close(), this.workbench.jobs.close()]);
  }
}

export function replyOf(work: Promise<unknown>): Promise<Reply> {
  return work.then(
    (value) => ({ value: value ?? null }),
    (error) => ({ error: messageOf(error), ...(error instanceof Cancelled && { isCancelled: true }) }),
  );
}
