// What a station's history, as far as it has happened, takes off the live threshold.
import { DAY_MS, JULIAN_YEAR_MS } from '../../geodesy/time';
import { type Change, changesOf, earliestMs } from '../../history/changes';
import type { HistoryEntry } from '../../history/entry';
import { expectedSteps, type Sampling } from '../../history/expected';
import { LEAST_THRESHOLD } from './threshold';

/** The false alarms that one change of antenna may bring, and for how many such a year's changes may count. */
const CHANCE_AT_CHANGE = 0.01;
const MOST_ALLOWANCES = 4;
/** An entry that is older than the candidates by this much bears on none of them. */
const REACH_MS = 3 * DAY_MS;

/** By the time of the onset. */
export type Discounts = ReadonlyMap<number, number>;

/** A history comes with each epoch, and so is no part of the detector's state. */
export class ExpectedOnsets {
  /** Merging is slow beside the rest of an epoch, and the entries seldom change. */
  private merged: { entries: readonly HistoryEntry[]; changes: readonly Change[] } = { entries: [], changes: [] };

  constructor(readonly history: readonly HistoryEntry[]) {}

  /** The last of the sampling's epochs is the present. `chance` is that of a false alarm at any epoch, at `threshold`. */
  discounts(sampling: Sampling, chance: number, threshold: number): Discounts {
    const { epochsMs, sessionMs } = sampling;
    const [firstMs, nowMs] = [epochsMs[0] - sessionMs - REACH_MS, epochsMs[epochsMs.length - 1]];
    const sinceMs = Math.min(firstMs, nowMs - JULIAN_YEAR_MS);
    const entries = this.history.filter((entry) => entry.atMs >= sinceMs && earliestMs(entry) <= nowMs);
    if (!entries.some(({ atMs }) => atMs >= firstMs)) return new Map();
    const before = this.merged.entries;
    if (entries.length !== before.length || entries.some((entry, rank) => entry !== before[rank]))
      this.merged = { entries, changes: changesOf(entries) };
    // The threshold is −2 ln of the chance, and a constant.
    return new Map(
      [...expectedSteps(this.merged.changes, sampling, MOST_ALLOWANCES)].map(([index, { share }]) => [
        epochsMs[index],
        Math.min(2 * Math.log1p((share * CHANCE_AT_CHANGE) / chance), threshold - LEAST_THRESHOLD),
      ]),
    );
  }
}
