import type { Chart, ChartColumn, ChartComponent } from '../../shared/chart/chart';
import type { Span } from '../../shared/chart/span';
import { failedVarianceMm2 } from '../../shared/detection/outliers';
import type { StationResult } from '../../shared/detection/result';
import type { Track } from '../../shared/detection/track';
import { formalVarianceMm2, typicalFormalVarianceMm2 } from '../../shared/filter/calibration';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { DAY_MS, JULIAN_YEAR_MS } from '../../shared/geodesy/time';
import { decimate } from '../../shared/series/decimate';
import { samplingIntervalDays } from '../../shared/series/sampling';
import { indexAtOrAfter, presentComponents, type Series } from '../../shared/series/series';

const SIGMAS_95 = 1.96;
/** The track is broken where this many sampling intervals pass with no epoch. */
const GAP_INTERVALS = 5;

export interface ChartRequest extends Span {
  readonly removeTrend: boolean;
}

/** Returns a maker of charts for any span of an analysed station. What all spans share is worked out once. */
export function chartMaker(series: Series, { station }: StationResult, track: Track): (request: ChartRequest) => Chart {
  const { epochsMs, positionsMm } = series;
  const components = presentComponents(series);
  const outliers = new Set(station.outlierEpochs.map((epoch) => indexAtOrAfter(epochsMs, Date.parse(epoch))));
  const gapMs = GAP_INTERVALS * samplingIntervalDays(epochsMs) * DAY_MS;
  const failedMm2 = [0, 1, 2].map((c) => failedVarianceMm2(typicalFormalVarianceMm2(series, c)));

  return ({ fromMs, toMs, removeTrend }) => {
    // One epoch beyond each end lets the track run to the edges.
    const start = Math.max(indexAtOrAfter(epochsMs, fromMs) - 1, 0);
    const end = Math.min(Math.max(indexAtOrAfter(epochsMs, toMs), start) + 1, epochsMs.length);
    const lessTrend = (valuesMm: Float64Array, c: number): ((index: number) => number) => {
      const rateMmPerMs = removeTrend ? (station.velocity[COMPONENTS[c]] ?? 0) / JULIAN_YEAR_MS : 0;
      return (index) => valuesMm[3 * index + c] - rateMmPerMs * (epochsMs[index] - epochsMs[0]);
    };
    const indices = decimate(epochsMs, start, end, [
      ...components.map((c) => lessTrend(positionsMm, c)),
      ...track.tests.map(
        ({ statistic }) =>
          (index: number) =>
            statistic[index],
      ),
    ]);
    const column = (valueAt: (index: number) => number): ChartColumn =>
      indices.map((index) => (Number.isFinite(valueAt(index)) ? Math.round(1000 * valueAt(index)) / 1000 : null));

    const componentOf = (c: number): ChartComponent => {
      const measured = lessTrend(positionsMm, c);
      const present = indices.filter((index) => !Number.isNaN(measured(index)));
      const sound = present.filter(
        (index) => !outliers.has(index) && formalVarianceMm2(series, index, c) < failedMm2[c],
      );
      const valuesMm = (sound.length > 0 ? sound : present).map(measured);
      return {
        name: COMPONENTS[c],
        measuredMm: column(measured),
        filteredMm: column(lessTrend(track.positionsMm, c)),
        bandMm: column((index) => SIGMAS_95 * track.sigmasMm[3 * index + c]),
        rangeMm: valuesMm.length > 0 ? [Math.min(...valuesMm), Math.max(...valuesMm)] : [0, 0],
      };
    };
    return {
      epochsMs: indices.map((index) => epochsMs[index]),
      isOutlier: indices.map((index) => outliers.has(index)),
      isAfterGap: indices.map((index) => epochsMs[index] - epochsMs[index - 1] > gapMs),
      components: components.map(componentOf),
      tests: track.tests.map(({ name, statistic, threshold }) => ({
        name,
        statistic: column((index) => statistic[index]),
        threshold: column((index) => threshold[index]),
      })),
    };
  };
}
