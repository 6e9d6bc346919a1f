// A download is judged by reading it, never by its status or its name. This runs in a worker.
import { shortId } from '../../shared/engines/station-id';
import { InputError, quote } from '../../shared/errors';
import { readHistory } from '../../shared/formats/history/registry';
import { readSeries } from '../../shared/formats/registry';
import { identify } from '../../shared/rinex/identify';
import { WEB_PAGE } from '../download/fault';
import { contentOf } from '../service/sources';

export type Holding = 'series' | 'history';

export interface Download {
  /** As it will be saved, since that may name the station. */
  readonly name: string;
  readonly content: Uint8Array;
  readonly holding: Holding;
  readonly code: string;
}

export interface Extent {
  readonly rows: number;
  readonly lastEpochMs: number;
}

export type Verdict = Extent | { readonly cause: string; readonly isWorthALook: boolean };

export function judgeDownload({ name, content: stored, holding, code }: Download): Verdict {
  if (stored.length === 0) return { cause: 'the server sent an empty file', isWorthALook: false };
  try {
    const content = contentOf({ name, content: stored });
    if (identify(content) === 'web page') return { cause: WEB_PAGE, isWorthALook: false };
    if (holding === 'history') {
      const { entries } = readHistory(name, content);
      return { rows: entries.length, lastEpochMs: entries.at(-1)?.atMs ?? 0 };
    }
    const { network } = readSeries(name, content);
    const own = network.find(({ station }) => shortId(station) === shortId(code));
    if (own) return { rows: own.epochsMs.length, lastEpochMs: own.epochsMs[own.epochsMs.length - 1] };
    return { cause: `it holds the station ${quote(network[0].station)}, and not ${code}`, isWorthALook: true };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { cause: `what came is no readable ${holding} (${error.message})`, isWorthALook: true };
  }
}

/** A file that is being uploaded can end after a whole line, and then reads well. */
export function seemsCut(fresh: Extent, held: Extent, holding: Holding): boolean {
  // A catalogue is in the order of stations, and now and then loses some entries for good.
  if (holding === 'history') return fresh.rows < 0.9 * held.rows;
  return fresh.rows < held.rows && fresh.lastEpochMs < held.lastEpochMs;
}
