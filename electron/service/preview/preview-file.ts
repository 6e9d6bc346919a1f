// One file as opening would read it, and what can still be shown of one that it refuses. This runs in a worker.
import type { FilePreview, FileSummary } from '../../../shared/calls/preview';
import { InputError, messageOf } from '../../../shared/errors';
import type { ReadOptions } from '../../../shared/formats/format';
import { readSeries, type SeriesFile } from '../../../shared/formats/registry';
import { type ColumnName, columnsOf } from '../../../shared/formats/table/columns';
import { TextFile } from '../../../shared/formats/text/text-file';
import { count, timeText } from '../../../shared/wording';
import { type Input, readInput } from '../read-input';
import { contentOf, type Source, sheetsOf, storedBytesOf } from '../sources';
import { asTable } from './as-table';
import { type Cut, cutOf, lineNamedIn, widthOf } from './cut';
import { flagsOf, wantsOptions } from './flags';
import { type Attempt, propose } from './proposal';
import { understoodOf } from './understood';

const SHOWN_ROWS = 10;
const UNREAD = { label: '', name: '-' } as const;
/** What a named format may know better than it is told. */
const LAYOUT_OPTIONS = ['unit', 'timeScale', 'dateOrder', 'years'] as const;

export interface PreviewRequest {
  readonly source: Source;
  readonly read: ReadOptions;
  /** The options were chosen for this very file, and so overrule its format. */
  readonly isCorrected: boolean;
  /** Null asks only for a line in the list. */
  readonly detail: { readonly station?: string } | null;
}

export interface Look {
  readonly preview: FilePreview;
  /** The same for files that one correction suits. */
  readonly likeness: string;
}

const NOTHING_SHOWN = {
  proposal: null,
  fault: null,
  columns: [],
  rows: [],
  warnings: [],
  understood: null,
};

export function previewFile(request: PreviewRequest): Look {
  const { read } = request;
  const { name } = request.source;
  const base = { ...NOTHING_SHOWN, read, flags: flagsOf(read), sheets: [] as string[] };
  const look = orFault(name, (): Look => {
    const stored = { name, content: storedBytesOf(request.source) };
    base.sheets = sheetsOf(stored);
    const content = contentOf(stored, read.sheet);
    const input = orFault(name, () => readInput({ source: { name, content }, options: read }));
    if (typeof input !== 'string' && input.kind !== 'series') {
      const warnings = 'warnings' in input ? input.warnings.map((warning) => withoutName(name, warning)) : [];
      return { preview: { ...base, ...summaryOf(name, input), warnings }, likeness: input.kind };
    }
    const file = new TextFile(name, content, read.encoding);
    const cut = cutOf(file);
    return { preview: { ...base, ...previewRows(request, input, file, cut) }, likeness: likenessOf(input, cut) };
  });
  if (typeof look !== 'string') return look;
  const fault = { message: look, lineText: null };
  return {
    preview: { ...base, ...summaryOfFault(look), fault },
    likeness: JSON.stringify(base.sheets.length > 0 ? base.sheets : name),
  };
}

function previewRows(
  { read: asked, isCorrected, detail }: PreviewRequest,
  found: SeriesFile | string,
  file: TextFile,
  cut: Cut,
): FileSummary & Partial<FilePreview> {
  const attempt: Attempt = (options) => orFault(file.name, () => readSeries(file.name, file.bytes, options));
  const { read, outcome } = settle(asked, found, isCorrected, file, attempt);
  const summary: FileSummary =
    typeof outcome === 'string' ? summaryOfFault(outcome) : { kind: 'series', text: outcome.format };
  if (!detail) return { ...summary, read, warnings: typeof outcome === 'string' ? [] : outcome.warnings };

  const proposal = typeof outcome === 'string' ? propose(read, outcome, cut, attempt) : null;
  const whole = { ...read, ...proposal?.read };
  const shown = proposal ? attempt(whole) : outcome;
  const common = { ...summary, read, proposal, flags: flagsOf(whole) };
  if (typeof shown === 'string') {
    const fault = { message: shown, lineText: lineNamedIn(shown, file) };
    return { ...common, ...tableOf(cutOf(file, whole.columns), whole.columns), fault };
  }
  const understood = understoodOf(shown, file, detail.station);
  const warnings = shown.warnings.map((warning) => withoutName(file.name, warning));
  const { columns } = shown.layout;
  const plain = tableOf(
    cutOf(file, understood.asTable.columns),
    columns.map(({ name }) => name),
  );
  if (shown.formatId === 'table') return { ...common, ...plain, warnings, understood };
  const hasSplitDates = widthOf(shown.rows) > columns.length && widthOf(plain.rows) === columns.length;
  const rows = hasSplitDates ? plain.rows : shown.rows;
  const filled = Array.from({ length: widthOf(rows) }, (_, at) => columns[at] ?? UNREAD);
  return { ...common, columns: filled, rows, warnings, understood };
}

/** With no names given, those that the labels have. */
function tableOf({ labels, rows }: Cut, given?: readonly ColumnName[]): Pick<FilePreview, 'columns' | 'rows'> {
  const names = given ?? columnsOf(labels).map(({ name }) => name);
  return {
    columns: Array.from({ length: widthOf(rows) }, (_, at) => ({ label: labels[at] ?? '', name: names[at] ?? '-' })),
    rows: rows.slice(0, SHOWN_ROWS),
  };
}

/** Where a format passes over an option, a correction reads the file as a plain table, and any other is dropped. */
function settle(
  asked: ReadOptions,
  outcome: SeriesFile | string,
  isCorrected: boolean,
  file: TextFile,
  attempt: Attempt,
): { read: ReadOptions; outcome: SeriesFile | string } {
  if (typeof outcome === 'string' || outcome.formatId === 'table') return { read: asked, outcome };
  const { layout } = outcome;
  const unheeded = LAYOUT_OPTIONS.filter((option) => asked[option] !== undefined && asked[option] !== layout[option]);
  if (isCorrected && unheeded.some((option) => layout[option] !== undefined)) {
    const read = { ...asTable(outcome, file), ...without(asked, ['format', 'columns']) };
    return { read, outcome: attempt(read) };
  }
  return { read: without(asked, ['columns', ...unheeded]), outcome };
}

function without(read: ReadOptions, dropped: readonly string[]): ReadOptions {
  const kept = Object.entries(read).filter(([option, value]) => value !== undefined && !dropped.includes(option));
  return Object.fromEntries(kept);
}

function summaryOfFault(text: string): FileSummary {
  return { kind: wantsOptions(text) ? 'unsettled' : 'faulty', text };
}

function summaryOf(name: string, input: Exclude<Input, { kind: 'series' }>): FileSummary {
  if (input.kind === 'aside') return { kind: 'aside', text: withoutName(name, input.message) };
  if (input.kind === 'history') {
    const stations = count(new Set(input.entries.map(({ station }) => station)).size, 'station');
    return {
      kind: 'history',
      text: `History (${input.format}): ${count(input.entries.length, 'change')} at ${stations}`,
    };
  }
  if (input.kind === 'cov') return { kind: 'solution', text: 'COV, the covariance of a CRD solution' };
  const { format, stations, epochMs } = input.part;
  return { kind: 'solution', text: `${format} solution of ${count(stations.length, 'station')}, ${timeText(epochMs)}` };
}

/** The format, the heading, and which fields of the first row begin with a letter. */
function likenessOf(found: SeriesFile | string, { labels, rows }: Cut): string {
  const shape = rows[0]?.map((field) => /^\p{L}/u.test(field));
  return JSON.stringify([typeof found === 'string' ? null : found.formatId, labels, shape]);
}

function orFault<T>(name: string, read: () => T): T | string {
  try {
    return read();
  } catch (error) {
    // TextDecoder refuses an unknown encoding by a RangeError.
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
    return withoutName(name, messageOf(error));
  }
}

/** The preview names the file once, above all its messages. */
function withoutName(name: string, message: string): string {
  return message.startsWith(name) ? message.slice(name.length).replace(/^[:,] /, '') : message;
}
