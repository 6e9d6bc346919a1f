import type { Component } from '../geodesy/local-frame';
import type { HistoryMark } from './history-marks';
import type { Span } from './span';

/** A span of a station, thinned for drawing. All columns follow `epochsMs`, with null for no value. */
export interface Chart {
  readonly span: Span;
  readonly epochsMs: readonly number[];
  readonly isOutlier: readonly boolean[];
  readonly isLeftOut: readonly boolean[];
  readonly isAfterGap: readonly boolean[];
  readonly components: readonly ChartComponent[];
  readonly tests: readonly ChartTest[];
  /** Where no epoch lies for long, which may be narrower than a pixel. */
  readonly gaps: readonly Span[];
  /** Of the whole series, so that the strip that holds them stays as the span moves. */
  readonly marks: readonly HistoryMark[];
  readonly trend: Trend;
  readonly neighbour?: ChartNeighbour;
}

export type ChartColumn = readonly (number | null)[];

export interface ChartComponent {
  readonly name: Component;
  readonly measuredMm: ChartColumn;
  readonly filteredMm: ChartColumn;
  /** Half the width of the filtered position's 95% interval. */
  readonly bandMm: ChartColumn;
  readonly smoothedMm?: ChartColumn;
  /** The least and greatest of the sound epochs in the span. */
  readonly rangeMm: readonly [number, number];
}

/** What has been taken off every position: a rate for each of north, east and up, times the time since `fromMs`. */
export interface Trend {
  readonly fromMs: number;
  readonly mmPerMs: readonly number[];
}

/** Another station, less the same trend, and shifted to lie on this one. */
export interface ChartNeighbour {
  readonly station: string;
  readonly epochsMs: readonly number[];
  /** One for each of the chart's components. */
  readonly valuesMm: readonly ChartColumn[];
}

export interface ChartTest {
  readonly name: string;
  readonly statistic: ChartColumn;
  readonly threshold: ChartColumn;
}
