import { quote } from '../errors';
import { BLANK, END_OF_TEXT, LF, textOf, trimmedEnd, withoutByteOrderMark } from './bytes';
import {
  CYCLE_SLIP_FLAG,
  type EpochLine,
  FIELD_WIDTH,
  FIELDS_A_LINE,
  isSatellite,
  layoutOf,
  RINEX_2,
  readEpochLine,
  SATELLITES_A_LINE,
  VALUE_WIDTH,
} from './epoch-line';
import { amendHeader, type ObservationHeader, readHeader, typesOf } from './header';
import { type HeaderRecord, LABELS, readRecord } from './header-records';
import { LineReader } from './lines';

const MOST_HEADER_LINES = 10_000;
const GPS = 71;

/** A satellite as one number: 100 × the code of its system's letter + its PRN. A blank letter means GPS. */
function satelliteAt(bytes: Uint8Array, at: number): number {
  // The low four bits of a digit are its value, and those of a blank are 0.
  return 100 * (bytes[at] === BLANK ? GPS : bytes[at]) + 10 * (bytes[at + 1] & 15) + (bytes[at + 2] & 15);
}

export function systemOf(satellite: number): string {
  return String.fromCharCode(Math.floor(satellite / 100));
}

/** Follows the structure of a RINEX observation file, line by line. A subclass takes from it what it needs. */
export class EpochWalker extends LineReader {
  private due: 'header' | 'epoch' | 'satellites' | 'observations' | 'event';
  private records: HeaderRecord[] = [];
  private epoch: EpochLine = { tagMs: Number.NaN, flag: 0, count: 0 };
  private epochOffset = 0;
  private epochLineNumber = 0;
  /** In RINEX 2 all are listed first; later versions name each on its own line. */
  private satellites: number[] = [];
  private satellitesDone = 0;
  private fieldsDone = 0;

  /** With a header, the text starts at an epoch. `header` is then always the one in force. */
  constructor(
    name: string,
    protected header?: ObservationHeader,
  ) {
    super(name);
    this.due = header ? 'epoch' : 'header';
  }

  /** A line's fields, from `start` to `end`, of which the first is that of type number `firstType`. */
  protected onFields?(satellite: number, firstType: number, bytes: Uint8Array, start: number, end: number): void;
  /** After the last line of an epoch of observations, with its place in the text. */
  protected onEpoch?(epoch: EpochLine, header: ObservationHeader, start: number, end: number): void;
  protected onHeader?(header: ObservationHeader): void;

  /** Call it after the last chunk. Says where the text is cut short, if that shows. */
  finish(): { line: number; inside: 'its header' | 'an epoch' | 'a line' } | null {
    const rest = this.unfinishedLine;
    const isBlank = rest.every((byte) => byte <= BLANK);
    if (!isBlank && this.isWholeLastLine(rest)) this.push(Uint8Array.of(LF));
    else if (!isBlank && this.due === 'epoch') return { line: this.lineNumber + 1, inside: 'a line' };
    if (this.due === 'epoch') return null;
    const line = this.lineNumber + (this.unfinishedLine.length > 0 ? 1 : 0);
    return { line, inside: this.due === 'header' ? 'its header' : 'an epoch' };
  }

  /** Whether a line that lacks only its line end closes the header, an event or an epoch. */
  private isWholeLastLine(line: Uint8Array): boolean {
    const { due, epoch, header } = this;
    if (due === 'header' || !header) return readRecord(textOf(line), 0).label === LABELS.end;
    if (due === 'event') return this.records.length === epoch.count - 1 && readRecord(textOf(line), 0).label !== '';
    if (due !== 'observations' || this.satellitesDone < epoch.count - 1) return false;
    const fields = typesOf(header, textOf(line, 0, 1)).length - this.fieldsDone;
    return line.length >= (header.version < 3 ? 0 : 3) + FIELD_WIDTH * (fields - 1) + VALUE_WIDTH;
  }

  protected readLine(bytes: Uint8Array, start: number, end: number): void {
    const { due, header } = this;
    if (due === 'header' || !header) this.readHeaderLine(textOf(bytes, start, end));
    else if (due === 'observations') this.readObservations(header, bytes, start, end);
    else if (due === 'epoch') this.readEpoch(header, bytes, start, end);
    else if (due === 'satellites') this.readSatellites(bytes, start, end);
    else this.readEventLine(header, textOf(bytes, start, end));
  }

  private readHeaderLine(text: string): void {
    if (text.trim() === '') return;
    const record = readRecord(withoutByteOrderMark(text), this.lineNumber);
    if (this.records.push(record) > MOST_HEADER_LINES) {
      this.fail(`there is no ${LABELS.end} within ${MOST_HEADER_LINES} lines`);
    }
    if (record.label !== LABELS.end) return;
    this.header = readHeader(this.records, this.name);
    this.due = 'epoch';
    this.onHeader?.(this.header);
  }

  private readEpoch(header: ObservationHeader, bytes: Uint8Array, start: number, end: number): void {
    const epoch = readEpochLine(bytes, start, end, layoutOf(header.version));
    if (!epoch) {
      this.readBetweenEpochs(textOf(bytes, bytes[start] === END_OF_TEXT ? start + 1 : start, end));
      return;
    }
    this.epoch = epoch;
    this.epochOffset = this.lineOffset;
    this.epochLineNumber = this.lineNumber;
    this.satellites = [];
    this.satellitesDone = 0;
    this.records = [];
    if (epoch.count === 0) this.endEpoch(header);
    else if (epoch.flag > 1 && epoch.flag < CYCLE_SLIP_FLAG) this.due = 'event';
    else if (header.version < 3) this.readSatellites(bytes, start, end);
    else this.due = 'observations';
  }

  /** Files that were joined end to end have a header in the middle. */
  private readBetweenEpochs(text: string): void {
    if (text.trim() === '') return;
    if (readRecord(text, 0).label !== LABELS.version) this.fail(`an epoch line is due, not ${quote(text)}`);
    this.records = [];
    this.due = 'header';
    this.readHeaderLine(text);
  }

  private readSatellites(bytes: Uint8Array, start: number, end: number): void {
    const listed = Math.min(SATELLITES_A_LINE, this.epoch.count - this.satellites.length);
    for (let index = 0, at = start + RINEX_2.satellites; index < listed; index++, at += 3) {
      if (at + 3 > end || !isSatellite(bytes, at)) this.failForSatellite(this.satellites.length);
      this.satellites.push(satelliteAt(bytes, at));
    }
    this.due = this.satellites.length < this.epoch.count ? 'satellites' : 'observations';
  }

  private readObservations(header: ObservationHeader, bytes: Uint8Array, start: number, end: number): void {
    const isObserved = this.epoch.flag !== CYCLE_SLIP_FLAG;
    if (header.version < 3) {
      const last = trimmedEnd(bytes, start, Math.min(end, start + FIELDS_A_LINE * FIELD_WIDTH));
      if (isObserved) this.onFields?.(this.satellites[this.satellitesDone], this.fieldsDone, bytes, start, last);
      this.fieldsDone += FIELDS_A_LINE;
      if (this.fieldsDone < typesOf(header, '').length) return;
      this.fieldsDone = 0;
    } else {
      if (start + 3 > end || !isSatellite(bytes, start)) this.failForSatellite(this.satellitesDone);
      if (isObserved) this.onFields?.(satelliteAt(bytes, start), 0, bytes, start + 3, end);
    }
    if (++this.satellitesDone === this.epoch.count) this.endEpoch(header);
  }

  private readEventLine(header: ObservationHeader, text: string): void {
    if (this.records.push(readRecord(text, this.lineNumber)) < this.epoch.count) return;
    this.header = amendHeader(header, this.records, this.name);
    this.due = 'epoch';
  }

  private endEpoch(header: ObservationHeader): void {
    this.due = 'epoch';
    if (this.epoch.flag <= 1) this.onEpoch?.(this.epoch, header, this.epochOffset, this.nextOffset);
  }

  private failForSatellite(found: number): never {
    this.fail(`the epoch of line ${this.epochLineNumber} announces ${this.epoch.count} satellites, but has ${found}`);
  }
}
