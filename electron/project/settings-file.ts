import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isNode, LineCounter, parseDocument } from 'yaml';
import { InputError } from '../../shared/errors';
import { projectFault, tooNew } from './faults';
import { SETTINGS_FILE } from './location';

const VERSION = 1;
const MOST_BYTES = 1_000_000;

/** Refuses a project whose `posun.yaml` is newer than this program, or too broken to tell. It need not have one. */
export function checkSettingsFile(folder: string): void {
  const path = join(folder, SETTINGS_FILE);
  if (!existsSync(path)) return;
  try {
    const version = versionOf(path);
    if (version > VERSION) throw tooNew(path, version, VERSION);
  } catch (error) {
    throw projectFault(path, error);
  }
}

function versionOf(path: string): number {
  if (statSync(path).size > MOST_BYTES) throw new InputError(path, null, `it is larger than ${MOST_BYTES / 1e6} MB`);
  const lineCounter = new LineCounter();
  const document = parseDocument(readFileSync(path, 'utf8'), { lineCounter, prettyErrors: false });
  const fault = (offset: number, cause: string): InputError =>
    new InputError(path, lineCounter.linePos(offset).line, cause);
  const [error] = document.errors;
  if (error) throw fault(error.pos[0], `this is not valid YAML: ${error.message}`);
  const node = document.get('version', true);
  if (!isNode(node)) return 1;
  const version = node.toJSON();
  if (Number.isInteger(version) && version >= 1) return version;
  throw fault(node.range?.[0] ?? 0, 'version must be a whole number from 1 on');
}
