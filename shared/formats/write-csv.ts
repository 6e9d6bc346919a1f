import { PACKED_LENGTH } from '../geodesy/covariance';
import { COMPONENTS, LocalFrame } from '../geodesy/local-frame';
import { toIso } from '../geodesy/time';
import { positionAt, presentComponents, type Series } from '../series/series';
import { AXES, COVARIANCES, LOCAL_SIGMAS } from './table/columns';

export const FRAMES = ['local', 'geocentric'] as const;
export type Frame = (typeof FRAMES)[number];

/** Why a series cannot be written in a frame, or null when it can. */
export function obstacleToFrame(series: Series, frame: Frame): string | null {
  if (frame === 'local') return null;
  if (!series.originMetres) return 'its file does not say where the station is';
  return presentComponents(series).length < 3 ? 'it lacks a component' : null;
}

/** Posun's CSV, line by line. What a series lacks is an empty cell. */
export function* csvLines(network: readonly Series[], frame: Frame): Generator<string> {
  const columns = frame === 'local' ? [...COMPONENTS, ...LOCAL_SIGMAS] : [...AXES, ...COVARIANCES];
  yield `station,epoch,${columns.join(',')}\n`;
  for (const series of network) {
    const station = textCell(series.station);
    const local = frame === 'geocentric' && series.originMetres ? new LocalFrame(series.originMetres) : null;
    for (let index = 0; index < series.epochsMs.length; index++) {
      const covariance = series.covariancesMm2?.slice(PACKED_LENGTH * index, PACKED_LENGTH * (index + 1));
      const cells = (local ? geocentricCells(local) : localCells)(series, index, covariance);
      yield `${station},${toIso(series.epochsMs[index])},${cells.join(',')}\n`;
    }
  }
}

type Cells = (series: Series, index: number, covariance: Float64Array | undefined) => string[];

const localCells: Cells = (series, index, covariance) => [
  ...positionAt(series, index).map((valueMm) => numberCell(valueMm.toFixed(4))),
  ...[0, 1, 2].map((c) => (covariance ? numberCell(Math.sqrt(covariance[c]).toPrecision(6)) : '')),
];

const geocentricCells =
  (frame: LocalFrame): Cells =>
  (series, index, covariance) => {
    if (covariance) frame.covarianceToGeocentric(covariance);
    return [
      ...frame.toGeocentricMetres(positionAt(series, index)).map((metres) => numberCell(metres.toFixed(8))),
      ...COVARIANCES.map((_, at) => (covariance ? numberCell(covariance[at].toPrecision(10)) : '')),
    ];
  };

function numberCell(rounded: string): string {
  return rounded === 'NaN' ? '' : String(Number(rounded));
}

/** Quoted where it must be, and behind an apostrophe where a spreadsheet would run it as a formula. */
function textCell(text: string): string {
  const safe = /^'*[=+@-]/.test(text) ? `'${text}` : text;
  return /[",;]|^#/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
