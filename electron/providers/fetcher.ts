// One file of a provider: from the cache while that is fresh or the server fails, and else from the server.
import { basename } from 'node:path';
import { HOUR_MS } from '../../shared/geodesy/time';
import { agoText } from '../../shared/providers/age';
import { FRESH_HOURS, type Provider } from '../../shared/providers/provider';
import { SourceFault } from '../download/fault';
import type { Job } from '../service/pool';
import type { Copy, Slot } from './cache';
import { type Holding, seemsCut } from './judge';
import type { Servers } from './servers';

/** As they come. Thirty years of a station take 3 MB, and the largest catalogue some tens. */
const MOST_BYTES = 200e6;

export type Fetched =
  | { readonly kind: 'there'; readonly warning?: string }
  /** `isNews` unless the cache told it. */
  | { readonly kind: 'missing'; readonly cause: string; readonly isNews: boolean }
  | { readonly kind: 'failed'; readonly cause: string };

export class Fetcher {
  private readonly begun = new Map<string, Promise<Fetched>>();

  constructor(
    private readonly provider: Provider,
    private readonly refresh: boolean,
    private readonly servers: Servers,
    private readonly job: Job,
  ) {}

  /** Once, however many stations ask for it. */
  fetch(slot: Slot, holding: Holding, onShare: (share: number) => void): Promise<Fetched> {
    const fetching = this.begun.get(slot.path) ?? this.fetchOnce(slot, holding, onShare);
    this.begun.set(slot.path, fetching);
    return fetching;
  }

  private async fetchOnce(slot: Slot, holding: Holding, onShare: (share: number) => void): Promise<Fetched> {
    const { copy, absence } = slot;
    if (copy && this.isFresh(copy)) return { kind: 'there' };
    if (!copy && absence && this.isFresh(absence)) return { kind: 'missing', cause: absence.cause, isNews: false };
    try {
      await this.download(slot, holding, copy, onShare);
      return { kind: 'there' };
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      const cause = error.message;
      if (!copy) return error.kind === 'missing' ? { kind: 'missing', cause, isNews: true } : { kind: 'failed', cause };
      const ago = agoText(Date.now() - copy.checkedMs);
      return { kind: 'there', warning: `the cached ${basename(slot.path)}, fetched ${ago}, is used: ${cause}` };
    }
  }

  private isFresh({ checkedMs }: { readonly checkedMs: number }): boolean {
    const ageMs = Date.now() - checkedMs;
    return !this.refresh && ageMs >= 0 && ageMs < (this.provider.freshHours ?? FRESH_HOURS) * HOUR_MS;
  }

  private async download(
    slot: Slot,
    holding: Holding,
    copy: Copy | undefined,
    onShare: (share: number) => void,
  ): Promise<void> {
    const checkedMs = Date.now();
    const { host, path, query, url } = await this.servers.locate(slot.template, slot.code, checkedMs);
    const held = copy?.url === url ? copy.edition : undefined;
    const accept = holding === 'series' ? this.provider.accept : undefined;
    const sent = await host.readChanged(path, MOST_BYTES, { query, accept, held }, onShare);
    if (!sent) return copy && slot.put({ ...copy, checkedMs });

    const content = Buffer.concat(sent.chunks);
    const download = { name: basename(slot.path), content, holding, code: slot.code };
    const verdict = await this.job.run('judgeDownload', download, 0);
    if ('cause' in verdict) {
      const kept = verdict.isWorthALook ? `; it is kept as ${slot.setAside(content)}` : '';
      throw new SourceFault('damaged', verdict.cause + kept).at(url);
    }
    const { extent, joined: saved = content } = verdict;
    if (copy && seemsCut(extent, copy, holding)) {
      const rows = `${extent.rows} ${holding === 'series' ? 'epochs' : 'entries'} in place of ${copy.rows}`;
      const advice = `if that is right, delete ${slot.path}`;
      throw new SourceFault('damaged', `it now has ${rows}, and may be cut short; ${advice}`).at(url);
    }
    slot.put({ url, edition: sent.edition, checkedMs, bytes: saved.length, ...extent }, saved);
  }
}
