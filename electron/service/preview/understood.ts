// What a reader made of a file, small enough to send to the window.
import type { ShownStation, Understood } from '../../../shared/calls/preview';
import type { SeriesFile } from '../../../shared/formats/registry';
import type { TextFile } from '../../../shared/formats/text/text-file';
import { PACKED_LENGTH } from '../../../shared/geodesy/covariance';
import { toGeodetic } from '../../../shared/geodesy/ellipsoid';
import { decimate } from '../../../shared/series/decimate';
import { entryOf } from '../../../shared/series/entry';
import { firstValueMm, type Series } from '../../../shared/series/series';
import { asTable } from './as-table';

const SHOWN_EPOCHS = 10;
const AXES = [0, 1, 2];

export function understoodOf(read: SeriesFile, file: TextFile, station?: string): Understood {
  const { format, layout, network } = read;
  const shown = shownOf(network.find((series) => series.station === station) ?? network[0]);
  return { format, layout, asTable: asTable(read, file), stations: network.map(entryOf), shown };
}

function shownOf(series: Series): ShownStation {
  const { epochsMs, positionsMm, covariancesMm2, originMetres } = series;
  const fromFirst = AXES.map((c) => {
    const firstMm = firstValueMm(series, c);
    return (row: number): number => positionsMm[3 * row + c] - firstMm;
  });
  const drawn = decimate(epochsMs, 0, epochsMs.length, fromFirst);
  return {
    ...entryOf(series),
    place: originMetres && toGeodetic(originMetres),
    earliest: Array.from(epochsMs.subarray(0, SHOWN_EPOCHS), (epochMs, row) => ({
      epochMs,
      positionMm: AXES.map((c) => orNull(positionsMm[3 * row + c])),
      sigmasMm: AXES.map((c) => covariancesMm2 && orNull(Math.sqrt(covariancesMm2[PACKED_LENGTH * row + c]))),
    })),
    plot: {
      epochsMs: drawn.map((row) => epochsMs[row]),
      componentsMm: fromFirst.map((valueAt) => drawn.map((row) => orNull(valueAt(row)))),
    },
  };
}

function orNull(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}
