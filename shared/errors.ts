/** A fault in something that a user supplied. Its message is shown as it is, with no stack trace. */
export class InputError extends Error {
  constructor(file: string, line: number | null, cause: string) {
    super(`${place(file, line)}: ${cause}`);
  }
}

/** Work that a person stopped, or that newer work took the place of. It is no failure. */
export class Cancelled extends Error {
  constructor() {
    super('cancelled');
  }
}

export function place(file: string, line: number | null): string {
  return line === null ? file : `${file}, line ${line}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A user's text inside a message: short, and with no control characters for a terminal to obey. */
export function quote(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${shown.replace(/\p{Cc}/gu, '?')}"`;
}
