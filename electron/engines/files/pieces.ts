// A file that spans several windows is unpacked once and cut into a piece for each, which is removed after its use.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setupWarnings } from '../../../shared/engines/data-check';
import { cutSession, readObservations, surveySession } from '../../../shared/rinex/observations';
import { readUnpacked } from '../../unpack/unpack';
import { writeScratch } from '../scratch';
import { Slots } from '../slots';
import type { ObservationEntry } from './inventory';

export interface Piece {
  readonly path: string;
  readonly warnings: readonly string[];
  readonly remove: () => Promise<void>;
}

export class Pieces {
  private readonly cuts = new Map<ObservationEntry, Promise<Map<number, Piece>>>();
  /** One whole file in memory at a time. */
  private readonly turns = new Slots(1);
  private written = 0;

  constructor(
    private readonly folder: string,
    private readonly windowMs: number,
  ) {}

  /** `startMs` is among the file's windows. */
  async of(station: string, entry: ObservationEntry, startMs: number): Promise<Piece> {
    if (entry.windowsMs.length === 1) return { path: entry.path, warnings: [], remove: async () => {} };
    const cut = this.cuts.get(entry) ?? this.turns.hold(() => this.cut(station, entry));
    this.cuts.set(entry, cut);
    const pieces = await cut;
    const piece = pieces.get(startMs) as Piece;
    pieces.delete(startMs);
    return piece;
  }

  private async cut(station: string, { path, windowsMs }: ObservationEntry): Promise<Map<number, Piece>> {
    const files = [readObservations(await readUnpacked(path), path)];
    const cuts = files.flatMap(({ cutShort }) => (cutShort ? `${path}: ${cutShort}` : []));
    const pieces = new Map<number, Piece>();
    for (const startMs of windowsMs) {
      const [name, endMs] = [`${this.written++}.obs`, startMs + this.windowMs];
      await writeScratch(this.folder, name, cutSession(files, startMs, endMs));
      pieces.set(startMs, {
        path: join(this.folder, name),
        warnings: [
          ...(startMs === windowsMs.at(-1) ? cuts : []),
          ...setupWarnings(station, surveySession(files, startMs, endMs)),
        ],
        remove: () => rm(join(this.folder, name)),
      });
    }
    return pieces;
  }
}
