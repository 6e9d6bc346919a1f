import { COMPONENTS } from '../../geodesy/local-frame';
import { looksLikeData, Rows, SEPARATORS, type Separator } from '../text/rows';
import type { Line, TextFile } from '../text/text-file';
import { GEODETIC } from './column-names';
import { AXES, type Column, columnsOf, EPOCH_COLUMNS, hasColumn, settleColumns } from './columns';

export interface Heading {
  readonly line: Line;
  readonly separator: Separator;
  readonly columns: readonly Column[];
}

/** The line that names an epoch and a coordinate, wherever a title has pushed it. */
export function findHeading(file: TextFile): Heading | null {
  let best: Heading | null = null;
  for (const line of file.head) {
    // A title may mention a date and a direction too, so the search goes on until the data begin.
    if (best && looksLikeData(line)) break;
    for (const separator of SEPARATORS) {
      const labels = Rows.fieldsOf(file, line, separator);
      const columns = columnsOf(separator === ' ' ? withUnitsAttached(labels) : labels);
      const heading = { line, separator, columns };
      if (namesSeries(heading) && known(heading) > known(best)) best = heading;
    }
  }
  return best;
}

function known(heading: Heading | null): number {
  return heading?.columns.filter(({ name }) => name !== '-').length ?? 0;
}

/** One coordinate among many unknown words is more likely prose, or the height beside latitude and longitude. */
function namesSeries(heading: Heading): boolean {
  const columns = settleColumns(heading.columns);
  const coordinates = [...COMPONENTS, ...AXES, ...GEODETIC].filter((name) => hasColumn(columns, [name])).length;
  const isMostlyKnown = 2 * known(heading) > columns.length;
  return hasColumn(columns, EPOCH_COLUMNS) && coordinates >= (isMostlyKnown ? 1 : 2);
}

/** Between blanks, `North (mm)` arrives as two words. */
function withUnitsAttached(words: readonly string[]): string[] {
  const labels: string[] = [];
  for (const word of words) {
    if (labels.length > 0 && /^[([]/.test(word)) labels[labels.length - 1] += ` ${word}`;
    else labels.push(word);
  }
  return labels;
}

/** A cursor at the rows below a heading. */
export function rowsBelow(file: TextFile, { line, separator }: Pick<Heading, 'line' | 'separator'>): Rows {
  const start = file.startOfNextLine(file.endOfLine(line.start, line.number));
  return new Rows(file, separator, { number: line.number + 1, start });
}
