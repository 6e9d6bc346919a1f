import type { LoggedChange } from '../detection/result';
import { COMPONENTS } from '../geodesy/local-frame';
import { count, sizesText } from '../wording';

export interface Digest {
  /** In time order. */
  readonly listed: readonly LoggedChange[];
  /** What became of the others, in a sentence. Empty if there are none. */
  readonly rest: string;
}

/** The `most` changes that a reader would ask about first, however long the history. */
export function digestOf(history: readonly LoggedChange[], most: number): Digest {
  const interest = ({ status, weight }: LoggedChange): number =>
    weight + (status === 'event' || status === 'frame' ? 1 : status === 'outside' ? -1 : 0);
  const chosen = new Set(history.toSorted((a, b) => interest(b) - interest(a)).slice(0, most));
  const others = history.filter((change) => !chosen.has(change));
  const bounds = others.flatMap(({ upperBound }) => upperBound ?? []);
  const [north, east, up] = COMPONENTS.map((component) =>
    bounds[0]?.[component] == null ? null : bounds.reduce((top, bound) => Math.max(top, bound[component] ?? 0), 0),
  );
  const tally = (statuses: readonly string[], text: string): string | false => {
    const { length } = others.filter(({ status }) => statuses.includes(status));
    return length > 0 && `${length} ${text}`;
  };
  const parts = [
    tally(['event'], 'at an event'),
    tally(['frame'], 'of frame'),
    tally(['bounded'], `with no event, all under ${sizesText({ north, east, up })} mm`),
    tally(['untested'], 'with no event'),
    tally(['too-few-epochs'], 'with too few epochs to tell'),
    tally(['outside'], 'outside the series'),
  ];
  return {
    listed: history.filter((change) => chosen.has(change)),
    rest: others.length > 0 ? `${count(others.length, 'more change')}: ${parts.filter(Boolean).join('; ')}.` : '',
  };
}
