// Compact RINEX gives each quantity as an arc: a first value, then differences of rising order up to the arc's own.
import { BLANK, ZERO } from '../rinex/bytes';

export const AMPERSAND = 38;
const MINUS = 45;
const MOST_ORDER = 5;
const STRIDE = MOST_ORDER + 1;
/** Up to here, sums of whole numbers are exact. */
const LARGEST = 1e15;
const NO_ARC = -1;

/** The arcs of one satellite's observation types, or the single arc of the clock. */
export class Arcs {
  /** Why `read` gave up. */
  fault = '';
  /** For each arc, its value and then its differences. */
  private readonly differences: Float64Array;
  private readonly orders: Int8Array;
  private readonly reached: Int8Array;

  constructor(readonly count: number) {
    this.differences = new Float64Array(STRIDE * count);
    this.orders = new Int8Array(count).fill(NO_ARC);
    this.reached = new Int8Array(count);
  }

  forget(): void {
    this.orders.fill(NO_ARC);
  }

  has(arc: number): boolean {
    return this.orders[arc] !== NO_ARC;
  }

  valueOf(arc: number): number {
    return this.differences[STRIDE * arc];
  }

  /** Moves each arc on by its field of the line. Returns where the text after the fields starts, or -1 for a fault. */
  read(bytes: Uint8Array, start: number, end: number): number {
    const { count, differences, orders, reached } = this;
    let at = start;
    for (let arc = 0; arc < count; arc++, at++) {
      if (at >= end || bytes[at] === BLANK) {
        orders[arc] = NO_ARC;
        continue;
      }
      let order = 0;
      if (at + 1 < end && bytes[at + 1] === AMPERSAND) {
        const stated = bytes[at] - ZERO;
        if (stated < 0 || stated > MOST_ORDER)
          return this.refuse(arc, `starts an arc whose order is not 0 to ${MOST_ORDER}`);
        orders[arc] = stated;
        at += 2;
      } else if (orders[arc] === NO_ARC) {
        return this.refuse(arc, 'continues an arc that has not started');
      } else {
        order = Math.min(reached[arc] + 1, orders[arc]);
      }
      reached[arc] = order;

      const isNegative = at < end && bytes[at] === MINUS;
      if (isNegative) at++;
      const firstDigit = at;
      let value = 0;
      for (; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit < 0 || digit > 9) break;
        value = 10 * value + digit;
      }
      if (at === firstDigit || (at < end && bytes[at] !== BLANK)) return this.refuse(arc, 'is not a whole number');
      if (value > LARGEST) return this.refuse(arc, 'is too large');
      if (isNegative) value = -value;

      // d[m] = the number read; then d[j] += d[j + 1], for j = m − 1 down to 0
      const first = STRIDE * arc;
      differences[first + order] = value;
      for (let index = first + order - 1; index >= first; index--) {
        value += differences[index];
        differences[index] = value;
      }
    }
    return at;
  }

  private refuse(arc: number, cause: string): number {
    this.fault = `field ${arc + 1} ${cause}`;
    return -1;
  }
}

/** Applies a text difference: a blank keeps the old character, & makes a blank, and anything else replaces it. */
export function applyDifference(text: Uint8Array, bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte !== BLANK) text[at - start] = byte === AMPERSAND ? BLANK : byte;
  }
}
