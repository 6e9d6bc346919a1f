import { createHash, generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { basename, join } from 'node:path';
import ssh2 from 'ssh2';

const { STATUS_CODE } = ssh2.utils.sftp;

/** A private key, its line for known_hosts, and its fingerprint. */
export function makeSshKey(type = 'ec', passphrase = undefined) {
  const pair = generateKeyPairSync(type, { namedCurve: 'P-256', modulusLength: 2048 });
  const lock = passphrase && { cipher: 'aes-128-cbc', passphrase };
  const privateKey = pair.privateKey.export({ type: type === 'ec' ? 'sec1' : 'pkcs1', format: 'pem', ...lock });
  const parsed = ssh2.utils.parseKey(privateKey, passphrase);
  const blob = parsed.getPublicSSH();
  const fingerprint = `SHA256:${createHash('sha256').update(blob).digest('base64').replace('=', '')}`;
  return { privateKey, blob, line: `${parsed.type} ${blob.toString('base64')}`, fingerprint };
}

/**
 * Serves a folder by ssh2, to `user` with `password` or `userKey`. Keys are from `makeSshKey`.
 * `faults` are as for `startFtp`. `logins` lists the method of every attempt.
 */
export async function startSftp(rootFolder, { hostKeys, user, password, userKey, faults = {} }) {
  const [logins, sockets] = [[], new Set()];
  const ssh = new ssh2.Server({ hostKeys: hostKeys.map(({ privateKey }) => privateKey) }, (client) => {
    client.on('error', () => {});
    client.on('authentication', (attempt) => {
      if (attempt.method !== 'none') logins.push(attempt.method);
      const isRight =
        attempt.method === 'password'
          ? attempt.password === password
          : attempt.key && userKey?.blob.equals(attempt.key.data);
      if (attempt.username === user && isRight) attempt.accept();
      else attempt.reject(['publickey', 'password', 'keyboard-interactive']);
    });
    const drop = () => {
      for (const socket of sockets) socket.destroy();
    };
    client.on('session', (accept) => accept().on('sftp', (open) => serveFiles(open(), rootFolder, faults, drop)));
  });
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    ssh.injectSocket(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: server.address().port,
    logins,
    async stop() {
      for (const socket of sockets) socket.destroy();
      await new Promise((closed) => server.close(closed));
    },
  };
}

function serveFiles(sftp, rootFolder, faults, drop) {
  const opened = [];
  const open = (read) => (id, path) => {
    try {
      sftp.handle(id, Buffer.from(String(opened.push(read(join(rootFolder, path))) - 1)));
    } catch {
      sftp.status(id, STATUS_CODE.NO_SUCH_FILE);
    }
  };
  const entriesOf = (folder) =>
    readdirSync(folder).map((filename) => {
      const { mode, size } = statSync(join(folder, filename));
      return { filename, longname: filename, attrs: { mode, size } };
    });
  sftp.on('OPENDIR', open(entriesOf));
  sftp.on(
    'OPEN',
    open((path) => ({ bytes: readFileSync(path), fault: faults[basename(path)]?.shift() })),
  );
  sftp.on('READDIR', (id, handle) => {
    const batch = opened[Number(handle)].splice(0, 2);
    if (batch.length > 0) sftp.name(id, batch);
    else sftp.status(id, STATUS_CODE.EOF);
  });
  sftp.on('READ', (id, handle, offset, length) => {
    const { bytes, fault } = opened[Number(handle)];
    const endOfData = fault ? bytes.length >> 1 : bytes.length;
    if (offset < endOfData) sftp.data(id, bytes.subarray(offset, Math.min(offset + length, endOfData)));
    else if (fault === 'drop') drop();
    else if (!fault) sftp.status(id, STATUS_CODE.EOF);
  });
  sftp.on('CLOSE', (id) => sftp.status(id, STATUS_CODE.OK));
}
