// Solutions, each of many stations, become series, each of many epochs.

import { PACKED_LENGTH } from '../geodesy/covariance';
import type { Vector3 } from '../geodesy/ellipsoid';
import { LocalFrame } from '../geodesy/local-frame';
import { type CrossCovariance, MOST_CROSS_STATIONS } from '../series/cross-covariance';
import { crossTable } from '../series/cross-table';
import { SAME_MARK_MM, type SourcedSeries } from '../series/join';
import { frameChange } from '../series/joining/frames';
import { allocateColumn, type ProcessingChange, type Series } from '../series/series';
import { median } from '../statistics/robust';
import { crossCovarianceOf, stationCovariance } from './covariances';
import { aboutFiles, chooseRuns, type Outline, type Run } from './runs';
import type { NetworkSolution } from './solution';

/** The same for SINEX and Bernese files, so that either can carry on a series of the other. */
export const SOLUTIONS_FORMAT = 'network solutions';

/** All that a series needs of a solution. It is a fraction of the whole matrix. */
export interface Digest extends Outline {
  /** Packed, of each station in turn; NaN for one with no sigmas. */
  readonly covariancesSquareMetres: Float64Array;
  readonly cross: CrossCovariance | null;
  readonly hasTooManyForCross: boolean;
}

/** A station's rows: a run, and its rank there. */
interface Mark {
  readonly station: string;
  readonly originMetres: Vector3;
  readonly runs: Run<Digest>[];
  readonly ranks: number[];
}

/** With `chosen`, the covariances between stations are kept for those alone. */
export function digestOf(outline: Outline, solution: NetworkSolution, chosen?: readonly string[]): Digest {
  const { stations } = outline;
  const covariancesSquareMetres = new Float64Array(PACKED_LENGTH * stations.length).fill(Number.NaN);
  for (const rank of stations.keys()) {
    covariancesSquareMetres.set(stationCovariance(solution, rank) ?? [], PACKED_LENGTH * rank);
  }
  const wanted = chosen && new Set(chosen.map((station) => station.toUpperCase()));
  const ranks = [...stations.keys()].filter((rank) => wanted?.has(stations[rank]) ?? true);
  const hasTooManyForCross = !!solution.covarianceSquareMetres && ranks.length > MOST_CROSS_STATIONS;
  return { ...outline, covariancesSquareMetres, cross: crossCovarianceOf(solution, ranks), hasTooManyForCross };
}

export function networkOf(digests: readonly Digest[]): { network: SourcedSeries[]; warnings: string[] } {
  const { runs, warnings } = chooseRuns(digests);
  const table = crossTable(
    runs.flatMap(({ epochMs, main: { cross }, varianceFactor }) => {
      if (!cross) return [];
      const valuesMm2 = varianceFactor === 1 ? cross.valuesMm2 : cross.valuesMm2.map((value) => value * varianceFactor);
      return { epochMs, stations: cross.stations, valuesMm2 };
    }),
  );
  const network = marksOf(runs).map((mark) => ({
    series: { ...seriesOf(mark), ...(table && { crossTable: table }) },
    file: mark.runs[0].main.file,
    format: SOLUTIONS_FORMAT,
  }));
  return { network, warnings: [...warnings, ...covarianceWarnings(runs.map(({ main }) => main))] };
}

function covarianceWarnings(digests: readonly Digest[]): string[] {
  const withSigmas = new Set(digests.flatMap(({ richness, stations }) => (richness > 0 ? stations : [])));
  const about = (has: (digest: Digest) => boolean, text: string): string[] =>
    aboutFiles(
      digests.flatMap((digest) => (has(digest) ? digest.file : [])),
      text,
    );
  return [
    ...about(
      ({ hasTooManyForCross }) => hasTooManyForCross,
      `the covariances between stations are kept for at most ${MOST_CROSS_STATIONS}; --station chooses them`,
    ),
    ...about(
      ({ richness, stations }) => richness === 0 && stations.some((station) => withSigmas.has(station)),
      'no sigmas, so each station gets its usual ones',
    ),
  ];
}

/** Networks far apart may use one code for different marks. */
function marksOf(runs: readonly Run<Digest>[]): Mark[] {
  const marks = new Map<string, Mark[]>();
  for (const run of runs) {
    run.main.stations.forEach((station, rank) => {
      const [x, y, z] = positionIn(run, rank);
      const namesakes = marks.get(station) ?? [];
      let mark = namesakes.find(
        ({ originMetres: o }) => 1000 * Math.hypot(x - o[0], y - o[1], z - o[2]) <= SAME_MARK_MM,
      );
      if (!mark) {
        mark = { station, originMetres: [x, y, z], runs: [], ranks: [] };
        marks.set(station, [...namesakes, mark]);
      }
      if (mark.runs.at(-1)?.epochMs === run.epochMs) return;
      mark.runs.push(run);
      mark.ranks.push(rank);
    });
  }
  return [...marks].sort(([a], [b]) => (a < b ? -1 : 1)).flatMap(([, namesakes]) => namesakes);
}

function positionIn({ main: { positionsMetres } }: Run<Digest>, rank: number): Vector3 {
  return [positionsMetres[3 * rank], positionsMetres[3 * rank + 1], positionsMetres[3 * rank + 2]];
}

function seriesOf({ station, originMetres, runs, ranks }: Mark): Series {
  const local = new LocalFrame(originMetres);
  const [epochsMs, positionsMm, covariancesMm2] = [1, 3, PACKED_LENGTH].map((width) =>
    allocateColumn(width * runs.length),
  );
  const processingChanges: ProcessingChange[] = [];
  let referenceFrame: string | null = null;
  for (const [row, run] of runs.entries()) {
    const { epochMs, frame, main, varianceFactor } = run;
    epochsMs[row] = epochMs;
    positionsMm.set(local.toLocalMm(positionIn(run, ranks[row])), 3 * row);
    for (let k = 0; k < PACKED_LENGTH; k++) {
      covariancesMm2[PACKED_LENGTH * row + k] =
        varianceFactor * main.covariancesSquareMetres[PACKED_LENGTH * ranks[row] + k];
    }
    local.covarianceToLocal(covariancesMm2, PACKED_LENGTH * row);
    if (referenceFrame && frame && frame.toUpperCase() !== referenceFrame.toUpperCase()) {
      processingChanges.push(frameChange(epochMs, referenceFrame, frame));
    }
    referenceFrame = frame ?? referenceFrame;
  }
  return {
    ...{ station, epochsMs, positionsMm, originMetres, referenceFrame },
    covariancesMm2: withUsualSigmas(covariancesMm2),
    ...(processingChanges.length > 0 && { processingChanges }),
  };
}

/** A series has sigmas at every epoch or at none. */
function withUsualSigmas(covariancesMm2: Float64Array): Float64Array | null {
  const starts = Array.from({ length: covariancesMm2.length / PACKED_LENGTH }, (_, row) => PACKED_LENGTH * row);
  const lacking = starts.filter((start) => Number.isNaN(covariancesMm2[start]));
  if (lacking.length === 0) return covariancesMm2;
  if (lacking.length === starts.length) return null;
  const usualMm2 = [0, 1, 2].map((component) => median(starts.map((start) => covariancesMm2[start + component])));
  for (const start of lacking) covariancesMm2.set([...usualMm2, 0, 0, 0], start);
  return covariancesMm2;
}
