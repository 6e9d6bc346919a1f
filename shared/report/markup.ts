// All of the report is written with `html`, which escapes whatever is put into it but its own results.
import { html as template } from 'hono/html';
import type { HtmlEscapedString } from 'hono/utils/html';

export type Markup = HtmlEscapedString;
export type Content = Markup | string | number | boolean | null | undefined | readonly Content[];

/** Hono's gives a promise only when it is handed one. Booleans and null write nothing. */
export const html = template as (strings: TemplateStringsArray, ...values: Content[]) => Markup;

export interface Column<Row> {
  readonly title: string;
  /** `text` may wrap; the others stay on one line. */
  readonly style?: 'number' | 'text' | 'code';
  cellOf(row: Row): Content;
}

/** `below` is what goes under a row, across the whole table. */
export function table<Row>(
  name: string,
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  below?: (row: Row) => Content,
): Markup {
  const classOf = ({ style }: Column<Row>): Content => style && html` class="${style}"`;
  const rowOf = (row: Row): Markup => {
    const under = below?.(row);
    const cells = columns.map((column) => html`<td${classOf(column)}>${column.cellOf(row)}</td>`);
    return html`<tr>${cells}</tr>${under && html`<tr class="below"><td colspan="${columns.length}">${under}</td></tr>`}\n`;
  };
  const headings = columns.map((column) => html`<th scope="col"${classOf(column)}>${column.title}</th>`);
  return html`<table aria-label="${name}"><thead><tr>${headings}</tr></thead><tbody>\n${rows.map(rowOf)}</tbody></table>\n`;
}

export type Fact = readonly [name: string, value: Content];

/** Those with no value are left out. */
export function facts(list: readonly Fact[]): Markup {
  return html`<dl>${list.map(([name, value]) => Boolean(value) && html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>\n`;
}
