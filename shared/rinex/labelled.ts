/** A header line of RINEX or ANTEX. */
export function labelled(content: string, label: string): string {
  return `${content.padEnd(60)}${label.padEnd(20)}\n`;
}
