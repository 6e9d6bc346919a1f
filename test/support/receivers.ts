// Real servers on loopback that take alerts, until the test ends.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { onTestFinished } from 'vitest';
import { folderWith } from './command';

/** A self-signed certificate. `names` is its subjectAltName. */
export function ownCertificate(names = 'IP:127.0.0.1') {
  const folder = folderWith();
  const [keyFile, caFile] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=receiver';
  const args = [...request.split(' '), '-addext', `subjectAltName=${names}`, '-keyout', keyFile, '-out', caFile];
  execFileSync('openssl', args, { stdio: 'ignore' });
  return { key: readFileSync(keyFile), cert: readFileSync(caFile), caFile };
}

/** `answer` gives a body's status, or null to leave it hanging. `taken` has the bodies that got a 2xx. */
export async function webhookReceiver({ answer = () => 204, certificate = null, port = 0 } = {}) {
  const receiver = { answer, requests: [], taken: [], url: '' };
  const handle = async (request, response) => {
    const body = JSON.parse(await text(request));
    receiver.requests.push({ body, headers: request.headers, method: request.method, path: request.url });
    const status = receiver.answer(body);
    if (status === null) return;
    if (status < 300) receiver.taken.push(body);
    response.writeHead(status).end();
  };
  const server = certificate ? createSecureServer(certificate, handle) : createServer(handle);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const stop = () => new Promise((done) => server.close(done).closeAllConnections());
  onTestFinished(stop);
  const bound = server.address().port;
  return Object.assign(receiver, { url: `${certificate ? 'https' : 'http'}://127.0.0.1:${bound}/`, port: bound, stop });
}

/** Takes smtp-server's options. With a `password` it demands a login, and with no `key` it offers no STARTTLS. */
export async function mailReceiver({ password, ...options } = {}) {
  const mails = [];
  const server = new SMTPServer({
    authOptional: !password,
    disabledCommands: options.key ? [] : ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: (login, _, done) =>
      login.password === password ? done(null, { user: login.username }) : done(new Error(`not ${login.password}`)),
    async onData(stream, { envelope, user, secure }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      mails.push({ from: envelope.mailFrom.address, to, user, secure, raw: await text(stream) });
      done();
    },
    ...options,
  });
  // A client that refuses the certificate hangs up.
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => new Promise((done) => server.close(done)));
  return { mails, place: `127.0.0.1:${server.server.address().port}` };
}
