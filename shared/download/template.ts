// A source's address names a folder, with fields such as {yyyy} that stand for a time or a station.
import { quote } from '../errors';
import { toDayOfYear, toGpsWeek } from '../geodesy/time';

const SCHEMES = ['ftp', 'ftps', 'sftp', 'http', 'https', 'file'] as const;
export type Scheme = (typeof SCHEMES)[number];

export interface Address {
  readonly scheme: Scheme;
  /** Empty for a local folder. An IPv6 address has no brackets. */
  readonly host: string;
  readonly port?: number;
  readonly user?: string;
  /** Scheme, host and port, as in `ftp://example.org:2121`. Empty for a local folder. */
  readonly origin: string;
  /** With its fields unfilled, and ending in a slash. */
  readonly folder: string;
}

const FIELD = /\{([^{}]*)\}/g;
const STATION_FIELD = /\{station9?\}/i;

/** A time in the pieces that names of folders and files are made of. */
export function timeFields(epochMs: number) {
  const date = new Date(epochMs);
  const { year, dayOfYear } = toDayOfYear(epochMs);
  const digits = (value: number, width: number): string => String(value).padStart(width, '0');
  return {
    yyyy: String(year),
    yy: digits(year % 100, 2),
    mm: digits(date.getUTCMonth() + 1, 2),
    dd: digits(date.getUTCDate(), 2),
    doy: digits(dayOfYear, 3),
    hh: digits(date.getUTCHours(), 2),
    h: String.fromCharCode(97 + date.getUTCHours()),
    week: digits(toGpsWeek(epochMs).week, 4),
    dow: String(date.getUTCDay()),
  };
}

function fieldsOf(epochMs: number, station: string): Map<string, string> {
  const [lower, upper] = [station.toLowerCase(), station.toUpperCase()];
  const ids = { station: lower.slice(0, 4), STATION: upper.slice(0, 4), station9: lower, STATION9: upper };
  return new Map(Object.entries({ ...timeFields(epochMs), ...ids }));
}

export function namesStation(template: string): boolean {
  return STATION_FIELD.test(template);
}

export function fillTemplate(template: string, epochMs: number, station = ''): string {
  const fields = fieldsOf(epochMs, station);
  return template.replace(FIELD, (field, name: string) => fields.get(name) ?? field);
}

/** Throws the reason why the text is no address. No reason repeats the text, which might hold a password. */
export function parseAddress(text: string): Address {
  const address = /^[a-z][a-z\d+.-]+:\/\//i.test(text) ? parseUrl(text) : localAddress(text);
  if (/\p{Cc}/u.test(address.folder + (address.user ?? ''))) throw new Error('the address holds a control character');
  const known = [...fieldsOf(0, '').keys()];
  for (const [field, name] of address.folder.matchAll(FIELD)) {
    if (!known.includes(name)) throw new Error(`${quote(field)} is none of the fields {${known.join('}, {')}}`);
  }
  if (/[{}]/.test(address.folder.replace(FIELD, ''))) throw new Error('the address has a brace without its partner');
  return { ...address, folder: address.folder.replace(/[\\/]?$/, '/') };
}

function localAddress(folder: string): Address {
  return { scheme: 'file', host: '', origin: '', folder };
}

export function parseUrl(text: string): Address {
  const scheme = SCHEMES.find((name) => text.toLowerCase().startsWith(`${name}://`));
  if (!scheme) throw new Error(`an address starts with one of ${SCHEMES.join('://, ')}://, or is a folder’s path`);
  if (scheme !== 'file' && /^[^/]*\/\/[^/:[]*:(?!\d+\/).*@/.test(text)) {
    throw new Error('the address may not hold a password: put it in ~/.netrc, or name its variable in passwordEnv');
  }
  const { url, path, user } = decoded(text);
  if (url.search || url.hash) throw new Error('the address must name a folder, with no ? or # part');
  // On Windows the path of file:///C:/data starts after the slash.
  if (scheme === 'file') return localAddress((url.host && `//${url.host}`) + path.replace(/^\/(?=[a-z]:)/i, ''));
  if (!url.hostname) throw new Error('the address names no host');
  return {
    scheme,
    host: url.hostname.replace(/^\[|\]$/g, '').toLowerCase(),
    port: url.port ? Number(url.port) : undefined,
    user: user || undefined,
    origin: `${scheme}://${url.host}`,
    folder: path,
  };
}

function decoded(text: string): { url: URL; path: string; user: string } {
  try {
    const url = new URL(text);
    return { url, path: decodeURIComponent(url.pathname), user: decodeURIComponent(url.username) };
  } catch {
    throw new Error('this is no valid address');
  }
}
