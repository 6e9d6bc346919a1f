// One span of the quartile test, thinned for drawing.
import type { Span } from '../chart/span';
import { COMPONENTS, type Component } from '../geodesy/local-frame';
import { indexAtOrAfter } from '../series/series';
import { quantile } from '../statistics/robust';
import type { ComponentInnovations, NetworkInnovations } from './innovations';

/** No more than this many of a slice's epochs are kept, and no more than this many stations at each. */
const EPOCHS_A_SLICE = 4;
const MOST_DOTS = 12;
/** The axis holds twice this quantile of the fences, and every median with zero outside. */
const USUAL_FENCE = 0.8;

export interface FenceEpoch {
  readonly epochMs: number;
  readonly medianMm: number;
  /** Null with fewer than three stations. */
  readonly fencesMm: readonly [number, number] | null;
  readonly isZeroOutside: boolean;
  readonly stations: number;
  /** Rising. Of many stations, the lowest, the highest and even ranks between. */
  readonly innovationsMm: readonly number[];
  /** From the median. */
  readonly farthest: { readonly station: string; readonly innovationMm: number };
}

export interface FencePanel {
  readonly component: Component;
  readonly epochs: readonly FenceEpoch[];
  /** How far from zero the axis should reach. */
  readonly reachMm: number;
  /** Of all the span's epochs, drawn or not: how many have fences, and how many of those leave zero outside. */
  readonly tested: number;
  readonly outside: number;
  /** Whether only the extremes of each slice are here. */
  readonly isThinned: boolean;
}

/** The components that have any innovation in the span. */
export type FenceChart = readonly FencePanel[];

export function fenceChart(network: NetworkInnovations, span: Span, slices: number): FenceChart {
  const { epochsMs } = network;
  const edges = Array.from({ length: slices + 1 }, (_, k) =>
    indexAtOrAfter(epochsMs, span.fromMs + (k / slices) * (span.toMs + 1 - span.fromMs)),
  );
  return COMPONENTS.flatMap((component, c) => {
    const columns = network.components[c];
    const slots = edges.slice(1).flatMap((end, slice) => keptSlots(columns, edges[slice], end));
    if (slots.length === 0) return [];
    let [tested, outside] = [0, 0];
    for (let slot = edges[0]; slot < edges[slices]; slot++) {
      if (!Number.isNaN(columns.lowerMm[slot])) tested++;
      if (clearanceMm(columns, slot) > 0) outside++;
    }
    const epochs = slots.map((slot) => epochAt(network, columns, slot));
    const isThinned = edges.slice(1).some((end, slice) => end - edges[slice] > EPOCHS_A_SLICE);
    return { component, epochs, reachMm: reachOf(epochs), tested, outside, isThinned };
  });
}

/** How far outside the fences zero lies; negative inside them. */
function clearanceMm({ lowerMm, upperMm }: ComponentInnovations, slot: number): number {
  return Math.max(lowerMm[slot], -upperMm[slot]);
}

/** Of one slice: the lowest and the highest median, the farthest station, and where zero lies farthest outside. */
function keptSlots(columns: ComponentInnovations, start: number, end: number): number[] {
  const { mediansMm, straysMm } = columns;
  if (end - start <= EPOCHS_A_SLICE) {
    return Array.from({ length: end - start }, (_, k) => start + k).filter((slot) => !Number.isNaN(mediansMm[slot]));
  }
  const largest = (valueAt: (slot: number) => number): number[] => {
    let [best, most] = [-1, -Infinity];
    for (let slot = start; slot < end; slot++) {
      const value = valueAt(slot);
      if (value > most) [best, most] = [slot, value];
    }
    return best < 0 ? [] : [best];
  };
  const slots = [
    ...largest((slot) => -mediansMm[slot]),
    ...largest((slot) => mediansMm[slot]),
    ...largest((slot) => straysMm[slot]),
    ...largest((slot) => clearanceMm(columns, slot)),
  ];
  return [...new Set(slots)].sort((a, b) => a - b);
}

function epochAt(network: NetworkInnovations, columns: ComponentInnovations, slot: number): FenceEpoch {
  const { firstRows, stationRanks, stations } = network;
  const { innovationsMm, mediansMm, lowerMm, upperMm, straysMm } = columns;
  const ownMm = innovationsMm.subarray(firstRows[slot], firstRows[slot + 1]);
  const rankedMm = ownMm.filter((valueMm) => !Number.isNaN(valueMm)).sort();
  const dots = Math.min(rankedMm.length, MOST_DOTS);
  const farthest = ownMm.findIndex((valueMm) => Math.abs(valueMm - mediansMm[slot]) === straysMm[slot]);
  return {
    epochMs: network.epochsMs[slot],
    medianMm: rounded(mediansMm[slot]),
    fencesMm: Number.isNaN(lowerMm[slot]) ? null : [rounded(lowerMm[slot]), rounded(upperMm[slot])],
    isZeroOutside: clearanceMm(columns, slot) > 0,
    stations: rankedMm.length,
    innovationsMm: Array.from({ length: dots }, (_, k) =>
      rounded(rankedMm[Math.round((k * (rankedMm.length - 1)) / Math.max(dots - 1, 1))]),
    ),
    farthest: { station: stations[stationRanks[firstRows[slot] + farthest]], innovationMm: rounded(ownMm[farthest]) },
  };
}

function reachOf(epochs: readonly FenceEpoch[]): number {
  const reachesMm = epochs.map(({ fencesMm, medianMm }) => Math.max(...(fencesMm ?? [medianMm]).map(Math.abs)));
  return epochs.reduce(
    (mostMm, { isZeroOutside, medianMm }) => (isZeroOutside ? Math.max(mostMm, Math.abs(medianMm)) : mostMm),
    Math.max(2 * quantile(reachesMm, USUAL_FENCE), 0.5),
  );
}

/** To 0.01 mm, which keeps the answer short. */
function rounded(valueMm: number): number {
  return Math.round(100 * valueMm) / 100;
}
