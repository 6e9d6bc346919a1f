// One input file, whatever it holds. This runs in a worker.
import { InputError } from '../../shared/errors';
import { readCov, withCov } from '../../shared/formats/bernese/cov';
import type { ReadOptions } from '../../shared/formats/format';
import { isCatalogue } from '../../shared/formats/history/registry';
import { readSeries, type SeriesFile, UnknownFormat } from '../../shared/formats/registry';
import { TextFile } from '../../shared/formats/text/text-file';
import { isSideFile } from '../../shared/solutions/names';
import { type Digest, digestOf } from '../../shared/solutions/network';
import { isCutResult, readSolutionFile, whyNoMeasurement, whySideFile } from '../../shared/solutions/recognise';
import { type Outline, outlineOf } from '../../shared/solutions/runs';
import type { NetworkSolution } from '../../shared/solutions/solution';
import { type HistoryFile, readHistoryFile } from './history-files';
import { contentOf, describeInput, type InputFile, type Source, storedBytesOf } from './sources';

/** What a file is to a reader of solutions, which keeps a `Part` of each. */
export type SolutionInput<Part> =
  | { readonly kind: 'solution'; readonly part: Part; readonly warnings: readonly string[] }
  | { readonly kind: 'cov' }
  /** It belongs among solutions, but holds no measurement. */
  | { readonly kind: 'aside'; readonly message: string };

export type Input = { readonly input: InputFile } & (
  | SolutionInput<Digest>
  | ({ readonly kind: 'history' } & HistoryFile)
  | ({ readonly kind: 'series' } & SeriesFile)
);

export interface InputRequest {
  readonly source: Source;
  readonly options: ReadOptions;
  /** For a CRD. */
  readonly cov?: Source;
  /** The chosen ones, if not all. */
  readonly stations?: readonly string[];
}

export function readInput({ source: given, options, cov, stations }: InputRequest): Input {
  const { name } = given;
  const stored = storedBytesOf(given);
  const source = { name, content: contentOf({ name, content: stored }, options.sheet) };
  const history = readIfHistory(source, given.role === 'history', options);
  const keep = (outline: Outline, solution: NetworkSolution): Digest => digestOf(outline, solution, stations);
  const other = (content: Uint8Array) => ({ kind: 'series' as const, ...readSeries(name, content, options) });
  const read = history ?? readSolutionInput({ source, cov, encoding: options.encoding }, keep, other);
  // The checksum comes last, so that a refusal does not wait for it.
  return { input: describeInput(name, stored), ...read };
}

/** A catalogue that merely lies among solutions is set aside if it cannot be read. */
function readIfHistory(
  { name, content }: { name: string; content: Uint8Array },
  isNamedSo: boolean,
  options: ReadOptions,
): ({ kind: 'history' } & HistoryFile) | { kind: 'aside'; message: string } | null {
  const file = isNamedSo ? null : textOrNull(name, content, options.encoding);
  if (!isNamedSo && !(file && isCatalogue(file))) return null;
  try {
    return { kind: 'history', ...readHistoryFile(name, content, options) };
  } catch (error) {
    if (isNamedSo || !(error instanceof InputError) || !isSideFile(name)) throw error;
    return { kind: 'aside', message: error.message };
  }
}

/** `other` gets a file that is no solution. If it refuses one that is known to lie beside solutions, that is set aside. */
export function readSolutionInput<Part, Other>(
  { source, cov, encoding }: { source: Source; cov?: Source; encoding?: string },
  keep: (outline: Outline, solution: NetworkSolution) => Part,
  other: (content: Uint8Array) => Other,
): SolutionInput<Part> | Other {
  const { name } = source;
  const content = contentOf(source);
  const file = textOrNull(name, content, encoding);
  const found = file && readSolutionFile(file);
  if (!found) {
    if (file && isCutResult(name, file))
      file.fail(file.head[file.head.length - 1].number, 'the file ends within its heading; it may be incomplete');
    try {
      return other(content);
    } catch (error) {
      if (!(error instanceof (file ? UnknownFormat : InputError))) throw error;
      const why = file && whySideFile(file);
      if (!why && !isSideFile(name)) throw error;
      return { kind: 'aside', message: why ? `${name}: ${why}` : error.message };
    }
  }
  if (found.format === 'COV') return { kind: 'cov' };
  if (found.solution.estimates.length === 0)
    return { kind: 'aside', message: `${name}: ${whyNoMeasurement(found.format)}` };
  const covFile = cov && new TextFile(cov.name, contentOf(cov), encoding);
  const cofactors = covFile && readCov(covFile);
  const solution = cofactors ? withCov(found.solution, cofactors) : found.solution;
  const part = keep({ ...outlineOf(name, found.format, solution), covFile: cov?.name }, solution);
  return { kind: 'solution', part, warnings: [...file.warnings, ...(covFile?.warnings ?? [])] };
}

/** Whoever reads the file next says why it is no text. */
function textOrNull(name: string, content: Uint8Array, encoding?: string): TextFile | null {
  try {
    return new TextFile(name, content, encoding);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
