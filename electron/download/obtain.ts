// Navigation, orbit and ERP files, which are stored whole and serve many hours.
import { type Coverage, coverageOf, holdsHour, lengthOfSpans } from '../../shared/download/coverage';
import type { Offer } from './folder';
import type { Search } from './search';
import type { FileRecord } from './store';

/** The stored file of an offer's standard name, fetched first if it does not cover the hour and the offer might. */
export async function obtain(search: Search, offer: Offer, hourMs: number): Promise<FileRecord | undefined> {
  const { store } = search;
  const { folder, url, stamp } = offer;
  const stored = Number.isNaN(offer.startMs) ? undefined : store.get(offer);
  const serves = ({ covers }: Coverage): boolean => holdsHour(covers, hourMs);
  // An orbit file with its EOF line never grows.
  if (stored && (serves(stored) || (stamp && stamp === stored.stamp) || offer.holding === 'orbits')) return stored;
  const seen = folder.seen.get(url);
  if (seen && !holdsHour(seen, hourMs) && (stored || Number.isNaN(offer.startMs))) return stored;
  const fetched = await search.fetch(offer, (content) => ({
    content,
    ...coverageOf(url, offer, content.toString('latin1')),
  }));
  if (!fetched) return stored;
  const { content, ...coverage } = fetched;
  folder.seen.set(url, coverage.covers);
  if (stored && !serves(coverage) && lengthOfSpans(coverage.covers) < lengthOfSpans(stored.covers)) return stored;
  const startMs = Number.isNaN(offer.startMs) ? coverage.covers[0][0] : offer.startMs;
  return store.put({ ...offer, ...coverage, startMs, origin: url }, content);
}
