// A station's hour: its hourly file, or else one made of shorter pieces or cut from a longer file.
import { lengthOfSpans, type Span } from '../../shared/download/coverage';
import { observationNames } from '../../shared/download/guesses';
import { QUARTER_MS } from '../../shared/download/names';
import { checkedObservations, spansByHour } from '../../shared/download/observed';
import type { Outcome } from '../../shared/download/outcome';
import { isSameStation } from '../../shared/engines/station-id';
import { DAY_MS, HOUR_MS, toIso } from '../../shared/geodesy/time';
import { cutSession, type ObservationFile } from '../../shared/rinex/observations';
import type { Folder, Offer } from './folder';
import type { Search } from './search';
import type { FileRecord } from './store';

export function findObservations(search: Search, hourMs: number, station: string): Promise<Outcome> {
  return new StationHour(search, hourMs, station.toUpperCase()).find();
}

/** Observations that reach the hour's end are final, whatever gaps they have. */
function isWhole(record: FileRecord | undefined): boolean {
  return record?.covers.some(([, toMs]) => toMs >= record.startMs + HOUR_MS) ?? false;
}

class StationHour {
  private best?: FileRecord;

  constructor(
    private readonly search: Search,
    private readonly hourMs: number,
    private readonly station: string,
  ) {
    this.best = this.stored(hourMs);
  }

  async find(): Promise<Outcome> {
    const { search, station } = this;
    for (const folder of search.folders) {
      if (!isWhole(this.best)) await this.tryFiles(folder, HOUR_MS);
      if (!isWhole(this.best)) await this.tryPieces(folder);
      if (!isWhole(this.best)) await this.tryFiles(folder, DAY_MS);
    }
    if (!this.best) {
      const advice = '; where a server lists no files, long names are found only by an id of nine characters';
      return search.absent(`no file of ${station}`, search.hasGuessed && station.length < 9 ? advice : '');
    }
    if (isWhole(this.best)) return search.present([this.best]);
    const until = toIso(this.best.covers[0][1]).slice(11, 19);
    const warning = `the observations of ${this.best.origin} are whole only up to ${until}; it may still be being uploaded`;
    return { ...search.present([this.best], [warning]), isShort: true };
  }

  /** Files of an hour, or the longer ones. */
  private async tryFiles(folder: Folder, lengthMs: number): Promise<void> {
    const { hourMs } = this;
    const offers = await this.offers(folder, hourMs - (hourMs % lengthMs), lengthMs);
    for (const offer of offers) {
      if (lengthMs === HOUR_MS ? offer.lengthMs !== HOUR_MS : offer.lengthMs <= HOUR_MS) continue;
      if (isWhole(this.best)) return;
      if (this.isNothingNew(offer)) continue;
      const file = await this.fetch(offer);
      if (file) this.keep([offer], [file]);
    }
  }

  private async tryPieces(folder: Folder): Promise<void> {
    const pieces = new Map<number, { offer: Offer; file: ObservationFile }>();
    const listed = (await this.offers(folder, this.hourMs, QUARTER_MS)).filter(({ lengthMs }) => lengthMs < HOUR_MS);
    const firstOfEach = listed.filter(
      (offer, at) => listed.findIndex(({ startMs }) => startMs === offer.startMs) === at,
    );
    if (this.best?.stamp && this.best.stamp === stampOf(firstOfEach)) return;
    const isGuessing = listed.some(({ guess }) => guess);
    for (let startMs = this.hourMs; startMs < this.hourMs + HOUR_MS; startMs += QUARTER_MS) {
      for (const offer of isGuessing ? await this.offers(folder, startMs, QUARTER_MS) : listed) {
        if (pieces.has(offer.startMs)) continue;
        const file = await this.fetch(offer);
        if (file) pieces.set(offer.startMs, { offer, file });
      }
      if (!isGuessing || pieces.size === 0) break;
    }
    const found = [...pieces.values()];
    if (found.length > 0)
      this.keep(
        found.map(({ offer }) => offer),
        found.map(({ file }) => file),
      );
  }

  private fetch(offer: Offer): Promise<ObservationFile | null> {
    return this.search.fetch(offer, (content) => checkedObservations(offer.url, offer, content));
  }

  /** Those that overlap the hour. Of several receivers that share an id of four characters, only the first. */
  private async offers(folder: Folder, startMs: number, lengthMs: number): Promise<Offer[]> {
    const { hourMs, station } = this;
    const all = await this.search.offers(folder, hourMs, station, () => observationNames(station, startMs, lengthMs));
    const own = all.filter(
      (offer) =>
        offer.startMs < hourMs + HOUR_MS &&
        offer.startMs + offer.lengthMs > hourMs &&
        offer.id.startsWith(station.slice(0, 4)) &&
        isSameStation(offer.id, station),
    );
    const [first] = own.flatMap(({ id }) => (id.length === 9 ? id : [])).sort();
    return own.filter(({ id }) => id.length === 4 || id === first);
  }

  private isNothingNew({ folder, url, stamp }: Offer): boolean {
    if (stamp && stamp === this.best?.stamp) return true;
    const seen = folder.seen.get(url)?.filter(([fromMs]) => fromMs - (fromMs % HOUR_MS) === this.hourMs);
    return seen !== undefined && lengthOfSpans(seen) <= lengthOfSpans(this.best?.covers ?? []);
  }

  /** Every hour of a longer file is stored, so that it is fetched once. */
  private keep(offers: readonly Offer[], files: readonly ObservationFile[]): void {
    const [{ folder, url, startMs, lengthMs }] = offers;
    const spans = spansByHour(files);
    folder.seen.set(url, [...spans.values()]);
    for (const [hourMs, span] of spans) {
      if (hourMs + HOUR_MS <= startMs || hourMs >= startMs + lengthMs) continue;
      const covers: Span[] = [[span[0], Math.min(span[1], lengthMs < HOUR_MS ? firstLack(offers, hourMs) : Infinity)]];
      const record = { ...this.nameAt(hourMs), origin: url, stamp: stampOf(offers), covers, barelyCovers: [] };
      const stored = this.stored(hourMs);
      if (stored && (isWhole(stored) || stored.covers[0][1] > covers[0][1])) continue;
      this.search.store.put(
        record,
        lengthMs === HOUR_MS ? files[0].bytes : cutSession(files, hourMs, hourMs + HOUR_MS),
      );
    }
    this.best = this.stored(this.hourMs);
  }

  private stored(hourMs: number): FileRecord | undefined {
    return this.search.store.get(this.nameAt(hourMs));
  }

  private nameAt(startMs: number): Pick<FileRecord, 'holding' | 'id' | 'startMs' | 'lengthMs'> {
    return { holding: 'observations', id: this.station, startMs, lengthMs: HOUR_MS };
  }
}

function stampOf(offers: readonly Offer[]): string | undefined {
  const stamps = offers.map(({ stamp }) => stamp);
  return stamps.includes(undefined) ? undefined : stamps.sort().join(' ');
}

/** The start of the first piece that has not come, and may yet. */
function firstLack(pieces: readonly Offer[], hourMs: number): number {
  return [...pieces]
    .sort((a, b) => a.startMs - b.startMs)
    .reduce((endMs, { startMs, lengthMs }) => (startMs <= endMs ? Math.max(endMs, startMs + lengthMs) : endMs), hourMs);
}
