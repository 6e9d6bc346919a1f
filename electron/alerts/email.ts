import { once } from 'node:events';
import { connect } from 'node:net';
import { createTransport } from 'nodemailer';
import type { EmailAlert } from '../../shared/alerts/alert';
import { bodyOf, oneLine, subjectOf } from '../../shared/alerts/wording';
import { projectNameOf } from '../project/location';
import { digestOf, Refused, type Sending } from './channel';

const PORTS: Record<string, number> = { 'smtp:': 587, 'smtps:': 465 };
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;

export async function sendMail(alert: EmailAlert, { message, projectFolder, signal }: Sending): Promise<void> {
  const url = new URL(alert.server);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || PORTS[url.protocol]);
  const user = decodeURIComponent(url.username);
  const auth = user ? { user, pass: process.env.POSUN_SMTP_PASSWORD } : undefined;
  const to = [alert.email].flat();
  const project = oneLine(projectNameOf(projectFolder), 40);
  // Nodemailer cannot be interrupted, but a socket that it was lent can.
  const connection = connect({ host, port, signal });
  try {
    await once(connection, 'connect');
    connection.on('error', () => {});
    const transport = createTransport({
      connection,
      host,
      port,
      auth,
      secure: url.protocol === 'smtps:',
      // A password never crosses a network in the clear.
      requireTLS: auth !== undefined && !LOOPBACK.test(host),
      tls: { rejectUnauthorized: true },
    });
    await transport.sendMail({
      from: { name: 'Posun', address: alert.from ?? to[0] },
      to: to.map((address) => ({ name: '', address })),
      subject: `[${project}] ${subjectOf(message)}`,
      text: `${bodyOf(message)}\n\nProject: ${project}\nMessage: ${message.id}\n`,
      messageId: `<${digestOf(`${project}/${message.id}`)}@posun.invalid>`,
      headers: { 'Auto-Submitted': 'auto-generated', 'X-Posun-Id': message.id },
    });
  } catch (error) {
    const { code, responseCode = 0, message: cause } = error as Error & { code?: string; responseCode?: number };
    throw code === 'EMESSAGE' && responseCode >= 500 ? new Refused(cause) : error;
  } finally {
    connection.destroy();
  }
}
