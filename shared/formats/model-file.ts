// A motion model as YAML or JSON:
//   version: 1
//   terms:
//     - kind: position
//     - { kind: step, onset: 2024-12-06T12:00:00Z }
import { isNode, LineCounter, stringify } from 'yaml';
import { z } from 'zod';
import { messageOf } from '../errors';
import { termListSchema } from '../filter/models';
import type { Term } from '../filter/terms';
import { TextFile } from './text/text-file';
import { parseYaml, respell, vocabularyOf } from './text/yaml-text';

export const MAX_MODEL_BYTES = 100_000;

const modelFileSchema = z.strictObject({
  version: z.literal(1, 'this Posun reads version 1 only').optional(),
  terms: termListSchema,
});

export function modelFileText(terms: readonly Term[]): string {
  return `# A motion model for Posun: posun detect INPUT --model FILE\n${stringify({ version: 1, terms }, { aliasDuplicateObjects: false })}`;
}

export function readModelFile(name: string, content: Uint8Array): Term[] {
  const file = new TextFile(name, content);
  if (file.bytes.length > MAX_MODEL_BYTES) file.fail(null, `a model file may have ${MAX_MODEL_BYTES} bytes at most`);
  const lineCounter = new LineCounter();
  const document = parseYaml(content, lineCounter);
  const [syntaxError] = document.errors;
  if (syntaxError) file.fail(lineCounter.linePos(syntaxError.pos[0]).line, syntaxError.message);

  respell(document, vocabularyOf(modelFileSchema));
  let written: unknown;
  try {
    written = document.toJS();
  } catch (error) {
    file.fail(null, messageOf(error));
  }
  const parsed = modelFileSchema.safeParse(written);
  if (parsed.success) return parsed.data.terms;
  const [{ path, message }] = parsed.error.issues;
  // A field that is missing has no line of its own; its term has.
  const node = [path, path.slice(0, -1)].map((keys) => document.getIn(keys, true)).find(isNode);
  return file.fail(lineCounter.linePos(node?.range?.[0] ?? 0).line, `${path.join('.') || 'model'}: ${message}`);
}
