// The form of an IGS site log: numbered sections of `label : value` lines. A line with no label continues a value.
//   4.2  Antenna Type             : AOAD/M_T        NONE
//        Date Installed           : 1995-10-03T08:00Z
import { quote } from '../../errors';
import { boundedLines } from '../bernese/lines';
import type { TextFile } from '../text/text-file';

export interface FormField {
  readonly line: number;
  /** Empty where the form's hint, such as "(multiple lines)", still stands. */
  value: string;
}

export interface FormSection {
  /** Such as "4.2", "4.x" for a template, or "4." for a chapter's heading. */
  readonly number: string;
  readonly line: number;
  /** By the label's letters alone, in lower case. */
  readonly fields: Map<string, FormField>;
}

const NUMBERED = /^(\d\d?\.(?:[\dx]+\.?){0,2})\s*(?=[a-z])/i;
const HINT = /^\((?!\d{4}-).*\)$/;
/** From here on come addresses and drawings. */
const FIRST_UNREAD_CHAPTER = 11;
/** The longest remarks of real logs have a few hundred characters. */
const LONGEST_VALUE = 2000;

export function readForm(file: TextFile): FormSection[] {
  const sections: FormSection[] = [{ number: '', line: 1, fields: new Map() }];
  let field: FormField | null = null;
  let lastLine = 1;
  for (const { number: line, text: padded } of boundedLines(file)) {
    const text = padded.trim();
    lastLine = line;
    // A remark that runs on without its colon may begin with a number too, but stands far to the right.
    const numbered = /^ {20}/.test(padded) ? null : NUMBERED.exec(text);
    if (numbered) {
      if (Number.parseInt(numbered[1], 10) >= FIRST_UNREAD_CHAPTER) return checkedEnd(file, sections, line);
      sections.push({ number: numbered[1].toLowerCase(), line, fields: new Map() });
    }
    const colon = text.indexOf(':');
    if (colon < 0) continue;
    const label = text.slice(numbered?.[0].length ?? 0, colon).trim();
    const written = text.slice(colon + 1).trim();
    const value = HINT.test(written) ? '' : written;
    if (label === '') {
      if (field && field.value.length < LONGEST_VALUE) field.value = `${field.value} ${value}`.trim();
      continue;
    }
    const { number, fields } = sections[sections.length - 1];
    const key = label.toLowerCase().replace(/[^a-z]/g, '');
    field = { line, value };
    if (!fields.has(key)) fields.set(key, field);
    else if (key === 'dateinstalled' && /^[34]/.test(number)) {
      file.warn(line, `section ${number} has a second ${quote(label)}; an entry that lost its number is left out`);
    }
  }
  file.warn(lastLine, `the log ends before section ${FIRST_UNREAD_CHAPTER}, and may be cut short`);
  return sections;
}

function checkedEnd(file: TextFile, sections: FormSection[], end: number): FormSection[] {
  for (const { number, text } of boundedLines(file)) {
    if (number > end && /^\s*(Four|Nine) Character ID\s*:/i.test(text)) {
      file.fail(number, 'a second site log begins here; keep each log in a file of its own');
    }
  }
  return sections;
}
