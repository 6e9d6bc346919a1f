// Logins from ~/.netrc, or from the file that $NETRC names.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

interface Entry {
  machine?: string;
  login?: string;
  password?: string;
}

/** The `default` entry is never used: it would hand one password to every server. */
export function netrcLogin(host: string, user?: string): { user: string; password: string } | null {
  const entry = entriesOf(netrcText()).find(
    ({ machine, login = user, password }) =>
      machine?.toLowerCase() === host.toLowerCase() && login && password !== undefined && login === (user ?? login),
  );
  return entry ? { user: entry.login ?? user ?? '', password: entry.password ?? '' } : null;
}

function netrcText(): string {
  const { NETRC } = process.env;
  for (const path of NETRC ? [NETRC] : ['.netrc', '_netrc'].map((name) => join(homedir(), name))) {
    try {
      const bytes = readFileSync(path);
      // Windows PowerShell writes UTF-16.
      return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
    } catch {
      // Having no such file is the usual case.
    }
  }
  return '';
}

function entriesOf(text: string): Entry[] {
  const entries: Entry[] = [];
  // A comment, a macro up to its blank line, or a key with its value. A value may start with #.
  const items =
    /#.*|macdef\s[\s\S]*?(?:\n[ \t\r]*\n|$)|(machine|login|password|account)\s+(?:"((?:\\.|[^"\\])*)"(?!\S)|(\S+))|\S+/g;
  for (const [item, key, quoted, bare] of text.matchAll(items)) {
    if (key === 'machine' || item === 'default') entries.push({});
    if (key) Object.assign(entries.at(-1) ?? {}, { [key]: bare ?? quoted.replace(/\\(.)/g, '$1') });
  }
  return entries;
}
