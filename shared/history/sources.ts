import type { Series } from '../series/series';
import type { HistoryEntry } from './entry';

/** What one file says of the open stations. */
export interface HistorySource {
  readonly source: string;
  readonly entries: number;
  readonly stations: number;
}

export function historySources(network: readonly Pick<Series, 'history'>[]): HistorySource[] {
  const sources = new Map<string, HistorySource>();
  for (const { history = [] } of network) {
    const counts = new Map<string, number>();
    for (const { source } of history) counts.set(source, (counts.get(source) ?? 0) + 1);
    for (const [source, added] of counts) {
      const { entries = 0, stations = 0 } = sources.get(source) ?? {};
      sources.set(source, { source, entries: entries + added, stations: stations + 1 });
    }
  }
  return [...sources.values()].sort((a, b) => a.source.localeCompare(b.source, 'en'));
}

export function withoutSources<S extends Pick<Series, 'history'>>(
  network: readonly S[],
  sources: readonly string[],
): S[] {
  return network.map((series) => {
    const history = series.history?.filter(({ source }) => !sources.includes(source));
    return history?.length === series.history?.length ? series : { ...series, history };
  });
}

export function sourcesOf(entries: readonly HistoryEntry[]): string[] {
  return [...new Set(entries.map(({ source }) => source))];
}
