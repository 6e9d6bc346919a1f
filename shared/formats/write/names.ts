// Station names where a format or a file system does not take any text.
import { quote } from '../../errors';
import { headerText } from './fields';
import type { Writing } from './writer';

const MOST_WORD_CHARACTERS = 32;
const CODE_CHARACTERS = 4;
/** Devices on Windows, whatever the extension. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** Each name as one word of letters, digits, "_" and "-". No two differ by letter case alone. */
export function wordsOf(stations: readonly string[]): string[] {
  const plain = stations.map((station) =>
    [...station.normalize('NFC').replace(/^-|[^\p{L}\p{N}_-]/gu, '_')].slice(0, MOST_WORD_CHARACTERS).join(''),
  );
  // A name that needs no change keeps itself.
  const taken = new Set(plain.filter((word, rank) => word === stations[rank]).map((word) => word.toUpperCase()));
  return plain.map((stem, rank) => {
    if (stem === stations[rank]) return stem;
    let word = stem;
    for (let number = 2; taken.has(word.toUpperCase()); number++) word = `${stem}_${number}`;
    taken.add(word.toUpperCase());
    return word;
  });
}

export function fileNameOf(word: string, ending: string): string {
  return DEVICE.test(word) && ending.startsWith('.') ? `${word}_${ending}` : word + ending;
}

/** For a column that is meant for a four-character code. Cutting a name to that could merge two stations. */
export function codeOf({ series, word, warn }: Writing): string {
  if (word !== series.station) warn(`the name is written as ${word}`);
  if (word.length > CODE_CHARACTERS) warn('the name is longer than the four characters that other programs may expect');
  return word;
}

/** For a header line. */
export function nameOf({ series, warn }: Writing): string {
  const name = headerText(series.station);
  if (name !== series.station) warn(`the name is written as ${quote(name)}`);
  return name;
}
