// RINEX lines as CRX2RNX writes them: no zero before the point, and no trailing blanks.
import { BLANK, type ByteWriter, LF, trimmedEnd } from '../rinex/bytes';
import {
  type EpochLayout,
  FIELD_WIDTH,
  FIELDS_A_LINE,
  RINEX_2,
  SATELLITES_A_LINE,
  VALUE_WIDTH,
} from '../rinex/epoch-line';
import type { Arcs } from './arcs';

const MINUS = 45;
const BLANKS = 0x20202020;

/** The characters of 0 to 9999 as little-endian words, padded with that character. Zero itself is all padding. */
function fourDigits(padding: string): Int32Array {
  return Int32Array.from({ length: 10_000 }, (_, value) => {
    const text = String(value || '').padStart(4, padding);
    return text.charCodeAt(0) | (text.charCodeAt(1) << 8) | (text.charCodeAt(2) << 16) | (text.charCodeAt(3) << 24);
  });
}
const LEADING = fourDigits(' ');
const INNER = fourDigits('0');
/** A point is two before a zero in ASCII, so taking this from "0123" leaves ".123". */
const ZERO_TO_POINT = 2;

/** Writes a satellite's fields and ends the line. False when a value does not fit its 14 columns. */
export function writeObservations(output: ByteWriter, arcs: Arcs, flags: Uint8Array, layout: EpochLayout): boolean {
  output.reserve((FIELD_WIDTH + 1) * arcs.count + 1);
  const { bytes, view } = output;
  const isRinex2 = layout === RINEX_2;
  let at = output.length;
  for (let arc = 0; arc < arcs.count; arc++) {
    if (isRinex2 && arc > 0 && arc % FIELDS_A_LINE === 0) {
      at = trimmedEnd(bytes, 0, at);
      bytes[at++] = LF;
    }
    view.setInt32(at, BLANKS, true);
    if (arcs.has(arc)) {
      const thousandths = arcs.valueOf(arc);
      if (!(thousandths < 1e13 && thousandths > -1e12)) return false;
      // The columns are aabbbbcccc.ddd, in parts small enough for 32-bit arithmetic.
      const size = Math.abs(thousandths);
      const high = (size / 1e7) | 0;
      const low = (size - 1e7 * high) | 0;
      const a = (high / 10_000) | 0;
      const c = (low / 1000) | 0;
      if (a > 0) view.setInt16(at, LEADING[a] >> 16, true);
      view.setInt32(at + 2, a > 0 ? INNER[high - 10_000 * a] : LEADING[high], true);
      view.setInt32(at + 6, high > 0 ? INNER[c] : LEADING[c], true);
      view.setInt32(at + 10, INNER[low - 1000 * c] - ZERO_TO_POINT, true);
      if (thousandths < 0) {
        let sign = at;
        while (bytes[sign + 1] === BLANK) sign++;
        bytes[sign] = MINUS;
      }
    } else {
      view.setInt32(at + 4, BLANKS, true);
      view.setInt32(at + 8, BLANKS, true);
      view.setInt32(at + 12, BLANKS, true);
      // Compact RINEX 1.0 also forgets the flags of a missing value.
      if (isRinex2) flags[2 * arc] = flags[2 * arc + 1] = BLANK;
    }
    bytes[at + VALUE_WIDTH] = flags[2 * arc];
    bytes[at + VALUE_WIDTH + 1] = flags[2 * arc + 1];
    at += FIELD_WIDTH;
  }
  output.length = at;
  output.endLine();
  return true;
}

/** `line` is the epoch line of Compact RINEX, which lists all its satellites. False when the clock does not fit. */
export function writeEpoch(output: ByteWriter, line: Uint8Array, count: number, clock: Arcs, layout: EpochLayout) {
  const listEnd = layout.satellites + 3 * count;
  const firstEnd = Math.min(listEnd, layout.clock);
  output.write(line.subarray(0, firstEnd));
  if (clock.has(0)) {
    const { clockDecimals } = layout;
    const digits = String(Math.abs(clock.valueOf(0))).padStart(clockDecimals, '0');
    const text = `${clock.valueOf(0) < 0 ? '-' : ''}${digits.slice(0, -clockDecimals)}.${digits.slice(-clockDecimals)}`;
    if (text.length > clockDecimals + 3) return false;
    output.writeText(text.padStart(layout.clock + clockDecimals + 3 - firstEnd));
  }
  output.endLine();
  if (layout !== RINEX_2) return true;
  for (let at = firstEnd; at < listEnd; at += 3 * SATELLITES_A_LINE) {
    output.writeText(' '.repeat(layout.satellites));
    output.write(line.subarray(at, Math.min(listEnd, at + 3 * SATELLITES_A_LINE)));
    output.endLine();
  }
  return true;
}
