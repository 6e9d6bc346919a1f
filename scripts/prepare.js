// Installs and builds whatever is missing or out of date, so that a fresh clone needs nothing done first.
// It may run before anything is installed, so it imports only Node's own modules. It prints to standard error alone.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = [
  'shared',
  'electron',
  'renderer',
  'resources',
  'scripts/build.js',
  'package.json',
  'package-lock.json',
];

function filesUnder(path) {
  return statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesUnder(join(path, name))) : [path];
}

function fingerprint() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap((source) => filesUnder(join(ROOT, source)))) hash.update(readFileSync(file));
  return hash.digest('hex');
}

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

/** npm keeps a record of what it has installed. Optional packages are for other platforms, or may fail. */
function isInstalled() {
  const packagesOf = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8')).packages;
  if (!existsSync(join(ROOT, 'node_modules/.package-lock.json'))) return false;
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

export function prepare({ force = false } = {}) {
  if (!isInstalled()) {
    console.error('Installing the dependencies…');
    // On Windows npm is a batch file, which only a shell can start.
    run('npm', ['ci', '--include=dev', '--loglevel=error'], { shell: process.platform === 'win32' });
  }
  const stamp = join(ROOT, 'dist/.fingerprint');
  const wanted = fingerprint();
  if (!force && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  console.error('Building…');
  run(process.execPath, ['scripts/build.js']);
  writeFileSync(stamp, wanted);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) prepare({ force: process.argv.includes('--force') });
