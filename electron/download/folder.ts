// One folder template of a source: what it offers, by its listings or by names to try.
import type { Span } from '../../shared/download/coverage';
import { type FileName, parseName } from '../../shared/download/names';
import { foldersOf } from '../../shared/download/presets';
import { HOLDINGS, type Holding, type Source } from '../../shared/download/source';
import { fillTemplate, namesStation, parseAddress } from '../../shared/download/template';
import type { Access } from './access';
import { SourceFault } from './fault';
import { Host } from './host';
import { loadPresets } from './presets';
import { Recent } from './recent';

export interface Offer extends FileName {
  readonly folder: Folder;
  readonly path: string;
  readonly url: string;
  /** Its address and size, where the listing has that. */
  readonly stamp?: string;
  /** For a name that is only tried: its place among the guesses, which stands for a style of name. */
  readonly guess?: string;
}

export class Folder {
  readonly holds: readonly Holding[];
  readonly isByStation: boolean;
  /** By address: what it is no use to ask for again. */
  readonly faults = new Recent<SourceFault>();
  /** By address: what a file covered when it was last fetched. */
  readonly seen = new Recent<readonly Span[]>();
  /** The guesses that have found a file here. */
  readonly styles = new Set<string | undefined>();
  private readonly listings = new Recent<Promise<Offer[] | null>>();

  constructor(
    private readonly access: Access,
    readonly host: Host,
  ) {
    this.holds = access.source.holds ?? HOLDINGS;
    this.isByStation = namesStation(access.address.folder);
  }

  pathAt(timeMs: number, station?: string): string {
    return fillTemplate(this.access.address.folder, timeMs, station);
  }

  urlOf(path: string): string {
    return this.access.address.origin + path;
  }

  /** The best copies first. Null when the server does not list. */
  listed(path: string): Promise<Offer[] | null> {
    return this.listings.get(path) ?? this.listings.set(path, this.list(path));
  }

  guessed(path: string, names: readonly string[]): Offer[] {
    return names
      .flatMap((name, at) => this.offersOf(path, name, { guess: `${at} of ${names.length}` }))
      .sort((a, b) => Number(this.styles.has(b.guess)) - Number(this.styles.has(a.guess)));
  }

  private async list(path: string): Promise<Offer[] | null> {
    const { listing } = this.access.source;
    const entries = listing === false ? null : await this.host.list(path);
    if (!entries && listing) throw new SourceFault('missing', 'the server gives no index of it').at(this.urlOf(path));
    const offers = entries?.flatMap(({ name, bytes }) =>
      this.offersOf(path, name, { stamp: bytes === undefined ? undefined : `${this.urlOf(path + name)} ${bytes}` }),
    );
    return offers?.sort((a, b) => a.rank - b.rank || (a.path < b.path ? -1 : 1)) ?? null;
  }

  /** Only a name that parses is ever asked for, and such a name holds no slash or control character. */
  private offersOf(path: string, name: string, known: Pick<Offer, 'stamp' | 'guess'>): Offer[] {
    const parsed = parseName(name);
    return parsed ? [{ ...parsed, ...known, folder: this, path: path + name, url: this.urlOf(path + name) }] : [];
  }
}

/** Folders on one server, with one login, share its connections. These are closed by the signal. */
export function openFolders(projectFolder: string, sources: readonly Source[], signal: AbortSignal): Folder[] {
  const presets = sources.some(({ preset }) => preset) ? loadPresets(projectFolder) : {};
  const hosts = new Map<string, Host>();
  return sources
    .flatMap((source) => foldersOf(source, presets))
    .map((source) => {
      const access = { address: parseAddress(source.url), source, projectFolder };
      const { url, holds, listing, ...options } = source;
      // Local folders have no server in common: a share that hangs says nothing of the others.
      const key = JSON.stringify([access.address.origin || url, access.address.user, Object.entries(options).sort()]);
      const host = hosts.get(key) ?? new Host(access, signal);
      hosts.set(key, host);
      return new Folder(access, host);
    });
}
