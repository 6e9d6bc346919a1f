export const percent = (items, holds) => `${((100 * items.filter(holds).length) / items.length).toFixed(0)}%`;

/** Prints as Markdown, ready for docs/method.md. */
export function printTable(heading, rows) {
  const lines = [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`${lines.join('\n')}\n`);
}
