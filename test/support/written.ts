import { filesOf, writerOf } from '../../shared/formats/write/conversion';
import { offsetsOf } from '../../shared/formats/write/offsets';

export const CREATED_MS = Date.UTC(2025, 1, 3, 4, 5, 6);

/** The text of each of a series' files by its name, that of the first, and the warnings. */
export function written(series, format, { frame = 'local', events = [] } = {}) {
  const { files, warnings } = filesOf([series], writerOf(format, frame), (one) => offsetsOf(one, events), CREATED_MS);
  const texts = Object.fromEntries(files.map(({ name, lines }) => [name, [...lines].join('')]));
  return { texts, text: Object.values(texts)[0], warnings };
}

/** The fields of each line that has a digit at the start of its first or second. */
export const rowsOf = (text) =>
  text
    .split('\n')
    .filter((line) => /^ \d|^\d{4}|^\S+ +\d\d[A-Z]{3}/.test(line))
    .map((line) => line.trim().split(/ +/));

export const offsetsIn = (text) => [...text.matchAll(/^# offset (\S+)/gm)].map(([, time]) => Number(time));
