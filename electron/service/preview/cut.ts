// A file's first rows cut into fields, whether or not any reader knows what they mean.
import { looksLikeData, Rows, separatorOf } from '../../../shared/formats/text/rows';
import type { TextFile } from '../../../shared/formats/text/text-file';

const SAMPLED_ROWS = 100;
const SHOWN_BYTES = 400;
const [LF, CR] = [10, 13];

export interface Cut {
  /** Of the line above the rows, if it has one for each field. */
  readonly labels: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function cutOf(file: TextFile): Cut {
  const at = file.head.findIndex(looksLikeData);
  if (at < 0) return { labels: [], rows: file.head.map(({ text }) => [text]) };
  const separator = separatorOf(file.head[at].text);
  const rows = file.head
    .filter(looksLikeData)
    .slice(0, SAMPLED_ROWS)
    .map((line) => Rows.fieldsOf(file, line, separator));
  const above = at > 0 ? Rows.fieldsOf(file, file.head[at - 1], separator) : [];
  return { labels: above.length === widthOf(rows) ? above : [], rows };
}

export function widthOf(rows: Cut['rows']): number {
  return Math.max(0, ...rows.map(({ length }) => length));
}

/** The text of the line that an error names. */
export function lineNamedIn(fault: string, file: TextFile): string | null {
  const wanted = Number(/^line (\d+)/.exec(fault)?.[1]);
  const { bytes } = file;
  for (let start = 0, line = 1; line <= wanted && start < bytes.length; line++) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
    if (line === wanted) return file.decode(start, Math.min(end, start + SHOWN_BYTES));
    start = file.startOfNextLine(end);
  }
  return null;
}
