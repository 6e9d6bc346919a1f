import { timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';

/** Refuses what a page on another site could send: by a name that it has pointed at loopback, or from its own origin. */
export function sameSiteOnly(port: () => number): MiddlewareHandler {
  return async (context, next) => {
    const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port()}`).host);
    const [host = '', origin] = [context.req.header('host'), context.req.header('origin')];
    if (!hosts.includes(host)) return context.text('This server answers only at its own loopback address.', 403);
    if (origin !== undefined && origin !== `http://${host}`) return context.text('Other origins are refused.', 403);
    return next();
  };
}

/** Keeps out the other users and programs of this computer. */
export function tokenOnly(token: string): MiddlewareHandler {
  const expected = Buffer.from(token);
  return async (context, next) => {
    const given = Buffer.from(context.req.query('token') ?? '');
    if (given.length === expected.length && timingSafeEqual(given, expected)) return next();
    return context.text('Open the whole address that posun printed, with its token.', 401);
  };
}
