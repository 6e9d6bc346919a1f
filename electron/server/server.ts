import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { streamSSE } from 'hono/streaming';
import { FILE_ROUTES, FILE_USES, type FileUse, MOST_SENT_BYTES, TOO_LARGE_TO_SEND } from '../../shared/calls/opening';
import { messageOf } from '../../shared/errors';
import { replyOf, type Service } from '../service/service';
import { windowFile } from '../window-files';
import { sameSiteOnly, tokenOnly } from './guard';

const MAX_CALL_BYTES = 1_000_000;

/** Serves the window on loopback until the process ends, and returns its address. Port 0 picks a free one. */
export async function serveWindow(service: Service, port: number): Promise<string> {
  const token = randomBytes(24).toString('base64url');
  const app = new Hono();
  const server = createAdaptorServer({ fetch: app.fetch });
  const boundPort = (): number => (server.address() as AddressInfo).port;
  const limitTo = (maxSize: number, error: string): ReturnType<typeof bodyLimit> =>
    bodyLimit({ maxSize, onError: (context) => context.json({ error }, 413) });

  app.use(sameSiteOnly(boundPort));
  // The window's scripts, styles and fonts are the same for everyone; the page and all data need the token.
  app.get('/:file{[\\w.-]+\\.(?:js|css|svg|woff2)}', (context) => windowFile(context.req.path));
  app.use(tokenOnly(token));
  app.get('/', () => windowFile('/'));

  app.post('/api/:method', limitTo(MAX_CALL_BYTES, 'the call is too large'), async (context) => {
    const reply = await service.answer(context.req.param('method'), await context.req.json());
    return context.json(reply, 'error' in reply && !reply.isCancelled ? 400 : 200);
  });

  app.on('POST', Object.values(FILE_ROUTES), limitTo(MOST_SENT_BYTES, TOO_LARGE_TO_SEND), async (context) => {
    const files = (await context.req.formData()).getAll('files').filter((entry) => typeof entry !== 'string');
    if (files.length === 0) return context.json({ error: 'no file was sent' }, 400);
    const sources = files.map(async (file) => ({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) }));
    const sent = await Promise.all(sources);
    // Cancel was pressed between the last byte and the start of the reading.
    if (context.req.raw.signal.aborted) return context.body(null, 204);
    const use = FILE_USES.find((one) => FILE_ROUTES[one] === context.req.path) as FileUse;
    return context.json(await replyOf(service.take[use](sent)));
  });

  app.get('/events', (context) =>
    streamSSE(context, async (stream) => {
      const stop = service.workbench.listen((event) => void stream.writeSSE({ data: JSON.stringify(event) }));
      await new Promise<void>((resolve) => stream.onAbort(resolve));
      stop();
    }),
  );
  app.onError((error, context) => context.json({ error: messageOf(error) }, 400));

  server.listen(port, '127.0.0.1');
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    throw new Error(`port ${port} ${cause}; give another with --port, or 0 for any free one`);
  });
  return `http://127.0.0.1:${boundPort()}/?token=${token}`;
}
