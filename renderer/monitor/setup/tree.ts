// Settings as they stand in the file: a tree of any shape, since the file may be wrong. Nothing here changes its input.

export type Path = readonly (string | number)[];
export type Tree = Readonly<Record<string, unknown>>;

export function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A lone value counts as a list of one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value == null ? [] : [value];
}

export function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => isSame(item, b[at]));
  if (!isTree(a) || !isTree(b)) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => isSame(valueAt(a, [key]), valueAt(b, [key])));
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((step, depth) => step === path[depth]);
}

export function valueAt(node: unknown, [step, ...rest]: Path): unknown {
  if (step === undefined) return node;
  const isThere = typeof node === 'object' && node !== null && Object.hasOwn(node, step);
  return isThere ? valueAt((node as Tree)[step], rest) : undefined;
}

/** Undefined takes a key away, and with it any key that is left with nothing under it. */
export function withValue(node: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  if (typeof step === 'number')
    return listOf(node).map((item, at) => (at === step ? (withValue(item, rest, value) ?? {}) : item));
  const changed = { ...(isTree(node) ? node : {}), [step]: withValue(valueAt(node, [step]), rest, value) };
  const entries = Object.entries(changed).filter(([, child]) => child !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** What the file now holds, with the form's changes since `base`. Where both changed, the form wins. */
export function rebased(base: unknown, form: unknown, file: unknown): unknown {
  if (isSame(base, form)) return file;
  if (!isTree(form) || !isTree(file)) return form;
  const entries = Object.keys({ ...file, ...form }).map((key) => [
    key,
    rebased(valueAt(base, [key]), valueAt(form, [key]), valueAt(file, [key])),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
