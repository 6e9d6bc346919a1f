// The lines among a table's rows that are none.
import { looksLikeData, type Rows } from '../text/rows';
import type { Column } from './columns';

/** A comment of RTKLIB or SINEX, or the end of a block such as -DATA. */
const MARKED = /^([%*]|[+-](?!nan|inf)[a-z]{3})/i;
const RULE = /^[-=_+|:,;\s]{3,}$/;

/** For a cursor before its first row. Also tells the header that a second pasted file brings along. */
export function skipperOf({ file, line }: Rows, columns: readonly Column[]): (rows: Rows) => boolean {
  const header = file.head.filter((above) => above.number <= line && !looksLikeData(above));
  const titles = new Set(header.map(({ text }) => text.trim()));
  // A station's name or a flag may begin with any mark.
  const startsWithText = columns[0].name === 'station' || columns[0].name === '-';
  return (rows) => {
    if (rows.looksNumeric()) return false;
    const text = rows.wholeLine();
    const isComment = MARKED.test(text) && !(startsWithText && rows.length === columns.length);
    return isComment || RULE.test(text) || titles.has(text);
  };
}
