// Hatanaka's Compact RINEX: 1.0 holds RINEX 2, and 3.0 holds RINEX 3 or 4.
// Each epoch is an epoch line, a clock line and a line for each satellite, all as differences from the epoch before.
import { quote } from '../errors';
import { MAX_LINE_BYTES } from '../formats/limits';
import { BLANK, ByteWriter, END_OF_TEXT, textOf, trimmedEnd, withoutByteOrderMark } from '../rinex/bytes';
import { isSatellite, layoutOf, RINEX_2, RINEX_3, readEpochLine } from '../rinex/epoch-line';
import { BAD_TYPE_COUNT, EVERY_SYSTEM, isTypeCount, LABELS, readRecord, typeCountOf } from '../rinex/header-records';
import { LineReader } from '../rinex/lines';
import { AMPERSAND, Arcs, applyDifference } from './arcs';
import { writeEpoch, writeObservations } from './rinex-output';

const OPENINGS = ['1.0', '3.0'].map((version) => `${version.padEnd(20)}COMPACT RINEX FORMAT`);
const MOST_EMPTY_LINES = 200;

interface Satellite {
  readonly arcs: Arcs;
  readonly flags: Uint8Array;
  /** The number of the last epoch that had it. */
  seenAt: number;
}

/** By the first line, or by as much of it as the file has. */
export function isHatanaka(start: Uint8Array): boolean {
  const text = withoutByteOrderMark(textOf(start, 0, 100));
  const isOpening = (opening: string) => text.startsWith(opening) || (text.length > 3 && opening.startsWith(text));
  return OPENINGS.some(isOpening) || /^.*CRINEX VERS/.test(text);
}

export class HatanakaDecoder extends LineReader {
  readonly output = new ByteWriter();
  private due: 'version' | 'program' | 'header' | 'epoch' | 'clock' | 'satellite' | 'event' | 'nothing' = 'version';
  private layout = RINEX_2;
  private readonly typeCounts = new Map<string, number>();
  private readonly epochLine = new Uint8Array(MAX_LINE_BYTES).fill(BLANK);
  /** Zero when the next epoch line must be a full one. */
  private epochLength = 0;
  private epochNumber = 0;
  /** The satellites or event lines of this epoch, and how many of them are read. */
  private count = 0;
  private done = 0;
  private readonly clock = new Arcs(1);
  private readonly satellites = new Map<number, Satellite>();
  /** Empty lines where an epoch is due repeat its time, unless the file ends with them. */
  private emptyLines = 0;

  finish(): void {
    const rest = this.unfinishedLine;
    if (this.due === 'nothing' || (this.due === 'epoch' && (rest.length === 0 || rest[0] === END_OF_TEXT))) return;
    const part = ['version', 'program', 'header'].includes(this.due) ? 'the header' : 'an epoch';
    this.fail(`the Hatanaka data end inside ${part}; the file is cut short`, this.lineNumber + Math.sign(rest.length));
  }

  protected readLine(bytes: Uint8Array, start: number, end: number): void {
    if (this.due === 'epoch' && trimmedEnd(bytes, start, end) === start) {
      if (++this.emptyLines > MOST_EMPTY_LINES) this.fail('an epoch is due, but there are only empty lines');
      return;
    }
    for (; this.emptyLines > 0 && bytes[start] !== END_OF_TEXT; this.emptyLines--) this.decodeLine(bytes, 0, 0);
    this.decodeLine(bytes, start, end);
  }

  private decodeLine(bytes: Uint8Array, start: number, end: number): void {
    const { due } = this;
    if (due === 'satellite') this.readSatellite(bytes, start, end);
    else if (due === 'epoch') this.readEpoch(bytes, start, end);
    else if (due === 'clock') this.readClock(bytes, start, end);
    else if (due === 'version') this.readVersion(textOf(bytes, start, end));
    else if (due === 'program') this.due = 'header';
    else if (due !== 'nothing') this.copyRecord(textOf(bytes, start, end));
  }

  private readVersion(line: string): void {
    const version = withoutByteOrderMark(line).slice(0, 20).trim();
    if (version !== '1.0' && version !== '3.0') {
      this.fail(`Compact RINEX version ${quote(version)} cannot be read, only 1.0 and 3.0`);
    }
    this.layout = version === '1.0' ? RINEX_2 : RINEX_3;
    this.typeCounts.clear();
    this.epochLength = 0;
    this.due = 'program';
  }

  /** A line of the header or of an event. */
  private copyRecord(line: string): void {
    this.output.writeText(line);
    this.output.endLine();
    const record = readRecord(line, this.lineNumber);
    if (record.label === LABELS.version && layoutOf(Number.parseFloat(line)) !== this.layout) {
      this.fail('this version of RINEX does not go with the Compact RINEX version of the first line');
    }
    const stated = typeCountOf(record);
    if (stated) {
      if (!isTypeCount(stated.count)) this.fail(BAD_TYPE_COUNT);
      this.typeCounts.set(stated.system, stated.count);
      this.satellites.clear();
    }
    if (this.due === 'header' ? record.label === LABELS.end : ++this.done === this.count) this.due = 'epoch';
  }

  private readEpoch(bytes: Uint8Array, start: number, end: number): void {
    const { layout, epochLine } = this;
    const first = start < end ? bytes[start] : BLANK;
    const isFull = first === (layout === RINEX_2 ? AMPERSAND : layout.mark);
    if (!isFull && first !== BLANK) {
      if (first === END_OF_TEXT) this.due = 'nothing';
      // Files that were joined end to end have a header in the middle.
      else if (isHatanaka(bytes.subarray(start, end))) this.readVersion(textOf(bytes, start, end));
      // In version 3.0, & starts a line that is reserved for later use.
      else if (first !== AMPERSAND) this.fail(`an epoch line is due, not ${quote(textOf(bytes, start, end))}`);
      return;
    }
    if (isFull) {
      epochLine.fill(BLANK);
      this.epochLength = 0;
      // No satellite was seen at the number that is passed over, so each starts afresh.
      this.epochNumber++;
    } else if (this.epochLength === 0) {
      this.fail('a full epoch line is due, not a difference');
    }
    applyDifference(epochLine, bytes, start, end);
    this.epochLength = Math.max(this.epochLength, end - start);
    const epoch = readEpochLine(epochLine, 0, this.epochLength, layout);
    if (!epoch || (epoch.flag > 1 && !isFull)) {
      this.fail(`the epoch line is garbled: ${quote(textOf(epochLine, 0, this.epochLength))}`);
    }
    this.epochNumber++;
    this.count = epoch.count;
    this.done = 0;
    if (epoch.flag <= 1) {
      this.due = 'clock';
      return;
    }
    this.output.write(epochLine.subarray(0, this.epochLength));
    this.output.endLine();
    this.epochLength = 0;
    this.due = epoch.count > 0 ? 'event' : 'epoch';
  }

  private readClock(bytes: Uint8Array, start: number, end: number): void {
    const last = trimmedEnd(bytes, start, end);
    const after = this.clock.read(bytes, start, last);
    if (after < last) this.fail(`the clock line is garbled: ${quote(textOf(bytes, start, end))}`);
    if (!writeEpoch(this.output, this.epochLine, this.count, this.clock, this.layout)) {
      this.fail('the clock offset is too large for RINEX; the file is damaged');
    }
    this.due = this.count > 0 ? 'satellite' : 'epoch';
  }

  private readSatellite(bytes: Uint8Array, start: number, end: number): void {
    const { output, epochLine, layout } = this;
    const at = layout.satellites + 3 * this.done;
    const { arcs, flags } = this.satelliteAt(at);
    const flagsStart = arcs.read(bytes, start, end);
    if (flagsStart < 0) this.failAt(at, arcs.fault);
    const flagsEnd = trimmedEnd(bytes, flagsStart, end);
    if (flagsEnd - flagsStart > flags.length) this.failAt(at, `there are more fields than its ${arcs.count} types`);
    applyDifference(flags, bytes, flagsStart, flagsEnd);
    if (layout !== RINEX_2) {
      output.reserve(3);
      for (let index = 0; index < 3; index++) output.bytes[output.length++] = epochLine[at + index];
    }
    if (!writeObservations(output, arcs, flags, layout)) this.failAt(at, 'a value is too large for RINEX');
    if (++this.done === this.count) this.due = 'epoch';
  }

  /** The state of the satellite that the epoch line names there. It lasts only from one epoch to the next. */
  private satelliteAt(at: number): Satellite {
    const { epochLine, epochNumber } = this;
    const id = (epochLine[at] << 16) | (epochLine[at + 1] << 8) | epochLine[at + 2];
    let satellite = this.satellites.get(id);
    if (!satellite) {
      if (!isSatellite(epochLine, at)) this.failAt(at, 'the epoch line names no such satellite');
      const count = this.typeCounts.get(this.layout === RINEX_2 ? EVERY_SYSTEM : textOf(epochLine, at, at + 1));
      if (!count) this.failAt(at, 'the header gives no observation types for it');
      satellite = { arcs: new Arcs(count), flags: new Uint8Array(2 * count), seenAt: -1 };
      this.satellites.set(id, satellite);
    }
    if (satellite.seenAt === epochNumber) this.failAt(at, 'the epoch line lists it twice');
    if (satellite.seenAt !== epochNumber - 1) {
      satellite.arcs.forget();
      satellite.flags.fill(BLANK);
    }
    satellite.seenAt = epochNumber;
    return satellite;
  }

  private failAt(at: number, cause: string): never {
    this.fail(`the Hatanaka data of satellite ${quote(textOf(this.epochLine, at, at + 3))} are damaged: ${cause}`);
  }
}
