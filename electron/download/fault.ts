import { messageOf } from '../../shared/errors';
import { codeOf } from '../file-faults';

/**
 * `missing`: the server has no such file or folder. `passing`: another try may do better. `refused`: this file cannot
 * be had. `damaged`: it came, and is of no use. `barred`: nothing can be had from this server.
 */
type FaultKind = 'missing' | 'passing' | 'refused' | 'damaged' | 'barred';

const LONGEST_MESSAGE = 600;

/** Its message may hold a server's words, so it is kept short and free of control characters. */
export class SourceFault extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
    /** The fingerprint of an SFTP server that is not yet known. */
    readonly hostKey?: string,
  ) {
    super(message.slice(0, LONGEST_MESSAGE).replace(/[\p{Cc}\p{Cf}]+/gu, ' '));
  }

  at(url: string): SourceFault {
    return new SourceFault(this.kind, `${url}: ${this.message}`, this.hostKey);
  }
}

export const DROPPED = 'the connection was dropped';
export const LOGIN_PAGE = 'the server sent a login page (HTML) instead; check the login in ~/.netrc, or the token';
export const WEB_PAGE = 'the server sent a web page (HTML) instead, perhaps of a login or an error';

const BY_SYSTEM_CODE: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused; check the host and the port',
  ENOTFOUND: 'the host’s name is not known',
  EAI_AGAIN: 'the host’s name could not be looked up; is the network down?',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
  ETIMEDOUT: 'the connection timed out',
  ECONNRESET: DROPPED,
  EPIPE: DROPPED,
  ERR_STREAM_PREMATURE_CLOSE: DROPPED,
};

export function faultOf(error: unknown): SourceFault {
  if (error instanceof SourceFault) return error;
  const [code, message] = [codeOf(error), messageOf(error).replace(/ \((control|data) socket\)$/, '')];
  if (/CERT|UNABLE_TO_VERIFY|INVALID_CA/.test(code)) {
    return new SourceFault('barred', `its certificate is not trusted (${message}); name a private authority in caFile`);
  }
  if (/^EPROTO$|^ERR_SSL_WRONG_VERSION/.test(code)) {
    return new SourceFault('passing', 'no TLS connection could be made; check the scheme and the port');
  }
  const isDropped = /FIN packet|closed connection unexpectedly|Unexpected (end|close) event|No response/.test(message);
  return new SourceFault('passing', BY_SYSTEM_CODE[code] ?? (isDropped ? DROPPED : message));
}

export function tooLarge(mostBytes: number): SourceFault {
  return new SourceFault('damaged', `it is larger than the size limit of ${mostBytes / 1e6} MB`);
}
