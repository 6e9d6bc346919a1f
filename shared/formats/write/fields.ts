// Numbers and text as the fields of a line.

const POWERS_OF_TEN = Array.from({ length: 12 }, (_, power) => 10 ** power);
const ZEROS = POWERS_OF_TEN.map((_, length) => '0'.repeat(length));
const BLANKS = Array.from({ length: 20 }, (_, length) => ' '.repeat(length));

/** Hector reads a line into 80 bytes, and the key takes some. */
const MOST_HEADER_BYTES = 64;

/** As `toFixed`, but faster and never "-0.0". */
export function decimal(value: number, decimals: number): string {
  if (Number.isNaN(value)) return 'NaN';
  const size = Math.abs(value);
  let whole = Math.floor(size);
  let fraction = Math.round((size - whole) * POWERS_OF_TEN[decimals]);
  if (fraction === POWERS_OF_TEN[decimals]) [whole, fraction] = [whole + 1, 0];
  const signed = value < 0 && whole + fraction > 0 ? `-${whole}` : `${whole}`;
  if (decimals === 0) return signed;
  const digits = `${fraction}`;
  return `${signed}.${ZEROS[decimals - digits.length]}${digits}`;
}

/** A blank and then the number, right-aligned. One that is too wide moves the rest of the line, and stays apart. */
export function field(value: number, width: number, decimals: number): string {
  const text = decimal(value, decimals);
  return BLANKS[1 + Math.max(0, width - text.length)] + text;
}

/** Text that stays on its header line, and within what other programs read of one. */
export function headerText(text: string): string {
  const line = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  const { read } = new TextEncoder().encodeInto(line, new Uint8Array(MOST_HEADER_BYTES));
  return line.slice(0, read).trimEnd();
}

/** Leaves out the lines that a series has nothing for. */
export function headerOf(lines: readonly (string | null)[]): string {
  return lines.map((line) => (line ? `${line}\n` : '')).join('');
}
