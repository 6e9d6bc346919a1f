// What it takes to get the same results again.
import { isLive } from '../detection/options';
import { DEFAULT_PROCESS_NOISE_MM2_PER_DAY } from '../detection/paper/paper-filter';
import { automaticTerms, termsOf } from '../filter/models';
import type { Term } from '../filter/terms';
import { DAY_MS } from '../geodesy/time';
import type { HistorySource } from '../history/sources';
import { timeText } from '../wording';
import { type Column, type Content, facts, html, type Markup, table } from './markup';
import type { Subject } from './subject';

/** A year of hourly solutions would print as 200 pages of checksums. */
const MOST_UNFOLDED_INPUTS = 100;

interface Input {
  readonly name: string;
  readonly bytes: number;
  readonly sha256: string;
}

export interface Provenance {
  readonly version: string;
  readonly madeAt: string;
  readonly command?: string;
  readonly inputs: readonly Input[];
  readonly history: readonly HistorySource[];
  /** What was done to the series before the search, a phrase each. */
  readonly corrections: readonly string[];
  /** Inputs that could not be read. */
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
}

/** Only the options that the method uses. */
export function settingsSection(subject: Subject, { version, command, history, corrections }: Provenance): Markup {
  const { options } = subject;
  const { model, reference, sessionHours, knownDates = [], falseAlarmsPerYear, alpha, sigmaScale } = options;
  const isPaper = options.method === 'paper';
  const [position] = termsOf(model ?? 'linear').filter((term) => term.kind === 'position');
  const processNoise =
    options.processNoiseMm2PerDay ?? position.processNoiseMm2PerDay ?? DEFAULT_PROCESS_NOISE_MM2_PER_DAY;
  return facts([
    ['Program', `Posun ${version}`],
    ['Command', command && html`<code>${command}</code>`],
    ['Corrections', corrections.join('; ')],
    [
      'History',
      history.map(({ source, entries }) => `${source} (${entries} ${entries === 1 ? 'entry' : 'entries'})`).join('; '),
    ],
    ['Method', options.method],
    [
      'Mode',
      isLive(options) ? 'live: each epoch is seen only after the one before' : 'archive: the whole series at once',
    ],
    ['Model', modelOf(subject)],
    ['Reference', reference ?? 'none'],
    ['False alarms', !isPaper && `${falseAlarmsPerYear} per station and year, for the live threshold`],
    ['Session', !isPaper && (sessionHours === undefined ? 'length told from the noise' : `${sessionHours} h`)],
    ['Alpha', isPaper && String(alpha)],
    ['Process noise', isPaper && `${processNoise} mm² per day on each position state`],
    ['Sigma scale', String(sigmaScale ?? 'estimated from the data')],
    ['Known dates', knownDates.map(({ station, at }) => `${timeText(at)} at ${station ?? 'any station'}`).join('; ')],
  ]);
}

/** With its terms, as a model file would list them. */
function modelOf({ options: { model, method }, stations }: Subject): Content {
  const listed = (terms: readonly Term[]): string => terms.map(termText).join('\n');
  const given = model ?? (method === 'paper' ? 'linear' : undefined);
  const name = given === undefined ? 'chosen by the sampling' : typeof given === 'string' ? given : 'own terms';
  const lists = new Set(
    stations.map(({ entry }) => listed(given ? termsOf(given) : automaticTerms(entry.intervalMs / DAY_MS))),
  );
  return html`${name}${[...lists].map((list) => html`<pre>${list}</pre>`)}`;
}

function termText(term: Term): string {
  const fields = Object.entries(term).map(
    ([key, value]) => `${key}: ${Array.isArray(value) ? `[${value.join(', ')}]` : value}`,
  );
  return `- { ${fields.join(', ')} }`;
}

export function inputsSection({ isSimulated }: Subject, { inputs }: Provenance): Markup {
  if (inputs.length === 0) return html`<p>No file was read${isSimulated && ': Posun simulated the data'}.</p>`;
  const columns: Column<Input>[] = [
    { title: 'File', style: 'text', cellOf: ({ name }) => name },
    { title: 'Bytes', style: 'number', cellOf: ({ bytes }) => bytes },
    { title: 'SHA-256 of the file as stored', style: 'code', cellOf: ({ sha256 }) => sha256 },
  ];
  const listed = table('Inputs', columns, inputs);
  if (inputs.length <= MOST_UNFOLDED_INPUTS) return listed;
  const summary = `${inputs.length} files, from ${inputs[0].name} to ${inputs[inputs.length - 1].name}`;
  return html`<details><summary>${summary}</summary>${listed}</details>`;
}
