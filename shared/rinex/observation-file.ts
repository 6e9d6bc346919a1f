import { InputError, quote } from '../errors';
import { HOUR_MS } from '../geodesy/time';
import { timeText } from '../wording';
import { CR, LF, numberIn, textOf } from './bytes';
import { type EpochLine, FIELD_WIDTH, VALUE_WIDTH } from './epoch-line';
import { EpochWalker, systemOf } from './epoch-walker';
import { type ObservationHeader, toGpsClock, typesOf } from './header';
import { IDENTIFYING_BYTES, identify } from './identify';
import { intervalMsOf } from './interval';

/** A day at 20 Hz has 1.7 million. */
const MOST_EPOCHS = 2_000_000;
const GPS_SATELLITES = 32;
const ASTERISK = 42;

export interface ObservationEpoch {
  /** The time tag, on the GPS clock. */
  readonly timeMs: number;
  /** The time that was meant: a receiver's clock may put the tag some milliseconds beside it. */
  readonly nominalMs: number;
  /** Its lines in the file's bytes. */
  readonly start: number;
  readonly end: number;
  /** Of all systems. */
  readonly satellites: number;
  /** How many GPS satellites have phase on two frequencies. */
  readonly usableSatellites: number;
  /** Which they are: bit 0 for G01, up to bit 31 for G32. */
  readonly usableSet: number;
  /** With the changes that events have made up to here. */
  readonly header: ObservationHeader;
}

export interface ObservationFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** As it stands at the top of the file. */
  readonly header: ObservationHeader;
  /** The whole epochs of observations, in the file's order. Events are not among them. */
  readonly epochs: readonly ObservationEpoch[];
  /** The cause, when the file ends inside an epoch or a line, or before the last observation that it states. */
  readonly cutShort: string | null;
  /** Whether it ends inside an epoch or a line, which no whole file does. */
  readonly isBrokenOff: boolean;
}

export function countSatellites(set: number): number {
  let count = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Indexes an unpacked RINEX 2, 3 or 4 observation file. */
export function readObservations(content: Uint8Array, name: string): ObservationFile {
  const kind = identify(content);
  if (kind !== 'observations') {
    const found = kind === 'web page' ? 'it is a web page' : `it holds ${kind ?? 'something else'}`;
    throw new InputError(name, 1, `this is not a RINEX observation file; ${content.length ? found : 'it is empty'}`);
  }
  const bytes = plainText(content);
  const indexer = new Indexer(name);
  indexer.push(bytes);
  const cut = indexer.finish();
  const { firstHeader: header, epochs } = indexer;
  if (!header) throw new InputError(name, cut?.line ?? null, 'the file ends inside its header; it is cut short');
  const timesMs = epochs.map(({ timeMs }) => timeMs);
  const intervalMs = intervalMsOf(timesMs, header.intervalSeconds);
  const gridMs = Math.min(1000, intervalMs);
  for (const epoch of epochs) epoch.nominalMs = gridMs * Math.round(epoch.timeMs / gridMs);
  const cutShort = cut ? `the file ends inside ${cut.inside}, at line ${cut.line}` : earlyEnd(epochs, intervalMs);
  return { name, bytes, header, epochs, cutShort, isBrokenOff: Boolean(cut) };
}

/** Without the zeros that fill a file whose upload has not finished, and with LF where the lines end in CR alone. */
function plainText(content: Uint8Array): Uint8Array {
  // Not a Buffer, whose subarray and indexOf are slower.
  const bytes = new Uint8Array(content.buffer, content.byteOffset, content.findLastIndex((byte) => byte !== 0) + 1);
  return bytes.subarray(0, IDENTIFYING_BYTES).includes(LF) ? bytes : bytes.map((byte) => (byte === CR ? LF : byte));
}

function earlyEnd(epochs: readonly ObservationEpoch[], intervalMs: number): string | null {
  if (epochs.length === 0) return 'the file ends before its first epoch';
  const { nominalMs, header } = epochs.reduce((last, epoch) => (epoch.timeMs >= last.timeMs ? epoch : last));
  const statedMs = header.lastObservationMs;
  // A header may state 23:59:59 for a last epoch at 23:59:30, and 23:59:29.996 when one is lacking.
  if (statedMs === null || statedMs < nominalMs + intervalMs - Math.min(100, intervalMs / 2)) return null;
  // Or it may state the end of the hour, which belongs to the next file.
  if (statedMs === nominalMs + intervalMs && statedMs % HOUR_MS === 0) return null;
  return `the file ends at ${timeText(nominalMs)}, but its header says that it runs to ${timeText(statedMs)}`;
}

class Indexer extends EpochWalker {
  firstHeader?: ObservationHeader;
  readonly epochs: (ObservationEpoch & { nominalMs: number })[] = [];
  /** For each GPS satellite of this epoch, a bit for each frequency band that has phase. */
  private readonly bands = new Uint16Array(GPS_SATELLITES);

  protected override onHeader(header: ObservationHeader): void {
    if (header.records[0].label.startsWith('CRINEX')) this.fail('the file is in Hatanaka form; unpack it first', 1);
    this.firstHeader ??= header;
  }

  protected override onFields(satellite: number, firstType: number, bytes: Uint8Array, start: number, end: number) {
    if (systemOf(satellite) !== 'G' || !this.header) return;
    const types = typesOf(this.header, 'G');
    let bands = 0;
    for (let index = firstType, at = start; index < types.length && at < end; index++, at += FIELD_WIDTH) {
      const last = Math.min(end, at + VALUE_WIDTH);
      // Zero means missing, and Fortran writes asterisks for a number that does not fit.
      const value = bytes[at] === ASTERISK ? 0 : numberIn(bytes, at, last, 0);
      if (Number.isNaN(value)) this.fail(`${quote(types[index])} is not a number: ${quote(textOf(bytes, at, last))}`);
      if (value !== 0 && types[index][0] === 'L') bands |= 1 << bandOf(types[index]);
    }
    const prn = satellite % 100;
    if (prn >= 1 && prn <= GPS_SATELLITES) this.bands[prn - 1] |= bands;
  }

  protected override onEpoch({ tagMs, count }: EpochLine, header: ObservationHeader, start: number, end: number) {
    if (this.epochs.length === MOST_EPOCHS) this.fail(`the file has more than ${MOST_EPOCHS} epochs`);
    let usableSet = 0;
    for (let index = 0; index < GPS_SATELLITES; index++) {
      // Clearing the lowest bit leaves another.
      if ((this.bands[index] & (this.bands[index] - 1)) !== 0) usableSet |= 1 << index;
    }
    this.bands.fill(0);
    const timeMs = toGpsClock(tagMs, header.timeSystem);
    const usableSatellites = countSatellites(usableSet);
    this.epochs.push({ timeMs, nominalMs: timeMs, start, end, satellites: count, usableSatellites, usableSet, header });
  }
}

/** RINEX 2.12 names the civil signals on L1 and L2 by letters. */
const LETTERED_BANDS: Record<string, number> = { A: 1, B: 1, C: 2, D: 2 };

function bandOf(type: string): number {
  const digit = type.charCodeAt(1) - 48;
  return digit <= 9 ? digit : (LETTERED_BANDS[type[1]] ?? 1);
}
