import { PACKED_LENGTH } from '../../geodesy/covariance';
import type { Columns } from '../../series/series';
import type { Observation } from '../network/observations';
import type { Correction } from './common-innovation';

/** Where each part of a row starts. All but the epoch hold north, east and up. */
export const ROW = { epochMs: 0, positionMm: 1, varianceMm2: 4, commonShift: 7, commonLeft: 10, length: 13 } as const;

export const GROWTH_ROWS = 256;

/** A station's last epochs, with what the network said of each. The live filter is a function of these alone. */
export class History {
  length: number;
  private numbers: Float64Array;
  private unchangedRows: number;

  /** Takes the numbers over with no copy, and the room behind them in their buffer. */
  constructor(saved: Float64Array) {
    this.numbers = new Float64Array(saved.buffer, saved.byteOffset);
    this.length = saved.length / ROW.length;
    this.unchangedRows = this.length;
  }

  /** The numbers are no copy, and hold until the next epoch. */
  save(): { history: Float64Array; unchangedRows: number } {
    const { unchangedRows } = this;
    this.unchangedRows = this.length;
    return { history: this.numbers.subarray(0, this.length * ROW.length), unchangedRows };
  }

  at(index: number, field: number): number {
    return this.numbers[index * ROW.length + field];
  }

  epochMs(index: number): number {
    return this.at(index, ROW.epochMs);
  }

  add(epochMs: number, { positionMm, varianceMm2 }: Omit<Observation, 'station'>): void {
    const start = this.length++ * ROW.length;
    if (start + ROW.length > this.numbers.length) {
      const grown = new Float64Array(start + GROWTH_ROWS * ROW.length);
      grown.set(this.numbers);
      this.numbers = grown;
    }
    this.numbers[start + ROW.epochMs] = epochMs;
    this.numbers.set(positionMm, start + ROW.positionMm);
    this.numbers.set(varianceMm2, start + ROW.varianceMm2);
    this.correct(this.length - 1, null);
  }

  correct(index: number, correction: Correction | null): void {
    this.unchangedRows = Math.min(this.unchangedRows, index);
    for (let c = 0; c < 3; c++) {
      this.numbers[index * ROW.length + ROW.commonShift + c] = correction?.shift[c] ?? 0;
      this.numbers[index * ROW.length + ROW.commonLeft + c] = correction?.left[c] ?? 1;
    }
  }

  keepLast(epochs: number): void {
    const dropped = Math.max(0, this.length - epochs);
    this.numbers.copyWithin(0, dropped * ROW.length, this.length * ROW.length);
    this.length -= dropped;
    if (dropped > 0) this.unchangedRows = 0;
  }

  /** The first row that is not before a time. */
  indexAtOrAfter(epochMs: number): number {
    let index = this.length;
    while (index > 0 && this.epochMs(index - 1) >= epochMs) index--;
    return index;
  }

  /** A copy of the rows from `start` on. */
  columns(start = 0): Columns {
    const length = this.length - start;
    const [epochsMs, positionsMm, covariancesMm2] = [1, 3, PACKED_LENGTH].map(
      (width) => new Float64Array(width * length),
    );
    for (let row = 0; row < length; row++) {
      epochsMs[row] = this.epochMs(start + row);
      for (let c = 0; c < 3; c++) {
        positionsMm[3 * row + c] = this.at(start + row, ROW.positionMm + c);
        covariancesMm2[PACKED_LENGTH * row + c] = this.at(start + row, ROW.varianceMm2 + c);
      }
    }
    return { epochsMs, positionsMm, covariancesMm2 };
  }
}
