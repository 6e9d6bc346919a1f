// A thumbnail of a series, made with no filter and from a fixed number of its epochs.
import { COMPONENTS, type Component } from '../geodesy/local-frame';
import { indexAtOrAfter, type Series } from '../series/series';
import { median } from '../statistics/robust';

const SLICES = 60;
const EPOCHS_A_SLICE = 11;
/** The trend is the median slope over this many slices. A step spoils only the few slopes that span it. */
const TREND_SLICES = 6;
/** The height of the picture is at least this many usual changes between slices, so that noise looks flat. */
const LEAST_HEIGHT_CHANGES = 12;
/** Heights scatter about three times as much. */
const WEIGHTS = [1, 1, 1 / 3];

export interface Sparkline {
  /** The one that strays most from a straight line. */
  readonly component: Component;
  readonly rangeMm: number;
  /** For equal slices of the station's span, from 0 at the bottom to 100 at the top. Null where it has no epoch. */
  readonly heights: readonly (number | null)[];
}

export function sparklineOf(series: Series): Sparkline | null {
  const { epochsMs, positionsMm } = series;
  const slices = Math.min(SLICES, epochsMs.length);
  const lengthMs = epochsMs[epochsMs.length - 1] + 1 - epochsMs[0];
  const edges = Array.from({ length: slices + 1 }, (_, k) =>
    indexAtOrAfter(epochsMs, epochsMs[0] + (k / slices) * lengthMs),
  );
  const samples = edges.slice(1).map((end, slice) => {
    const length = Math.min(end - edges[slice], EPOCHS_A_SLICE);
    return Array.from({ length }, (_, k) => Math.floor(edges[slice] + ((k + 0.5) / length) * (end - edges[slice])));
  });
  const tracks = COMPONENTS.flatMap((component, c) => {
    const levelsMm = detrended(
      samples.map((indices) => median(indices.map((index) => epochsMs[index]))),
      samples.map((indices) => median(indices.map((index) => positionsMm[3 * index + c]))),
    );
    const knownMm = levelsMm.filter((levelMm) => !Number.isNaN(levelMm));
    const [leastMm, mostMm] = [Math.min(...knownMm), Math.max(...knownMm)];
    return knownMm.length < 2 ? [] : { component, levelsMm, leastMm, mostMm, score: WEIGHTS[c] * (mostMm - leastMm) };
  });
  if (tracks.length === 0) return null;
  const { component, levelsMm, leastMm, mostMm } = tracks.reduce((a, b) => (b.score > a.score ? b : a));
  const changeMm = median(levelsMm.map((levelMm, slice) => Math.abs(levelMm - levelsMm[slice - 1]))) || 0;
  const heightMm = Math.max(mostMm - leastMm, LEAST_HEIGHT_CHANGES * changeMm, 1);
  const heights = levelsMm.map((levelMm) =>
    Number.isNaN(levelMm) ? null : Math.round(50 + (100 * (levelMm - (leastMm + mostMm) / 2)) / heightMm),
  );
  return { component, rangeMm: mostMm - leastMm, heights };
}

function detrended(epochsMs: readonly number[], levelsMm: readonly number[]): number[] {
  const known = [...levelsMm.keys()].filter((slice) => !Number.isNaN(levelsMm[slice]));
  const apart = Math.min(TREND_SLICES, Math.ceil(known.length / 4));
  const slopes = known
    .slice(apart)
    .map((to, k) => (levelsMm[to] - levelsMm[known[k]]) / (epochsMs[to] - epochsMs[known[k]]));
  const slope = median(slopes) || 0;
  return levelsMm.map((levelMm, slice) => levelMm - slope * (epochsMs[slice] - epochsMs[known[0]]));
}
