// Stations by their codes: each one's series, and the history of those that have one.
import { setMaxListeners } from 'node:events';
import { dirname } from 'node:path';
import type { CachedStation, FetchOutcome } from '../../shared/calls/providers';
import { codeFor } from '../../shared/providers/address';
import { type Provider, type ProvidersSettings, providerNamed } from '../../shared/providers/provider';
import { count } from '../../shared/wording';
import type { Jobs } from '../service/jobs';
import { Slot, storedCodes } from './cache';
import { type Fetched, Fetcher } from './fetcher';
import type { Holding } from './judge';
import type { Places } from './places';
import { Servers } from './servers';

export interface Order {
  /** They have passed `codesSchema`. */
  readonly codes: readonly string[];
  readonly provider?: string;
  readonly refresh: boolean;
}

export interface FetchedStations extends FetchOutcome {
  /** Paths in the cache. */
  readonly series: readonly string[];
  readonly history: readonly string[];
}

type Part = Fetched & { readonly slot: Slot };
type Station = { readonly code: string } & Record<Holding, readonly Part[]>;

export function fetchStations(
  { codes, provider: name, refresh }: Order,
  settings: ProvidersSettings,
  { providersFile, cacheFolder }: Places,
  jobs: Jobs,
): Promise<FetchedStations> {
  const provider = providerNamed(settings, name);
  const label = `Fetching ${codes.length === 1 ? codes[0] : count(codes.length, 'station')} from ${provider.name}`;
  const fileCount = codes.length * (provider.series.length + provider.history.length);
  return jobs.during('opening', label, (job) =>
    job.follow(async (progress, cancelling) => {
      const closing = new AbortController();
      setMaxListeners(0, closing.signal);
      cancelling.addEventListener('abort', () => closing.abort());
      const servers = new Servers(settings.servers, dirname(providersFile), closing.signal);
      const fetcher = new Fetcher(provider, refresh, servers, job);
      const partOf = async (template: string, code: string, holding: Holding): Promise<Part> => {
        let done = 0;
        const advance = (share: number): void => {
          progress[0] += Math.max(0, share - done) / fileCount;
          done = Math.max(done, share);
        };
        const slot = new Slot(cacheFolder, template, code);
        const fetched = await fetcher.fetch(slot, holding, advance);
        advance(1);
        return { ...fetched, slot };
      };
      const stationOf = async (code: string): Promise<Station> => {
        const partsOf = (holding: Holding): Promise<Part[]> =>
          Promise.all(provider[holding].map((template) => partOf(template, code, holding)));
        const series = await partsOf('series');
        if (!series.some(isThere)) return { code, series, history: [] };
        const history = await partsOf('history');
        // What a known station lacks is not asked for again at every opening. A mistyped code leaves nothing behind.
        for (const part of [...series, ...history]) {
          if (part.kind === 'missing' && part.isNews)
            part.slot.noteAbsence({ cause: part.cause, checkedMs: Date.now() });
        }
        return { code, series, history };
      };
      try {
        return outcomeOf(await Promise.all(codes.map(stationOf)), provider);
      } finally {
        closing.abort();
      }
    }),
  );
}

/** The stations of which the cache has a series, the latest fetch first. */
export function cachedStations({ series }: Provider, cacheFolder: string): CachedStation[] {
  const codes = new Set(series.flatMap((template) => storedCodes(cacheFolder, template)));
  return [...codes]
    .flatMap((code) => {
      const copies = series.flatMap((template) => new Slot(cacheFolder, template, code).copy ?? []);
      if (copies.length === 0) return [];
      const ageMs = Date.now() - Math.min(...copies.map(({ checkedMs }) => checkedMs));
      return { code, ageMs, lastEpochMs: Math.max(...copies.map(({ lastEpochMs }) => lastEpochMs)) };
    })
    .sort((a, b) => a.ageMs - b.ageMs);
}

function isThere({ kind }: Part): boolean {
  return kind === 'there';
}

function outcomeOf(stations: readonly Station[], { name }: Provider): FetchedStations {
  const [problems, warnings] = [new Set<string>(), new Set<string>()];
  for (const { code, series, history } of stations) {
    const lacking = series.filter((part) => part.kind !== 'there');
    if (lacking.length === series.length) {
      const failure = lacking.find(({ kind }) => kind === 'failed');
      const what = failure ? `${code} could not be fetched from ${name}` : `${name} has no station ${code}`;
      problems.add(`${what}: ${(failure ?? lacking[0]).cause}`);
      continue;
    }
    for (const { kind, cause } of lacking) {
      (kind === 'missing' ? warnings : problems).add(`${code} lacks a part of its series: ${cause}`);
    }
    for (const part of [...series, ...history]) if (part.kind === 'there' && part.warning) warnings.add(part.warning);
    for (const { slot, cause } of history.filter((part) => part.kind !== 'there')) {
      const isOwn = codeFor(slot.template, code) !== '';
      warnings.add(`${isOwn ? `a history file of ${code}` : 'a catalogue of history'} is lacking: ${cause}`);
    }
  }
  const pathsOf = (holding: Holding): string[] => [
    ...new Set(stations.flatMap((station) => station[holding].filter(isThere).map(({ slot }) => slot.path))),
  ];
  return {
    codes: stations.filter(({ series }) => series.some(isThere)).map(({ code }) => code),
    series: pathsOf('series'),
    history: pathsOf('history'),
    problems: [...problems],
    warnings: [...warnings],
  };
}
