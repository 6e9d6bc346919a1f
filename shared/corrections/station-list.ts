const MOST_NAMED = 6;

/** For a warning that holds for many stations at once. */
export function stationList(network: readonly { readonly station: string }[]): string {
  const names = [...new Set(network.map(({ station }) => station))];
  const more = names.length - MOST_NAMED;
  return `${names.slice(0, MOST_NAMED).join(', ')}${more > 0 ? ` and ${more} more` : ''}`;
}
