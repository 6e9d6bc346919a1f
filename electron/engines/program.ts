// Finding and running an engine's program: with an argument list, a time limit, and one run to a core.
import { spawn } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, delimiter, resolve } from 'node:path';
import { Cancelled } from '../../shared/errors';
import { Slots } from './slots';

const KEPT_CHARACTERS = 4096;

const cores = new Slots(availableParallelism());

export interface Run {
  readonly folder: string;
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

export interface Ending {
  readonly timedOut: boolean;
  /** Such as "status 255", or null when it ended well. */
  readonly failure: string | null;
  /** The start and the end of its standard error. */
  readonly messages: string;
}

/** A bare name is looked for on the PATH, and a path is taken from `folder`. Null when there is no such program. */
export function findProgram(name: string, folder: string): string | null {
  const folders = basename(name) === name ? (process.env.PATH ?? '').split(delimiter).filter(Boolean) : [folder];
  const names = process.platform === 'win32' ? [`${name}.exe`, name] : [name];
  return folders.flatMap((place) => names.map((each) => resolve(place, each))).find(isProgram) ?? null;
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Settles only once the process is gone, so that its folder can be removed. */
export function runProgram(program: string, args: readonly string[], run: Run): Promise<Ending> {
  return cores.hold(() => start(program, args, run));
}

function start(program: string, args: readonly string[], { folder, timeoutMs, signal }: Run): Promise<Ending> {
  if (signal?.aborted) throw new Cancelled();
  return new Promise((done, fail) => {
    const child = spawn(program, args, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'], windowsHide: true });
    let messages = '';
    let timedOut = false;
    const stop = (): void => {
      child.kill('SIGKILL');
      // A wrapper script's own child could hold the pipe open.
      child.stderr.destroy();
    };
    const timer = setTimeout(() => {
      timedOut = true;
      stop();
    }, timeoutMs);
    signal?.addEventListener('abort', stop);
    child.stderr.setEncoding('latin1').on('data', (text: string) => {
      messages += text;
      if (messages.length > 2 * KEPT_CHARACTERS) {
        messages = messages.slice(0, KEPT_CHARACTERS) + messages.slice(-KEPT_CHARACTERS);
      }
    });
    child.on('error', (error) => fail(new Error(`${program} cannot be started: ${error.message}`)));
    child.on('close', (status, killedBy) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      const failure = status === 0 ? null : killedBy ? `signal ${killedBy}` : `status ${status}`;
      if (signal?.aborted) fail(new Cancelled());
      else done({ timedOut, failure, messages });
    });
  });
}
