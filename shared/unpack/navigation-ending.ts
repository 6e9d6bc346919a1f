import { LABELS } from '../rinex/header-records';
import { TextEnding } from './text-ending';

/** GLONASS and SBAS give a state vector in four lines or more; the others give Kepler elements in eight or more. */
const STATE_VECTOR = { lines: 4, systems: 'RS', rinex2FileTypes: 'GH' };
const KEPLER_LINES = 8;
const NUMBER_WIDTH = 19;

/** A RINEX navigation file ends with a whole record. */
export class NavigationEnding extends TextEnding {
  private first = '';
  private last = '';
  private isInHeader = true;
  private linesDue = 0;
  private system = '';
  /** By system, the shortest line that has closed a record. */
  private readonly closingLengths = new Map<string, number>();

  protected readText(line: string): void {
    this.first ||= line;
    if (this.isInHeader) this.isInHeader = !line.endsWith(LABELS.end);
    else if (line === '' || line.startsWith('   ')) this.linesDue--;
    else this.openRecord(line);
    this.last = line;
  }

  private openRecord(opening: string): void {
    const { closingLengths, system } = this;
    closingLengths.set(system, Math.min(this.last.length, closingLengths.get(system) ?? Infinity));
    this.system = opening[0].replace(/[ \d]/, ' ');
    this.linesDue = this.leastLines(opening) - 1;
  }

  private leastLines(opening: string): number {
    // RINEX 4 announces each record in a line of its own.
    if (opening.startsWith('>')) return 2;
    const { lines, systems, rinex2FileTypes } = STATE_VECTOR;
    const isVector = /^[A-Z]/.test(opening) ? systems.includes(opening[0]) : rinex2FileTypes.includes(this.first[20]);
    return isVector ? lines : KEPLER_LINES;
  }

  protected fault(lacksLineEnd: boolean): string | null {
    if (this.isInHeader) return 'inside its header';
    if (this.linesDue > 0) return 'inside a record';
    const indent = Number.parseFloat(this.first) < 3 ? 3 : 4;
    const { length } = this.last;
    const isWholeLine = (length - indent) % NUMBER_WIDTH === 0 && length >= (this.closingLengths.get(this.system) ?? 0);
    return lacksLineEnd && !isWholeLine ? 'inside a line' : null;
  }
}
