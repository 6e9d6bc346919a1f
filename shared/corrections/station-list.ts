import { someOf } from '../wording';

const MOST_NAMED = 6;

/** For a warning that holds for many stations at once. */
export function stationList(network: readonly { readonly station: string }[]): string {
  return someOf([...new Set(network.map(({ station }) => station))], MOST_NAMED);
}
