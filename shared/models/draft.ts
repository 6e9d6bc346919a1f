// A model as it is being typed, and what is wrong with it.
import { termListSchema } from '../filter/models';
import type { Term } from '../filter/terms';
import { MAX_MODEL_BYTES, modelFileText, readModelFile } from '../formats/model-file';
import { parseEpoch } from '../formats/text/dates';
import { toIso } from '../geodesy/time';
import { timeText } from '../wording';
import { type Field, type FieldName, FORMS, type Kind } from './term-forms';

export interface DraftTerm {
  readonly key: number;
  readonly kind: Kind;
  readonly texts: Readonly<Partial<Record<FieldName, string>>>;
}

export interface Fault {
  /** Absent: it concerns the whole model, or the whole term. */
  readonly term?: number;
  readonly field?: FieldName;
  readonly message: string;
}

let keys = 0;

export function draftTerm(kind: Kind, texts: DraftTerm['texts'] = {}): DraftTerm {
  return { key: keys++, kind, texts };
}

export function draftOf(terms: readonly Term[]): DraftTerm[] {
  return terms.map(({ kind, ...fields }) => {
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    const texts = given.map(([name, value]) => [
      name,
      name === 'onset' ? timeText(`${value}`) : [value].flat().join(' '),
    ]);
    return draftTerm(kind, Object.fromEntries(texts));
  });
}

/** `bytesUpTo` reads the start of the file, so that a huge one is refused unread. */
export async function draftOfFile(
  name: string,
  bytesUpTo: (end: number) => Promise<ArrayBuffer>,
): Promise<DraftTerm[]> {
  return draftOf(readModelFile(name, new Uint8Array(await bytesUpTo(MAX_MODEL_BYTES + 1))));
}

export function fileOf(name: string, terms: readonly Term[]): { name: string; text: string } {
  return { name: `${name.trim() || 'model'}.yaml`, text: modelFileText(terms) };
}

/** The terms, or else the faults. */
export function readDraft(draft: readonly DraftTerm[]): { terms: Term[] | null; faults: Fault[] } {
  const faults: Fault[] = [];
  const typed = draft.map(({ kind, texts }, term) => {
    const values = FORMS[kind].fields.flatMap((field) => {
      const read = readField(field, texts[field.name]?.trim() ?? '');
      if (read.fault) faults.push({ term, field: field.name, message: read.fault });
      return read.value === undefined ? [] : [[field.name, read.value]];
    });
    return { kind, ...Object.fromEntries(values) };
  });
  if (faults.length > 0) return { terms: null, faults };
  const { data, error } = termListSchema.safeParse(typed);
  const issues = (error?.issues ?? []).map(({ path: [term, field], message }) => ({ term, field, message }) as Fault);
  return { terms: data ?? null, faults: issues };
}

function readField({ name, blank }: Field, text: string): { value?: unknown; fault?: string } {
  if (text === '') return blank ? {} : { fault: 'needs a value' };
  if (name === 'onset') {
    const epochMs = parseEpoch(text);
    return Number.isNaN(epochMs) ? { fault: 'write it like 2024-12-05 18:44' } : { value: toIso(epochMs) };
  }
  const isSigma = name === 'priorSigma' || name === 'sigmaMm';
  // A comma inside a number is a decimal one, as in the window's other fields.
  const numbers = text.split(/\s*[/;]\s*|,?\s+/).map((part) => Number(part.replace(',', '.') || Number.NaN));
  if (!numbers.every(Number.isFinite) || (numbers.length > 1 && !isSigma)) return { fault: 'is not a number' };
  if (numbers.length !== 1 && numbers.length !== 3) return { fault: 'give one number, or north, east and up' };
  if (name.startsWith('processNoise') && numbers[0] < 0) return { fault: 'cannot be negative' };
  if (!name.startsWith('processNoise') && Math.min(...numbers) <= 0) return { fault: 'must be above zero' };
  return { value: numbers.length === 1 ? numbers[0] : numbers };
}
