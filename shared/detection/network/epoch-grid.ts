/** All the epochs of a network, in time order. Stations share an epoch only when its time is exactly the same. */
export interface EpochGrid {
  readonly epochsMs: Float64Array;
  /** For each station, where each of its epochs lies in `epochsMs`. */
  readonly slots: readonly Uint32Array[];
}

export function epochGrid(stations: readonly { readonly epochsMs: Float64Array }[]): EpochGrid {
  const slotOf = new Map<number, number>();
  for (const { epochsMs } of stations) for (const epochMs of epochsMs) slotOf.set(epochMs, 0);
  const all = Float64Array.from(slotOf.keys()).sort();
  for (let slot = 0; slot < all.length; slot++) slotOf.set(all[slot], slot);
  return {
    epochsMs: all,
    slots: stations.map(({ epochsMs }) =>
      new Uint32Array(epochsMs.length).map((_, index) => slotOf.get(epochsMs[index]) ?? 0),
    ),
  };
}
