import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUTSIDE, onPath, ROOT } from './paths';

/** The one that the environment names, the project's own if it has been downloaded, or the test runtime. */
export function findElectron() {
  if (process.env.ELECTRON_OVERRIDE_DIST_PATH) return join(process.env.ELECTRON_OVERRIDE_DIST_PATH, 'electron');
  const pathFile = join(ROOT, 'node_modules/electron/path.txt');
  if (existsSync(pathFile)) return join(ROOT, 'node_modules/electron/dist', readFileSync(pathFile, 'utf8'));
  try {
    return join(execFileSync(join(OUTSIDE, 'tools/electron-runtime'), { encoding: 'utf8' }).trim(), 'electron');
  } catch {
    return null;
  }
}

const IS_LINUX = process.platform === 'linux';
export const canShowWindows = () => !IS_LINUX || Boolean(onPath('Xvfb'));

/** On Linux, a display of the tests' own. */
export async function startDisplay() {
  if (!IS_LINUX) return { env: {}, stop() {} };
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1600x1000x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  return { env: { DISPLAY: `:${String(number).trim()}`, WAYLAND_DISPLAY: '' }, stop: () => server.kill() };
}
