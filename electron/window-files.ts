import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { builtPath } from './built-path';

const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** One of the window's own files, for Electron and the browser alike. A path only picks from the folder's listing. */
export function windowFile(urlPath: string): Response {
  const name = urlPath === '/' ? 'index.html' : urlPath.slice(1);
  if (!readdirSync(builtPath('window')).includes(name)) return new Response('Not found', { status: 404 });
  return new Response(readFileSync(builtPath('window', name)), {
    headers: {
      'content-type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream',
      'content-security-policy': CONTENT_POLICY,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
    },
  });
}
