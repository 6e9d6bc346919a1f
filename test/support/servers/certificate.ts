import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from '../paths';

export const HAS_OPENSSL = onPath('openssl') !== undefined;

/** A self-signed certificate, with its key, in this folder. */
export function makeCertificate(folder, subject = 'IP:127.0.0.1,DNS:localhost') {
  const [certFile, keyFile] = ['cert.pem', 'key.pem'].map((name) => join(folder, name));
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test'.split(' ');
  const files = ['-addext', `subjectAltName=${subject}`, '-out', certFile, '-keyout', keyFile];
  execFileSync('openssl', [...request, ...files], { stdio: 'ignore' });
  return { certFile, keyFile, cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8') };
}
