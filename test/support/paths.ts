import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

/** npm runs every script from the project's folder. */
export const ROOT = process.cwd();
export const POSUN = join(ROOT, 'dist/posun.cjs');
/** Public sample data and test tools lie beside the project, and may be absent. */
export const OUTSIDE = resolve(ROOT, '../shared');
export const HAS_SAMPLES = existsSync(OUTSIDE);

export const sample = (path) => join(OUTSIDE, 'data/series', path);

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}
