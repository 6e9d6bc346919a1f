// Bernese STA: five sections, each with a heading, column titles, a ruler of asterisks and rows.
import { quote } from '../../errors';
import { toIso } from '../../geodesy/time';
import { parseEpoch } from '../text/dates';
import type { Line, TextFile } from '../text/text-file';
import { decimalText, exactText, freeText, headLines, isRule, readHead } from './head';
import { boundedLines, isBlank, withoutTabs } from './lines';
import { type Sta, type StaField, type StaSection, staSections } from './sta-types';

export type { Sta, StaConstraint, StaEntry, StaEquipment, StaMarker, StaRenaming } from './sta-types';

type Value = string | number | null;
type Row = Record<string, Value>;

export const NO_STA_ENTRIES = { renamings: [], equipment: [], problems: [], constraints: [], markers: [] } as const;

const SHIFTED = 'the row may have left its columns';
const HEADING = /^\s*TYPE\s00([1-5])\s*:/i;
/** A flag, a date or a constraint. */
const MARK_OF_ROW = /\s\d{3}(\s|$)|\d{4} \d\d \d\d|\d\.\d{4}/;
const TIME = /^(\d{4}) ([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d) ([ \d]\d)$/;

export function isSta(file: TextFile): boolean {
  return file.head.some(({ text }) => HEADING.test(text));
}

/** Null for a file of another format. */
export function readSta(file: TextFile): Sta | null {
  const first = file.head.find(({ text }) => HEADING.test(text));
  if (!first) return null;
  const entries: Record<StaSection['key'], Row[]> = {
    renamings: [],
    equipment: [],
    problems: [],
    constraints: [],
    markers: [],
  };
  let form: Sta['form'] = 'short';
  for (const { type, titles, rows } of splitSections(file, first)) {
    if (type === 2) form = formOf(file, titles);
    const { key, fields } = staSections(form)[type - 1];
    for (const line of rows) entries[key].push(readRow(file, line, fields));
  }
  return { ...readHead(file), form, ...(entries as unknown as Pick<Sta, StaSection['key']>) };
}

interface SectionLines {
  readonly type: number;
  /** The line above the ruler, or the heading until there is one. */
  titles: Line;
  isRuled: boolean;
  readonly rows: Line[];
}

function splitSections(file: TextFile, first: Line): SectionLines[] {
  const sections: SectionLines[] = [];
  let isPastRows = false;
  for (const line of boundedLines(file, first)) {
    const heading = HEADING.exec(line.text);
    const section = sections[sections.length - 1];
    if (heading) {
      sections.push({ type: Number(heading[1]), titles: line, isRuled: false, rows: [] });
      isPastRows = false;
    } else if (isBlank(line.text)) isPastRows = section.isRuled;
    // A legend of the flags may follow the rows.
    else if (isRule(line) || /^\s*#/.test(line.text) || (isPastRows && !MARK_OF_ROW.test(line.text))) continue;
    else if (section.isRuled) section.rows.push(line);
    else if (/^\s*\*{16}/.test(line.text)) section.isRuled = true;
    else section.titles = line;
  }
  const unruled = sections.find(({ isRuled }) => !isRuled);
  if (unruled)
    file.fail(unruled.titles.number, `type 00${unruled.type} has no ruler of asterisks; the file may be cut short`);
  if (!sections.some(({ type }) => type > 2)) file.warn(null, 'the file ends before type 003, and may be cut short');
  return sections;
}

/** Both forms occur under one format version, so only the titles tell them apart. */
function formOf(file: TextFile, { number, text }: Line): Sta['form'] {
  if (!/RECEIVER\sSERIAL/i.test(text)) {
    file.fail(number, 'these are not the columns of Bernese 5.2 or 5.4; convert a file of 5.0 first');
  }
  return /AZIMUTH/i.test(text) ? 'long' : 'short';
}

/** Every field has blanks beside it, so a row that has left its columns shows by what stands between them. */
function readRow(file: TextFile, line: Line, fields: StaSection['fields']): Row {
  const text = withoutTabs(line.text);
  const row: Row = {};
  let end = 0;
  for (const [key, [first, last, kind]] of Object.entries(fields)) {
    const fail = (cause: string): never => file.fail(line.number, `${cause}; ${SHIFTED}`);
    const between = text.slice(end, first - 1).trim();
    if (between !== '') fail(`${quote(between)} stands in columns ${end + 1}-${first - 1}, between two fields`);
    if (kind === 'words') return { ...row, ...readWords(text.slice(first - 1), key, last - first + 1) };
    const cell = text.slice(first - 1, last);
    const value = readValue(cell, kind);
    if (Number.isNaN(value) || (key === 'name' && !/^\S/.test(cell))) {
      fail(`columns ${first}-${last} hold ${quote(cell.trim())}, which is no ${kindText(key, kind)}`);
    }
    row[key] = value;
    end = last;
  }
  if (/^\S|\d\.\d{4}/.test(text.slice(end))) file.fail(line.number, `a value runs on past column ${end}; ${SHIFTED}`);
  return row;
}

/** Letters of several bytes shift the remark after a description, which is harmless. */
function readWords(text: string, key: string, width: number): Row {
  if (key === 'remark') return { remark: text.trim() };
  const gap = text.slice(0, width + 2).lastIndexOf('  ');
  const end = text.trimEnd().length <= width || gap < 0 ? text.length : gap;
  return { [key]: text.slice(0, end).trim(), remark: text.slice(end).trim() };
}

/** NaN for what is not of its kind. */
function readValue(cell: string, kind: StaField[2]): Value {
  const text = cell.trim();
  if (kind === 'text') return text;
  if (kind === 'digits') return /^\d*$/.test(text) ? text : Number.NaN;
  if (text === '') return null;
  if (kind !== 'time') return /^[+-]?(\d+\.\d*|\.\d+)$/.test(text) ? Number(text) : Number.NaN;
  const [year, month, day, ...clock] = (TIME.exec(text) ?? []).slice(1).map((part) => part.replace(' ', '0'));
  return parseEpoch(`${year}-${month}-${day} ${clock.join(':')}`);
}

function kindText(key: string, kind: StaField[2]): string {
  if (key === 'name') return 'station name';
  return kind === 'time' ? 'time such as 2024 02 14 00 00 00' : kind === 'digits' ? 'whole number' : 'decimal number';
}

/** Titles, descriptions and remarks are cut to their fields; anything else that does not fit is an error. */
export function staText(sta: Sta, form: Sta['form'] = sta.form): string {
  const sections = staSections(form).flatMap(({ key, heading, titles, fields }) => [
    heading,
    '-'.repeat(heading.length),
    '',
    ...titles,
    inColumns(fields, rulerText),
    ...(sta[key] as unknown as Row[]).map((row) =>
      inColumns(fields, (field, name) => valueText(row[name], field, name)),
    ),
    '',
    '',
  ]);
  const version = form === 'long' ? '1.03' : '1.01';
  return [...headLines(sta), '', `FORMAT VERSION: ${version}`, 'TECHNIQUE:      GNSS', '', ...sections].join('\n');
}

function inColumns(fields: StaSection['fields'], textOf: (field: StaField, key: string) => string): string {
  return Object.entries(fields)
    .reduce((line, [key, field]) => line.padEnd(field[0] - 1) + textOf(field, key), '')
    .trimEnd();
}

function rulerText([first, last, kind]: StaField): string {
  const width = last - first + 1;
  if (kind === 'time') return 'YYYY MM DD HH MM SS';
  return typeof kind === 'number' ? `.${'*'.repeat(kind)}`.padStart(width, '*') : '*'.repeat(width);
}

function valueText(value: Value | undefined, [first, last, kind]: StaField, key: string): string {
  const width = last - first + 1;
  if (value === null || value === undefined) return '';
  if (kind === 'time') return toIso(Number(value)).slice(0, width).replace(/\D/g, ' ');
  if (typeof kind === 'number') return decimalText(Number(value), width, kind, key);
  if (kind === 'words') return freeText(String(value), width);
  return exactText(String(value), width, key).padStart(kind === 'digits' ? width : 0);
}
