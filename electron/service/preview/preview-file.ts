// One file as opening would read it, and what can still be shown of one that it refuses. This runs in a worker.
import type { FilePreview, FileSummary } from '../../../shared/calls/preview';
import { InputError, messageOf } from '../../../shared/errors';
import type { ReadOptions } from '../../../shared/formats/format';
import { readSeries, type SeriesFile } from '../../../shared/formats/registry';
import { columnOf } from '../../../shared/formats/table/columns';
import { TextFile } from '../../../shared/formats/text/text-file';
import { count, timeText } from '../../../shared/wording';
import { type Input, readInput } from '../read-input';
import { contentOf, type Source, storedBytesOf } from '../sources';
import { type Cut, cutOf, lineNamedIn, widthOf } from './cut';
import { asksFor, flagsOf } from './flags';
import { type Attempt, propose } from './proposal';
import { asTable, understoodOf } from './understood';

const SHOWN_ROWS = 10;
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
  sheets: [],
  warnings: [],
  understood: null,
};

export function previewFile(request: PreviewRequest): Look {
  const { source: given, read } = request;
  const { name } = given;
  const source = orFault(name, () => ({ name, content: storedBytesOf(given) }));
  const input = typeof source === 'string' ? source : orFault(name, () => readInput({ source, options: read }));
  const base = { ...NOTHING_SHOWN, read, flags: flagsOf(read) };
  if (typeof input !== 'string' && input.kind !== 'series') {
    const warnings = 'warnings' in input ? input.warnings.map((warning) => withoutName(name, warning)) : [];
    return { preview: { ...base, ...summaryOf(name, input), warnings }, likeness: input.kind };
  }
  const file = typeof source === 'string' ? source : orFault(name, () => textOf(source, read));
  if (typeof file === 'string') {
    const message = typeof input === 'string' ? input : file;
    return { preview: { ...base, kind: 'faulty', text: message, fault: { message, lineText: null } }, likeness: name };
  }
  const cut = cutOf(file);
  const attempt: Attempt = (options) => orFault(name, () => readSeries(name, file.bytes, options));
  const found = typeof input === 'string' ? input : (input as unknown as SeriesFile);
  return {
    preview: { ...base, ...previewRows(request, found, file, cut, attempt) },
    likeness: likenessOf(found, cut),
  };
}

function previewRows(
  { read: asked, isCorrected, detail }: PreviewRequest,
  found: SeriesFile | string,
  file: TextFile,
  cut: Cut,
  attempt: Attempt,
): FileSummary & Partial<FilePreview> {
  const { read, outcome } = settle(asked, found, isCorrected, attempt);
  const summary: FileSummary =
    typeof outcome === 'string'
      ? { kind: wantsOptions(outcome) ? 'unsettled' : 'faulty', text: outcome }
      : { kind: 'series', text: outcome.format };
  if (!detail) return { ...summary, read };

  const proposal = typeof outcome === 'string' ? propose(read, outcome, cut, attempt) : null;
  const whole = { ...read, ...proposal?.read };
  const shown = proposal ? attempt(whole) : outcome;
  const common = { ...summary, read, proposal, flags: flagsOf(whole) };
  if (typeof shown === 'string') {
    const length = Math.max(widthOf(cut.rows), whole.columns?.length ?? 0);
    const columns = Array.from({ length }, (_, at) => {
      const label = cut.labels[at] ?? '';
      return { label, name: whole.columns ? (whole.columns[at] ?? '-') : columnOf(label).name };
    });
    const fault = { message: shown, lineText: lineNamedIn(shown, file) };
    return { ...common, fault, columns, rows: cut.rows.slice(0, SHOWN_ROWS) };
  }
  const { layout, formatId, rows, warnings } = shown;
  return {
    ...common,
    // A plain table's own labels are only the names that it was given.
    columns: layout.columns.map((column, at) =>
      formatId === 'table' ? { ...column, label: cut.labels[at] ?? '' } : column,
    ),
    rows,
    warnings: warnings.map((warning) => withoutName(file.name, warning)),
    understood: understoodOf(shown, detail.station),
  };
}

/** Where a format passes over an option, a correction reads the file as a plain table, and any other is dropped. */
function settle(
  asked: ReadOptions,
  outcome: SeriesFile | string,
  isCorrected: boolean,
  attempt: Attempt,
): { read: ReadOptions; outcome: SeriesFile | string } {
  if (typeof outcome === 'string' || outcome.formatId === 'table') return { read: asked, outcome };
  const { layout } = outcome;
  const unheeded = LAYOUT_OPTIONS.filter((option) => asked[option] !== undefined && asked[option] !== layout[option]);
  if (isCorrected && unheeded.some((option) => layout[option] !== undefined)) {
    const read = { ...asTable(layout), ...without(asked, ['format', 'columns']) };
    return { read, outcome: attempt(read) };
  }
  return { read: without(asked, ['columns', ...unheeded]), outcome };
}

function without(read: ReadOptions, dropped: readonly string[]): ReadOptions {
  const kept = Object.entries(read).filter(([option, value]) => value !== undefined && !dropped.includes(option));
  return Object.fromEntries(kept);
}

function wantsOptions(fault: string): boolean {
  return (['columns', 'unit', 'dateOrder'] as const).some((option) => asksFor(option, fault));
}

function summaryOf(name: string, input: Exclude<Input, { kind: 'series' }>): FileSummary {
  if (input.kind === 'history') return { kind: 'history', text: input.format };
  if (input.kind === 'aside') return { kind: 'aside', text: withoutName(name, input.message) };
  if (input.kind === 'cov') return { kind: 'solution', text: 'COV, the covariance of a CRD solution' };
  const { format, stations, epochMs } = input.part;
  return { kind: 'solution', text: `${format} solution of ${count(stations.length, 'station')}, ${timeText(epochMs)}` };
}

/** The format, the heading, and which fields of the first row begin with a letter. */
function likenessOf(found: SeriesFile | string, { labels, rows }: Cut): string {
  const shape = rows[0].map((field) => /^\p{L}/u.test(field));
  return JSON.stringify([typeof found === 'string' ? null : found.formatId, labels, shape]);
}

function textOf(source: Source, { encoding }: ReadOptions): TextFile {
  return new TextFile(source.name, contentOf(source), encoding);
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
