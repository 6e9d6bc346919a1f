// From the bytes of a transfer to a plain file of the kind that its name promises.
import { Readable } from 'node:stream';
import type { FileKind } from '../../shared/download/source';
import { isLoginPage } from '../../shared/download/web-page';
import { identify } from '../../shared/rinex/identify';
import { Slots } from '../engines/slots';
import { unpack } from '../unpack/unpack';
import { LOGIN_PAGE, SourceFault, WEB_PAGE } from './fault';
import type { Offer } from './folder';

/** Both as it comes and unpacked. */
export const MOST_BYTES: Record<FileKind, number> = {
  observations: 300e6,
  navigation: 100e6,
  orbits: 100e6,
  erp: 10e6,
  biases: 100e6,
};

const KIND_NAMES = {
  observations: 'RINEX observations',
  navigation: 'RINEX navigation',
  orbits: 'SP3 orbits',
  erp: 'Earth rotation parameters',
  biases: 'code biases',
  antennas: 'antenna calibrations',
};
const START_BYTES = 1 << 16;

/** Only one file at a time is in memory unpacked. */
const unpacking = new Slots(1);

export function contentOf<T>(
  chunks: readonly Buffer[],
  { url, holding }: Offer,
  check: (content: Buffer) => T,
): Promise<T> {
  return unpacking.hold(async () => {
    if (chunks.length === 0) throw new SourceFault('damaged', 'it is empty, and may still be being uploaded');
    const parts: Uint8Array[] = [];
    for await (const part of unpack(Readable.from(chunks), url, MOST_BYTES[holding])) parts.push(part);
    const content = Buffer.concat(parts.splice(0));
    const start = content.subarray(0, START_BYTES);
    const kind = identify(start);
    if (kind === holding) return check(content);
    if (isLoginPage(start.toString('latin1'))) throw new SourceFault('refused', LOGIN_PAGE);
    if (kind === 'web page') throw new SourceFault('damaged', WEB_PAGE);
    throw new SourceFault('damaged', `it holds ${kind ? `${KIND_NAMES[kind]}, not` : 'no'} ${KIND_NAMES[holding]}`);
  });
}
