// Writes posun.yaml, which people write too: their comments and their order stay.
import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Document, isMap, isNode, isScalar, isSeq, visit } from 'yaml';
import { InputError } from '../../shared/errors';
import type { Settings, WrittenSettings } from '../../shared/monitor/settings';
import { writeWhole } from '../output-file';
import { projectFault } from './faults';
import { SETTINGS_FILE } from './location';
import { SettingsFile } from './settings-file';
import { SETTINGS_TEMPLATE } from './settings-template';

/** Returns the file's path. */
export function initSettings(folder: string): string {
  const path = join(folder, SETTINGS_FILE);
  if (existsSync(path)) throw new InputError(path, null, 'it is already there, and is never overwritten');
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new InputError(folder, null, 'a file has this name; choose another');
  }
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw projectFault(folder, error);
  }
  writeWhole(path, SETTINGS_TEMPLATE);
  return path;
}

/**
 * Puts these keys in place of the file's, or of the template's if there is no file, and removes those given as
 * undefined. Writes only what is valid.
 */
export function writeSettings(folder: string, changes: Partial<WrittenSettings>): Settings {
  const path = join(folder, SETTINGS_FILE);
  const { document } = existsSync(path)
    ? SettingsFile.read(folder)
    : new SettingsFile(path, Buffer.from(SETTINGS_TEMPLATE));
  if (!isMap(document.contents)) document.contents = document.createNode({});
  for (const [key, value] of Object.entries(JSON.parse(JSON.stringify(changes)))) {
    document.set(key, merged(document, document.get(key, true), value));
  }
  for (const [key, value] of Object.entries(changes)) if (value === undefined) document.delete(key);
  keepExamplesBelow(document);
  const text = document.toString({ lineWidth: 0, flowCollectionPadding: false });
  const { settings } = new SettingsFile(path, Buffer.from(text));
  writeWhole(existsSync(path) ? realpathSync(path) : path, text);
  return settings;
}

/** A lone comment under a key with no value would move up beside the key, where it could not be uncommented. */
function keepExamplesBelow(document: Document): void {
  visit(document, {
    Scalar: (_, node) => {
      if (node.source === '' && node.value === null && node.comment?.includes('\n') === false) node.comment += '\n';
    },
  });
}

/** The node for a value, made of as much of the old node as still holds. */
export function merged(document: Document, node: unknown, value: unknown): unknown {
  const holds = (old: unknown, wanted: unknown): boolean =>
    isNode(old) && isDeepStrictEqual(old.toJS(document), wanted);
  if (holds(node, value)) return node;
  if (isSeq(node) && Array.isArray(value)) {
    const spare = node.items.filter((item) => !value.some((wanted) => holds(item, wanted)));
    node.items = value.map((wanted, rank) => {
      const same = node.items.find((item) => holds(item, wanted));
      return same ?? merged(document, spare.includes(node.items[rank]) ? node.items[rank] : undefined, wanted);
    });
    if (value.some((wanted) => typeof wanted === 'object')) node.flow = false;
    return node;
  }
  if (isMap(node) && typeof value === 'object' && value !== null && !Array.isArray(value)) {
    node.items = node.items.filter(({ key }) => isScalar(key) && Object.hasOwn(value, String(key.value)));
    for (const [key, wanted] of Object.entries(value)) node.set(key, merged(document, node.get(key, true), wanted));
    return node;
  }
  const fresh = document.createNode(value, { aliasDuplicateObjects: false });
  visit(fresh, {
    Seq: (_, list) => {
      list.flow = list.items.every(isScalar);
    },
  });
  if (isNode(node)) Object.assign(fresh, { comment: node.comment, commentBefore: node.commentBefore });
  return fresh;
}
