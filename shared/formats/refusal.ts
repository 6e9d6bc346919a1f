// What to say of a file that no format takes.
import { InputError, quote } from '../errors';
import { parseEpoch } from './text/dates';
import { looksLikeData } from './text/rows';
import type { Line, TextFile } from './text/text-file';

export class UnknownFormat extends InputError {}

/** Files that lie among series, and have enough dates and coordinates to be taken for one. */
const LOOK_ALIKES = [
  { mark: /^\W*Sta\W+Lat\(deg\).*Dtbeg/i, what: "NGL's list of stations" },
  { mark: /^\s*Program\s*:\s*FODITS/i, what: 'a report of FODITS' },
];

export function refuseLookAlike(file: TextFile): void {
  for (const { mark, what } of LOOK_ALIKES) {
    const line = file.head.find(({ text }) => mark.test(text));
    if (line) throw new UnknownFormat(file.name, line.number, `this is ${what}, and no position series`);
  }
}

export function refuse(file: TextFile, formatNames: readonly string[]): never {
  const row = file.head.find(looksLikeData);
  const { number, text } = row ?? file.head[0];
  if (row && file.head.filter(looksLikeData).every(isBareTime)) {
    file.fail(number, 'the rows hold times but no coordinates, so this is no position series');
  }
  const advice = row
    ? 'If it is a plain table, give --columns (such as epoch,north,east,up,snorth,seast,sup) and --unit'
    : `Posun reads ${formatNames.join(', ')}, and solutions as SINEX, CRD with COV, or ADDNEQ2 output`;
  throw new UnknownFormat(file.name, number, `unknown format at ${quote(text.trim())}. ${advice}`);
}

function isBareTime({ text }: Line): boolean {
  return text.includes(':') && !Number.isNaN(parseEpoch(text.trim()));
}
