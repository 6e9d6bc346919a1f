import { once } from 'node:events';
import { SingleBar } from 'cli-progress';
import { InvalidArgumentError } from 'commander';
import type { ZodType } from 'zod';
import type { JobProgress } from '../../shared/api';
import { messageOf } from '../../shared/errors';
import { inPieces } from '../output-file';

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

/** Of a message that quotes a file, a server or an engine. */
export const LONGEST_LINE = 2000;

/** Quicker work shows no bar. */
const BAR_AFTER_MS = 700;

/** Prints to standard error. Any problem makes the exit status 1. */
export function report({
  problems = [],
  warnings = [],
}: {
  problems?: readonly string[];
  warnings?: readonly string[];
}): void {
  for (const warning of warnings) console.error(`posun: warning: ${warning}`);
  for (const problem of problems) console.error(`posun: ${problem}`);
  if (problems.length > 0) process.exitCode = EXIT_FAILED;
}

/** Returns what draws the progress of jobs, if standard error is a terminal and they take long. */
export function progressBar(): (job: JobProgress | null) => void {
  const bar = new SingleBar({ format: '{label} [{bar}] {percentage}%', clearOnComplete: true, linewrap: true });
  const startedMs = Date.now();
  return (job) => {
    const label = job?.label.replace(/\p{Cc}/gu, '?');
    if (!job) bar.stop();
    else if (bar.isActive) bar.update(100 * job.share, { label });
    else if (process.stderr.isTTY && Date.now() - startedMs > BAR_AFTER_MS) bar.start(100, 100 * job.share, { label });
  };
}

/** Writes to standard output no faster than it is read. */
export async function print(lines: Iterable<string>): Promise<void> {
  for (const piece of inPieces(lines)) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

/** Aborts at Ctrl+C, or when the system asks the program to end. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stopping.abort());
  return stopping.signal;
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

/** Makes a parser's error one of usage. */
export function asUsage<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(`${messageOf(error)}.`);
    }
  };
}

/** A flag's value, or an error of usage if it does not fit the schema. */
export function checked<T>(schema: ZodType, value: T): T {
  const [issue] = schema.safeParse(value).error?.issues ?? [];
  if (issue) throw new InvalidArgumentError(`${issue.message}.`);
  return value;
}
