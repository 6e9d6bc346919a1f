// YAML as people save and type it.
import { type Document, isMap, isScalar, isSeq, type LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { wholeText } from './text-file';

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** What a key may hold, wherever in the file it stands. */
interface Word {
  readonly key: string;
  readonly choices: string[];
  readonly types: Set<string>;
}

/** By the key in lower case. */
export type Vocabulary = ReadonlyMap<string, Word>;

const NUMBER = /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i;

export function parseYaml(content: Uint8Array, lineCounter: LineCounter): Document {
  const text = wholeText(content).replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  return parseDocument(text, { lineCounter, prettyErrors: false });
}

export function vocabularyOf(...schemas: readonly z.ZodType[]): Vocabulary {
  const words = new Map<string, Word>();
  const learn = (part: unknown, word?: Word): void => {
    if (typeof part !== 'object' || part === null) return;
    const {
      type,
      properties = {},
      anyOf = [],
      oneOf = [],
      prefixItems = [],
      items,
      additionalProperties,
      ...rest
    } = part as JsonSchema;
    for (const name of [type ?? []].flat()) word?.types.add(name === 'integer' ? 'number' : name);
    word?.choices.push(...[...(rest.enum ?? []), rest.const].filter((choice) => typeof choice === 'string'));
    for (const inner of [...anyOf, ...oneOf, ...prefixItems, items]) learn(inner, word);
    learn(additionalProperties);
    for (const [key, inner] of Object.entries(properties)) {
      const own = words.get(key.toLowerCase()) ?? { key, choices: [], types: new Set() };
      words.set(key.toLowerCase(), own);
      learn(inner, own);
    }
  };
  for (const schema of schemas) learn(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }));
  return words;
}

/** Takes keys and choices in any letter case, and numbers in quotes. */
export function respell(document: Document, vocabulary: Vocabulary): void {
  visit(document, {
    Pair(_, { key, value }, path) {
      const word = isScalar(key) ? vocabulary.get(String(key.value).toLowerCase()) : undefined;
      if (!word || !isScalar(key)) return;
      // Of a key in two spellings, the odd one stays unknown.
      const map = path[path.length - 1];
      if (!(isMap(map) && map.has(word.key))) key.value = word.key;
      for (const scalar of isSeq(value) ? value.items : [value]) {
        if (isScalar(scalar) && typeof scalar.value === 'string') scalar.value = respelled(scalar.value, word);
      }
    },
  });
}

function respelled(text: string, { choices, types }: Word): string | number {
  if (types.has('number') && !types.has('string') && NUMBER.test(text)) return Number(text);
  return choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ?? text;
}
