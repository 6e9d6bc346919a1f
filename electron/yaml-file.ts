// A file of settings in YAML, which people write. Each fault names its line.
import { readFileSync, statSync } from 'node:fs';
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter } from 'yaml';
import type { z } from 'zod';
import { InputError, messageOf, quote } from '../shared/errors';
import { parseYaml } from '../shared/formats/text/yaml-text';

const MOST_BYTES = 1_000_000;
const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  object: 'keys with values',
  record: 'keys with values',
  string: 'a text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

export function yamlBytesAt(path: string): Buffer {
  const stats = statSync(path);
  if (!stats.isFile()) throw new InputError(path, null, 'this is not a file');
  if (stats.size > MOST_BYTES) throw new InputError(path, null, `it is larger than ${MOST_BYTES / 1e6} MB`);
  return readFileSync(path);
}

export class YamlFile {
  readonly document: Document;
  private readonly lines = new LineCounter();

  /** Refuses a text that is no YAML. `example` is a line that such a file may hold. */
  constructor(
    readonly path: string,
    content: Uint8Array,
    private readonly example: string,
  ) {
    this.document = parseYaml(content, this.lines);
    const [error] = this.document.errors;
    if (error) throw this.fault(error.pos[0], `this is not valid YAML: ${error.message}`);
  }

  /** As it is written, and unchecked. A key with nothing after it counts as absent. */
  get written(): Record<string, unknown> {
    const { document } = this;
    if (!isMap(document.contents) && document.contents?.toJSON() != null) {
      throw this.fault(this.offsetOf([]), `it must hold keys with values, such as ${this.example}`);
    }
    try {
      return Object.fromEntries(Object.entries(document.toJS() ?? {}).filter(([, value]) => value !== null));
    } catch (error) {
      throw new InputError(this.path, null, `this is not valid YAML: ${messageOf(error)}`);
    }
  }

  protected get version(): number {
    const node = this.document.get('version', true);
    if (!isNode(node)) return 1;
    const version = node.toJSON();
    if (Number.isInteger(version) && version >= 1) return version;
    throw this.fault(node.range?.[0] ?? 0, 'version must be a whole number from 1 on');
  }

  protected checked<T>(schema: z.ZodType<T>): T {
    const { data, error } = schema.safeParse(this.written, { error: wordingOf });
    if (!error) return data;
    // A misspelt key also makes the right one missing, and is the better clue.
    const unknown = error.issues.find((issue) => issue.code === 'unrecognized_keys');
    const { path, message } = unknown ?? error.issues[0];
    const offset = this.offsetOf([...path, ...(unknown?.keys.slice(0, 1) ?? [])]);
    const keys = path.filter((key) => typeof key === 'string').map((key) => (/^\w+$/.test(key) ? key : quote(key)));
    throw this.fault(offset, keys.length > 0 ? `${keys.join('.')}: ${message}` : message);
  }

  /** Of the deepest key or item on the path that the file has. */
  private offsetOf(path: readonly PropertyKey[]): number {
    let node: unknown = this.document.contents;
    let offset = (isNode(node) && node.range?.[0]) || 0;
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const start = pair?.key ?? node;
      if (isNode(start) && start.range) offset = start.range[0];
    }
    return offset;
  }

  private fault(offset: number, cause: string): InputError {
    return new InputError(this.path, this.lines.linePos(offset).line, cause);
  }
}

export function wordingOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys') return `there is no setting ${quote(issue.keys[0])}`;
  if (issue.code === 'invalid_key') return issue.issues[0].message;
  if (issue.input === undefined || issue.input === '') return 'this is missing';
  if (issue.code === 'invalid_value') return `write one of ${issue.values.join(', ')}`;
  if (issue.code === 'invalid_type') return `write ${TYPE_NAMES[issue.expected] ?? issue.expected} here`;
  if (issue.code === 'too_small' && issue.origin === 'number') {
    return `it must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
  }
  if (issue.code === 'too_big') return `the limit is ${issue.maximum}`;
  return undefined;
}
