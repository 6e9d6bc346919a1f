import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { builtPath } from '../built-path';
import { SETTINGS_VARIABLE } from '../launch';
import type { Settings } from '../service/settings';
import { electronBinary, hasDisplay } from './electron-binary';
import { addDetectionFlags, addInputFlags, settingsOf } from './flags';
import { serve } from './serve';
import { EXIT_FAILED } from './terminal';

/** An Electron that fails this soon never showed a window. */
const STARTUP_MS = 5000;

/** `posun [INPUT…]`: the desktop window, or the same window in a browser where that cannot be had. */
export function addWindowAction(program: Command): Command {
  program.argument(
    '[input...]',
    'series or solution files, folders or a project to open in the window; with none, a simulated demo',
  );
  return addInputFlags(addDetectionFlags(program)).action(async (inputs: string[]) => {
    const [first] = inputs;
    if (first && /^[a-z-]+$/.test(first) && !existsSync(first))
      program.error(`error: '${first}' is no command and no file`);
    const settings = settingsOf(program);
    const obstacle = await runDesktop(inputs, settings);
    if (!obstacle) return;
    console.error(`posun: ${obstacle}, so the window is served to a browser at the address below; Ctrl+C ends it`);
    const address = await serve(inputs, settings, 0);
    if (address && hasDisplay() && process.stdout.isTTY) {
      // The address is printed, so it does no harm when no browser answers.
      await import('open').then(({ default: open }) => open(address)).catch(() => undefined);
    }
  });
}

/** Waits until the window is closed. Returns what kept it from opening, if anything did. */
async function runDesktop(inputs: readonly string[], settings: Settings): Promise<string | null> {
  if (!hasDisplay()) return 'there is no display';
  const binary = electronBinary();
  if (!binary) return 'Electron is not installed and could not be downloaded';

  // Chromium refuses to start its own sandbox as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  // An editor's terminal may set ELECTRON_RUN_AS_NODE, which would start Electron with no window.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [SETTINGS_VARIABLE]: JSON.stringify(settings) };
  const child = spawn(binary, [builtPath('..'), ...inputs.map((input) => resolve(input)), ...asRoot], {
    env,
    stdio: 'inherit',
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  const startedMs = Date.now();
  const status = await new Promise((done) => child.once('exit', done).once('error', () => done(EXIT_FAILED)));
  if (status === 0 || child.killed) return null;
  if (Date.now() - startedMs < STARTUP_MS) return 'Electron could not start';
  process.exitCode = EXIT_FAILED;
  return null;
}
