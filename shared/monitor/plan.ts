// What to do with an hour, given what has been downloaded.
import type { Outcome } from '../download/outcome';
import type { HourState, StationHour } from './hour';

export interface Arrivals {
  /** The reference first, and then those that are still to be solved. */
  readonly observations: ReadonlyMap<string, Outcome>;
  /** Those that the engine cannot do without, by name. */
  readonly products: ReadonlyMap<string, Outcome>;
  /** Whether late files are given up. */
  readonly isOverdue: boolean;
  /** Whether the others would wait for a station. */
  readonly holdsUp: (station: string) => boolean;
}

export interface Plan {
  /** Each is `ready`, or says why not. */
  readonly stations: readonly StationHour[];
  /** Why the engine is not to run. */
  readonly hindrance: { readonly state: HourState; readonly summary: string } | null;
}

const MOST_NAMED = 5;

export function planHour({ observations, products, isOverdue, holdsUp }: Arrivals): Plan {
  const stations = [...observations].map(([station, outcome]) => ({ station, ...standingOf(outcome, isOverdue) }));
  const [reference, ...rovers] = stations;
  const lacking = [...products].flatMap(([name, outcome]) =>
    outcome.status === 'present' ? [] : [{ name, ...outcome }],
  );
  const hindered = (state: HourState, summary: string): Plan => ({ stations, hindrance: { state, summary } });

  const hasRover = rovers.some(({ state }) => state === 'ready');
  const awaited = stations.filter(
    (each) => each.state === 'waiting' && (each === reference || !hasRover || holdsUp(each.station)),
  );
  const names = [...awaited.map(({ station }) => station), ...(isOverdue ? [] : lacking.map(({ name }) => name))];
  if (names.length > 0) return hindered('waiting', `waiting for ${listText(names)}`);
  if (reference.state === 'missing') return hindered('skipped', `the reference ${reference.station} has no data`);
  if (reference.state === 'failed') return hindered('failed', `the reference ${reference.station}: ${reference.note}`);
  const failed = rovers.find(({ state }) => state === 'failed');
  if (!hasRover && failed) return hindered('failed', `${failed.station}: ${failed.note}`);
  if (!hasRover) return hindered('skipped', 'no station but the reference has data');
  if (lacking.length > 0) return hindered('failed', `no ${lacking[0].name}: ${lacking[0].reason}`);
  return { stations, hindrance: null };
}

function standingOf(outcome: Outcome, isOverdue: boolean): Omit<StationHour, 'station'> {
  if (outcome.status === 'present') {
    return outcome.isShort && !isOverdue
      ? { state: 'waiting', note: 'its file ends early, and may still be growing' }
      : { state: 'ready', note: 'its file has come' };
  }
  return { state: !isOverdue ? 'waiting' : outcome.status === 'missing' ? 'missing' : 'failed', note: outcome.reason };
}

export function listText(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return more > 1 ? `${names.slice(0, MOST_NAMED).join(', ')} and ${more} more` : names.join(', ');
}
