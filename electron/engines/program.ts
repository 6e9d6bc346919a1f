// Finding and running an engine's program: with an argument list, a time limit, and one run to a core.
import { spawn, spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, delimiter, resolve } from 'node:path';
import { Cancelled } from '../../shared/errors';
import { Slots } from './slots';

const KEPT_CHARACTERS = 4096;
/** A day's solution takes less than a megabyte. */
const MOST_OUTPUT_CHARACTERS = 16_000_000;
const IS_WINDOWS = process.platform === 'win32';

const cores = new Slots(availableParallelism());
const running = new Set<number>();
process.once('exit', () => running.forEach(endTree));

export interface Run {
  readonly folder: string;
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
}

export interface Ending {
  readonly timedOut: boolean;
  /** Such as "status 255", or null when it ended well. */
  readonly failure: string | null;
  readonly output: string;
  /** The start and the end of its standard error. */
  readonly messages: string;
}

/** A bare name is looked for on the PATH, and a path is taken from `folder`. Null when there is no such program. */
export function findProgram(name: string, folder: string): string | null {
  const folders = basename(name) === name ? (process.env.PATH ?? '').split(delimiter).filter(Boolean) : [folder];
  const names = IS_WINDOWS ? [`${name}.exe`, name] : [name];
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
    // The program may be a script that starts others. In a process group of their own, all can be ended at once.
    const options = { cwd: folder, detached: !IS_WINDOWS, windowsHide: true };
    const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    child.on('error', (error) => fail(new Error(`${program} cannot be started: ${error.message}`)));
    const { pid } = child;
    if (pid === undefined) return;
    running.add(pid);
    let [output, messages, timedOut] = ['', '', false];
    const stop = (): void => {
      if (running.delete(pid)) endTree(pid);
      child.stdout.destroy();
      child.stderr.destroy();
    };
    const timer = setTimeout(() => {
      timedOut = true;
      stop();
    }, timeoutMs);
    signal?.addEventListener('abort', stop);
    child.stdout.setEncoding('latin1').on('data', (text: string) => {
      output += text;
      if (output.length > MOST_OUTPUT_CHARACTERS) stop();
    });
    child.stderr.setEncoding('latin1').on('data', (text: string) => {
      messages += text;
      if (messages.length > 2 * KEPT_CHARACTERS) {
        messages = messages.slice(0, KEPT_CHARACTERS) + messages.slice(-KEPT_CHARACTERS);
      }
    });
    child.on('exit', () => {
      if (running.delete(pid) && !IS_WINDOWS) endTree(pid);
    });
    child.on('close', (status, killedBy) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', stop);
      const cause = killedBy ? `signal ${killedBy}` : `status ${status}`;
      const failure = output.length > MOST_OUTPUT_CHARACTERS ? 'endless output' : status === 0 ? null : cause;
      if (signal?.aborted) fail(new Cancelled());
      else done({ timedOut, failure, output, messages });
    });
  });
}

function endTree(pid: number): void {
  try {
    if (IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // All of them have ended by themselves.
  }
}
