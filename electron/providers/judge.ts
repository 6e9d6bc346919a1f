// A download is judged by reading it, never by its status or its name. This runs in a worker.
import { shortId } from '../../shared/engines/station-id';
import { InputError, quote } from '../../shared/errors';
import { readHistory } from '../../shared/formats/history/registry';
import { readSeries } from '../../shared/formats/registry';
import { identify } from '../../shared/rinex/identify';
import { WEB_PAGE } from '../download/fault';
import { contentOf } from '../service/sources';
import { isArchive, joinedMembers } from './archive';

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

/** `joined` is to be saved in place of an archive. */
export type Verdict =
  | { readonly extent: Extent; readonly joined?: Uint8Array }
  | { readonly cause: string; readonly isWorthALook: boolean };

export function judgeDownload({ name, content: sent, holding, code }: Download): Verdict {
  if (sent.length === 0) return { cause: 'the server sent an empty file', isWorthALook: false };
  try {
    const joined = isArchive(sent) ? joinedMembers(name, sent) : undefined;
    const content = contentOf({ name, content: joined ?? sent });
    if (identify(content) === 'web page') return { cause: WEB_PAGE, isWorthALook: false };
    return { extent: holding === 'series' ? seriesExtent(name, content, code) : historyExtent(name, content), joined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { cause: `what came is of no use as ${holding} (${error.message})`, isWorthALook: true };
  }
}

function seriesExtent(name: string, content: Uint8Array, code: string): Extent {
  const { network } = readSeries(name, content);
  const { epochsMs } = network.find(({ station }) => shortId(station) === shortId(code)) ?? {};
  if (!epochsMs) throw new InputError(name, null, `it holds the station ${quote(network[0].station)}, and not ${code}`);
  return { rows: epochsMs.length, lastEpochMs: epochsMs[epochsMs.length - 1] };
}

function historyExtent(name: string, content: Uint8Array): Extent {
  const { entries } = readHistory(name, content);
  return { rows: entries.length, lastEpochMs: entries.at(-1)?.atMs ?? 0 };
}

/** A file that is being uploaded can end after a whole line, and then reads well. */
export function seemsCut(fresh: Extent, held: Extent, holding: Holding): boolean {
  // A catalogue is in the order of stations, and now and then loses some entries for good.
  if (holding === 'history') return fresh.rows < 0.9 * held.rows;
  return fresh.rows < held.rows && fresh.lastEpochMs < held.lastEpochMs;
}
