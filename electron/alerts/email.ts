import { once } from 'node:events';
import { connect } from 'node:net';
import { createTransport, type SendMailOptions } from 'nodemailer';
import type { EmailAlert } from '../../shared/alerts/alert';
import { bodyOf, oneLine, subjectOf } from '../../shared/alerts/wording';
import { projectNameOf } from '../project/location';
import { digestOf, Refused, type Sending } from './channel';
import { hostOf, isOnThisComputer, loginAt, trustOf } from './credentials';

const PORTS: Record<string, number> = { 'smtp:': 587, 'smtps:': 465 };

type MailError = Error & { code?: string; responseCode?: number };

export async function sendMail(alert: EmailAlert, sending: Sending): Promise<void> {
  const url = new URL(alert.server);
  const place = { host: hostOf(url), port: Number(url.port || PORTS[url.protocol]) };
  const auth = loginAt(url, alert.passwordEnv) ?? undefined;
  const tls = trustOf(alert, sending.projectFolder);
  const requireTLS = auth !== undefined && !isOnThisComputer(url);
  const ignoreTLS = alert.startTls === false && !requireTLS;
  // Nodemailer cannot be interrupted, but a socket that it was lent can.
  const connection = connect({ ...place, signal: sending.signal });
  try {
    await once(connection, 'connect');
    connection.on('error', () => {});
    const secure = url.protocol === 'smtps:';
    const transport = createTransport({ ...place, connection, auth, tls, secure, requireTLS, ignoreTLS });
    await transport.sendMail(mailOf(alert, sending));
  } catch (error) {
    throw inPlainWords(error as MailError);
  } finally {
    connection.destroy();
  }
}

function mailOf(alert: EmailAlert, { message, projectFolder }: Sending): SendMailOptions {
  const to = [alert.email].flat();
  const project = oneLine(projectNameOf(projectFolder), 40);
  return {
    from: { name: 'Posun', address: alert.from ?? to[0] },
    to: to.map((address) => ({ name: '', address })),
    subject: `[${project}] ${subjectOf(message)}`,
    text: `${bodyOf(message)}\n\nProject: ${project}\nMessage: ${message.id}\n`,
    messageId: `<${digestOf(`${project}/${message.id}/${to}`)}@posun.invalid>`,
    headers: { 'Auto-Submitted': 'auto-generated', 'X-Posun-Id': message.id },
  };
}

function inPlainWords(error: MailError): Error {
  const { code, responseCode = 0, message } = error;
  // The server's own words are left out here: they could repeat the password into the log.
  if (code === 'EAUTH') return new Error(`the server refused the user or the password (${responseCode})`);
  return code === 'EMESSAGE' && responseCode >= 500 ? new Refused(message) : error;
}
