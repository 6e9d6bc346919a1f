import type { Span } from '../chart/span';
import type { GivenOnset } from '../detection/given-steps';
import { isInAny } from '../series/leave-out';
import type { Series } from '../series/series';
import type { Entry } from './entries';
import { entriesOf } from './select';

/** The entries of a notebook that change the fit. */
export class Edits {
  /** Equal for equal edits. */
  readonly key: string;
  private readonly entries: readonly Entry[];

  constructor(entries: readonly Entry[]) {
    this.entries = [...entriesOf(entries, 'step'), ...entriesOf(entries, 'exclusion')].sort((a, b) =>
      a.id < b.id ? -1 : 1,
    );
    this.key = JSON.stringify(this.entries);
  }

  stepsAt(station: string): GivenOnset[] {
    return entriesOf(this.entries, 'step', station).map(({ onset, movedFrom }) => ({
      onsetMs: Date.parse(onset),
      movedFromMs: movedFrom === undefined ? undefined : Date.parse(movedFrom),
    }));
  }

  leftOutAt(station: string): Span[] {
    return entriesOf(this.entries, 'exclusion', station).map(({ from, to }) => ({
      fromMs: Date.parse(from),
      toMs: Date.parse(to),
    }));
  }
}

/** Throws if an entry would leave its station with no epoch. */
export function refuseEmptying(network: readonly Series[], entries: readonly Entry[], added: Entry): void {
  if (added.type !== 'exclusion') return;
  const spans = new Edits([...entries.filter(({ id }) => id !== added.id), added]).leftOutAt(added.station);
  const series = network.find(({ station }) => station === added.station);
  if (series?.epochsMs.every((epochMs) => isInAny(spans, epochMs)))
    throw new Error(`that would leave out every epoch of ${added.station}`);
}
