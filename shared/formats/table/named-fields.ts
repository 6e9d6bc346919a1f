// For formats whose fields have fixed names, by position or in a heading.
import { quote } from '../../errors';
import { parseEpoch } from '../text/dates';
import { Rows, SEPARATORS } from '../text/rows';
import type { TextFile } from '../text/text-file';
import type { Heading } from './heading';

export interface LabelledLine extends Pick<Heading, 'line' | 'separator'> {
  /** In upper case. */
  readonly labels: readonly string[];
}

/** The first line that has all of these labels, in any order and letter case. */
export function findLabels(file: TextFile, wanted: readonly string[]): LabelledLine | null {
  for (const line of file.head) {
    for (const separator of SEPARATORS) {
      const labels = Rows.fieldsOf(file, line, separator).map((label) => label.toUpperCase());
      if (wanted.every((label) => labels.includes(label))) return { line, separator, labels };
    }
  }
  return null;
}

/** Reads the present row's numbers by name, given the names in the order of the fields. */
export function numbersByName<Name extends string>(rows: Rows, names: readonly Name[]): (name: Name) => number {
  const fields = new Map(names.map((name, field) => [name, field]));
  return (name) => rows.number(fields.get(name) as number, name);
}

export function readDateAndTime(rows: Rows, dateField: number, timeField: number, name: string): number {
  const text = `${rows.text(dateField)} ${rows.text(timeField)}`;
  const epochMs = parseEpoch(text);
  return Number.isNaN(epochMs) ? rows.fail(`${name} ${quote(text)} is not one like 2024-12-05 12:00:00`) : epochMs;
}
