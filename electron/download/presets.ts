import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILT_IN_PRESETS, type Presets, presetsSchema } from '../../shared/download/presets';
import { InputError, messageOf, quote } from '../../shared/errors';
import { projectFault } from '../project/faults';

const PRESETS_FILE = 'data-centres.json';

/** Posun's own, and those of the project's data-centres.json, which replace any of the same name. */
export function loadPresets(projectFolder: string): Presets {
  const path = join(projectFolder, PRESETS_FILE);
  if (!existsSync(path)) return BUILT_IN_PRESETS;
  const { data, error } = presetsSchema.safeParse(jsonIn(path));
  if (error) {
    const [{ path: keys, message }] = error.issues;
    throw new InputError(path, null, [...keys.map((key) => quote(String(key))), message].join(': '));
  }
  const own = Object.entries(data).map(([name, preset]) => [name.toLowerCase(), preset]);
  return { ...BUILT_IN_PRESETS, ...Object.fromEntries(own) };
}

function jsonIn(path: string): unknown {
  let text = '';
  try {
    const bytes = readFileSync(path);
    text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
    return JSON.parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw projectFault(path, error);
    const position = /position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : null;
    throw new InputError(path, line, 'this is not valid JSON; look for a missing or a spare comma, quote or bracket');
  }
}
