import type { Chart, ChartColumn, ChartComponent, ChartNeighbour, Trend } from '../chart/chart';
import { type HistoryMark, historyMarks } from '../chart/history-marks';
import type { Span } from '../chart/span';
import { failedVarianceMm2 } from '../detection/outliers';
import type { TestTrack } from '../detection/track';
import { formalVarianceMm2, typicalFormalVarianceMm2 } from '../filter/calibration';
import { COMPONENTS } from '../geodesy/local-frame';
import { JULIAN_YEAR_MS } from '../geodesy/time';
import { decimate } from '../series/decimate';
import { spreadOverEpochs } from '../series/leave-out';
import { type Columns, indexAtOrAfter, presentComponents, type Series } from '../series/series';
import { SIGMAS_95 } from '../statistics/distributions';
import { median, quantile } from '../statistics/robust';
import type { Filtered } from './player';

/** The track is broken where this many sampling intervals pass with no epoch. */
const GAP_INTERVALS = 5;
/** This share of a neighbour's epochs may lie off the scale on either side. */
const NEIGHBOUR_TAIL = 0.02;

export interface ChartRequest extends Span {
  readonly removeTrend: boolean;
  /** Laid out like the whole series' positions. */
  readonly smoothedMm?: Float64Array;
  readonly neighbour?: Series;
}

type ValueAt = (index: number) => number;

/** Makes charts of any span of a filtered station. What all spans share is worked out once. */
export class ChartMaker {
  private readonly components: readonly number[];
  private readonly outliersMs: ReadonlySet<number>;
  private readonly failedMm2: readonly number[];
  /** The track, over the whole series' epochs. */
  private readonly filteredMm: Float64Array;
  private readonly sigmasMm: Float64Array;
  private readonly tests: readonly TestTrack[];
  private readonly marks: readonly HistoryMark[];

  constructor(
    private readonly filtered: Filtered,
    private readonly intervalMs: number,
  ) {
    const { whole, series, track, result } = filtered;
    const spread = (column: Float64Array): Float64Array => spreadOverEpochs(column, series.epochsMs, whole.epochsMs);
    this.components = presentComponents(whole);
    this.outliersMs = new Set(result.station.outlierEpochs.map(Date.parse));
    this.marks = historyMarks(result.station);
    this.failedMm2 = [0, 1, 2].map((c) => failedVarianceMm2(typicalFormalVarianceMm2(series, c)));
    [this.filteredMm, this.sigmasMm] = [track.positionsMm, track.sigmasMm].map(spread);
    this.tests = track.tests.map(({ name, statistic, threshold }) => ({
      name,
      statistic: spread(statistic),
      threshold: spread(threshold),
    }));
  }

  chartOf(request: ChartRequest): Chart {
    const { whole, series, result } = this.filtered;
    const { epochsMs } = whole;
    const { fromMs, toMs, removeTrend, smoothedMm } = request;
    const mmPerMs = COMPONENTS.map((name) => (removeTrend ? (result.station.velocity[name] ?? 0) / JULIAN_YEAR_MS : 0));
    const trend = { fromMs: epochsMs[0], mmPerMs };
    const statistics = this.tests.map(
      ({ statistic }): ValueAt =>
        (index) =>
          statistic[index],
    );
    const isAfterGapAt = (index: number): boolean =>
      epochsMs[index] - epochsMs[index - 1] > GAP_INTERVALS * this.intervalMs;
    const indices = drawnIndices(epochsMs, request, [
      ...this.components.map((c) => lessTrend(whole, c, trend)),
      ...statistics,
      // The longest gap in each slice of time is kept too.
      (index) => (isAfterGapAt(index) ? epochsMs[index] - epochsMs[index - 1] : Number.NaN),
    ]);
    const isOutlier = indices.map((index) => this.outliersMs.has(epochsMs[index]));
    const isLeftOut = indices.map(
      (index) => series.epochsMs[indexAtOrAfter(series.epochsMs, epochsMs[index])] !== epochsMs[index],
    );
    const isAfterGap = indices.map(isAfterGapAt);

    const componentOf = (c: number): ChartComponent => {
      const measured = lessTrend(whole, c, trend);
      const isPresent = (index: number): boolean => !Number.isNaN(measured(index));
      const sound = indices.filter(
        (index, at) =>
          isPresent(index) &&
          !isOutlier[at] &&
          !isLeftOut[at] &&
          formalVarianceMm2(whole, index, c) < this.failedMm2[c],
      );
      const valuesMm = (sound.length > 0 ? sound : indices.filter(isPresent)).map(measured);
      const trackOf = (positionsMm: Float64Array): ChartColumn =>
        column(indices, lessTrend({ epochsMs, positionsMm }, c, trend));
      return {
        name: COMPONENTS[c],
        measuredMm: column(indices, measured),
        filteredMm: trackOf(this.filteredMm),
        bandMm: column(indices, (index) => SIGMAS_95 * this.sigmasMm[3 * index + c]),
        smoothedMm: smoothedMm && trackOf(smoothedMm),
        rangeMm: valuesMm.length > 0 ? [Math.min(...valuesMm), Math.max(...valuesMm)] : [0, 0],
      };
    };
    const chart: Chart = {
      span: { fromMs, toMs },
      epochsMs: indices.map((index) => epochsMs[index]),
      isOutlier,
      isLeftOut,
      isAfterGap,
      components: this.components.map(componentOf),
      tests: this.tests.map(({ name, threshold }, rank) => ({
        name,
        statistic: column(indices, statistics[rank]),
        threshold: column(indices, (index) => threshold[index]),
      })),
      gaps: indices
        .filter((_, at) => isAfterGap[at])
        .map((index) => ({ fromMs: epochsMs[index - 1], toMs: epochsMs[index] })),
      marks: this.marks,
      trend,
    };
    return request.neighbour ? this.withNeighbour(chart, request.neighbour) : chart;
  }

  private withNeighbour(chart: Chart, other: Series): Chart {
    const values = this.components.map((c) => lessTrend(other, c, chart.trend));
    const indices = drawnIndices(other.epochsMs, chart.span, values);
    const valuesMm = values.map((valueAt, rank) => {
      const shiftMm = median(numbers(chart.components[rank].measuredMm)) - median(indices.map(valueAt));
      return column(indices, (index) => valueAt(index) + shiftMm);
    });
    const components = chart.components.map((component, rank): ChartComponent => {
      const tails = [NEIGHBOUR_TAIL, 1 - NEIGHBOUR_TAIL].map((share) => quantile(numbers(valuesMm[rank]), share));
      const endsMm = [...component.rangeMm, ...tails.filter(Number.isFinite)];
      return { ...component, rangeMm: [Math.min(...endsMm), Math.max(...endsMm)] };
    });
    const neighbour: ChartNeighbour = {
      station: other.station,
      epochsMs: indices.map((index) => other.epochsMs[index]),
      valuesMm,
    };
    return { ...chart, components, neighbour };
  }
}

function drawnIndices(epochsMs: Float64Array, { fromMs, toMs }: Span, columns: readonly ValueAt[]): number[] {
  // One epoch beyond each end lets the track run to the edges.
  const start = Math.max(indexAtOrAfter(epochsMs, fromMs) - 1, 0);
  const end = Math.min(Math.max(indexAtOrAfter(epochsMs, toMs), start) + 1, epochsMs.length);
  return decimate(epochsMs, start, end, columns);
}

function lessTrend(
  { epochsMs, positionsMm }: Omit<Columns, 'covariancesMm2'>,
  c: number,
  { fromMs, mmPerMs }: Trend,
): ValueAt {
  return (index) => positionsMm[3 * index + c] - mmPerMs[c] * (epochsMs[index] - fromMs);
}

function column(indices: readonly number[], valueAt: ValueAt): ChartColumn {
  return indices.map(valueAt).map((value) => (Number.isFinite(value) ? Math.round(1000 * value) / 1000 : null));
}

function numbers(values: ChartColumn): number[] {
  return values.filter((value) => value !== null);
}
