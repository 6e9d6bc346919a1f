import type { Bridge, Call, Reply, ServiceEvent } from '../shared/api';
import { FILE_ROUTES, type FileUse } from '../shared/calls/opening';
import { Cancelled } from '../shared/errors';
import { NO_ANSWER, upload } from './upload';

declare global {
  interface Window {
    /** Set by Electron's preload script. */
    readonly posun?: Bridge<File>;
  }
}

/** The address's query holds the token, so every request repeats it. */
function overHttp(): Bridge<File> {
  const post = async (path: string, body: BodyInit): Promise<Reply> => {
    const response = await fetch(path + location.search, { method: 'POST', body }).catch(() => null);
    if (!response) return { error: NO_ANSWER };
    return response.headers.get('content-type')?.includes('json') ? response.json() : { error: await response.text() };
  };
  return {
    send: (method, request) => post(`/api/${method}`, JSON.stringify(request)),
    sendFiles: (files, use) => upload(FILE_ROUTES[use] + location.search, files),
    listen(listener) {
      new EventSource(`/events${location.search}`).onmessage = ({ data }) => listener(JSON.parse(data));
    },
  };
}

export const IS_DESKTOP = window.posun !== undefined;
const bridge = window.posun ?? overHttp();

function unwrap<T>(reply: Reply): T {
  if ('error' in reply) throw reply.isCancelled ? new Cancelled() : new Error(reply.error);
  return reply.value as T;
}

export const call: Call = async (method, request) => unwrap(await bridge.send(method, request));

export async function sendFiles(files: readonly File[], use: FileUse): Promise<void> {
  return unwrap(await bridge.sendFiles(files, use));
}

export function listen(listener: (event: ServiceEvent) => void): void {
  bridge.listen(listener);
}
