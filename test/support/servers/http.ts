import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { join } from 'node:path';

/**
 * Serves a folder by HTTP, or by HTTPS with `tls` from `makeCertificate`. `lists: false` answers 404 for folders.
 * `answer(request, response)` sees each request first, and returns true for those that it has taken.
 */
export async function startHttp(rootFolder, { tls, lists = true, answer } = {}) {
  const requests = [];
  const serve = (request, response) => {
    requests.push({ url: request.url, headers: request.headers });
    if (answer?.(request, response)) return;
    const path = join(rootFolder, decodeURIComponent(new URL(request.url, 'http://localhost').pathname));
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isFile()) response.end(readFileSync(path));
    else if (stats && lists) response.end(indexOf(path));
    else response.writeHead(404).end('<html><title>Not found</title></html>');
  };
  const server = tls ? createSecureServer({ cert: tls.cert, key: tls.key }, serve) : createServer(serve);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    requests,
    async stop() {
      server.closeAllConnections();
      await new Promise((closed) => server.close(closed));
    },
  };
}

function indexOf(folder) {
  const links = readdirSync(folder).map((name) => `<a href="${encodeURIComponent(name)}">${name}</a>`);
  return `<html><title>Index of a folder</title><a href="?C=N;O=D">Name</a><a href="../">Parent</a>${links.join('\n')}</html>`;
}
