import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { builtPath } from '../built-path';

const DOWNLOAD_LIMIT_MS = 5 * 60_000;

export function hasDisplay(): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/**
 * Electron's executable, or null. Its package downloads it on first use and is noisy when that fails, so it is
 * asked in a process of its own.
 */
export function electronBinary(): string | null {
  let entry: string;
  try {
    entry = createRequire(builtPath('posun.cjs')).resolve('electron');
  } catch {
    return null;
  }
  const isDownloaded = process.env.ELECTRON_OVERRIDE_DIST_PATH || existsSync(join(dirname(entry), 'path.txt'));
  if (!isDownloaded && process.stderr.isTTY) console.error('posun: downloading Electron, this once');
  const { stdout } = spawnSync(process.execPath, ['--print', 'require(process.argv[1])', entry], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  const binary = stdout.trim().split('\n').at(-1);
  return binary && existsSync(binary) ? binary : null;
}
