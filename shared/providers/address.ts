// The address of a provider's file, with fields such as {STATION}, and with parts that only a folder's listing settles.
import { type Address, parseUrl } from '../download/template';
import { shortId } from '../engines/station-id';
import { quote } from '../errors';
import { toIso } from '../geodesy/time';

export interface FileAddress {
  readonly server: Address;
  /** The folders and the file's name, with their fields unfilled. */
  readonly parts: readonly string[];
  /** With its question mark, or empty. */
  readonly query: string;
  /** Of the saved file, with its dot, or empty. */
  readonly ending: string;
}

const FIELDS = ['STATION', 'station', 'STATION9', 'station9', 'today', 'newest'];
const FIELD = /\{([^{}]*)\}/g;
const LONG_CODE = /\{station9\}/i;
const ENDING = /^[a-z\d]{1,12}(\.[a-z\d]{1,12}){0,3}$/i;
const LONGEST_NAME = 255;

/** Throws the reason why the text is no address. No reason repeats the text, which might hold a password. */
export function parseFileAddress(text: string): FileAddress {
  const [, origin, path = '', query = '', named] =
    /^((?:https?|ftps?):\/\/[^/?#]*)([^?#]*)(\?[^#]*)?(?:#(.*))?$/is.exec(text) ?? [];
  if (!origin) throw new Error('an address starts with https://, http://, ftp:// or ftps://');
  if (/[\s\\]/.test(text)) throw new Error('an address holds no blank or backslash; write a blank as %20');
  if (/[{}*]/.test(origin)) throw new Error('the host’s name can hold no field');
  for (const [field, name] of text.matchAll(FIELD)) {
    if (!FIELDS.includes(name)) throw new Error(`${quote(field)} is none of the fields {${FIELDS.join('}, {')}}`);
  }
  if (/[{}]/.test(text.replace(FIELD, ''))) throw new Error('the address has a brace without its partner');
  if (query.includes('{newest}')) throw new Error('{newest} can stand only before the ?');
  if (named !== undefined && !ENDING.test(named))
    throw new Error('after # comes the saved file’s ending, such as #neu');
  const server = parseUrl(origin + (path || '/'));
  if (/\p{Cc}/u.test(text + server.folder + (server.user ?? '')))
    throw new Error('the address holds a control character');
  const parts = server.folder.split('/').slice(1);
  if (parts.some((part) => /\*.*\*|\{newest\}.*\{newest\}/.test(part))) {
    throw new Error('a name can hold * and {newest} only once each');
  }
  const fileName = parts[parts.length - 1];
  if (fileName === '' && query === '') throw new Error('the address must name a file, and not a folder');
  // An archive is saved unpacked.
  const ending = named ?? /(\.[a-z\d]{1,12}){1,4}$/i.exec(fileName.replace(/\.zip$/i, ''))?.[0].slice(1);
  return { server, parts, query, ending: ending ? `.${ending}` : '' };
}

/** As much of the code as the address has a place for: nine characters, four, or none for a catalogue. */
export function codeFor(template: string, code: string): string {
  if (LONG_CODE.test(template)) return code;
  return /\{station\}/i.test(template) ? shortId(code) : '';
}

/** Leaves what only a listing can tell: {newest}, and the nine characters of a code that has four. */
export function fillFields(template: string, code: string, nowMs: number): string {
  return template.replace(FIELD, (field, name: string) => {
    if (name === 'today') return toIso(nowMs).slice(0, 10);
    if (name === 'newest' || (LONG_CODE.test(field) && code.length < 9)) return field;
    const id = LONG_CODE.test(field) ? code : shortId(code);
    return name.startsWith('S') ? id : id.toLowerCase();
  });
}

export function needsListing(part: string, code: string): boolean {
  return /\*|\{newest\}/.test(part) || lacksLongCode(part, code);
}

export function lacksLongCode(template: string, code: string): boolean {
  return code.length < 9 && LONG_CODE.test(template);
}

export interface Match {
  readonly name: string;
  /** With nine characters if the name tells them. */
  readonly code: string;
}

/** The listed names that a part of an address stands for, in any letter case, the newest first. */
export function matchesOf(part: string, names: readonly string[], code: string, nowMs: number): Match[] {
  const pieces = part.split(/(\*|\{newest\}|\{station9\})/i).map((piece) => {
    if (piece === '*') return '.*';
    if (piece === '{newest}') return '(?<!\\d)(?<number>\\d+)';
    // An older file bears the four characters alone.
    if (LONG_CODE.test(piece)) return `${shortId(code)}(?:${code.slice(4) || '\\d\\d[a-z]{3}'}|(?![a-z\\d]))`;
    return fillFields(piece, code, nowMs).replace(/\W/g, '\\$&');
  });
  const pattern = new RegExp(`^${pieces.join('')}$`, 'i');
  const longCode = new RegExp(`${shortId(code)}\\d\\d[a-z]{3}`, 'i');
  return names
    .filter((name) => name.length <= LONGEST_NAME && !/^\.*$|[/\\\p{Cc}]/u.test(name))
    .flatMap((name) => {
      const found = pattern.exec(name);
      return found ? { name, number: Number(found.groups?.number ?? 0) } : [];
    })
    .sort((a, b) => b.number - a.number || (a.name < b.name ? 1 : -1))
    .map(({ name }) => ({ name, code: (LONG_CODE.test(part) && longCode.exec(name)?.[0].toUpperCase()) || code }));
}
