import type { Component } from '../geodesy/local-frame';

/** A span of a station, thinned for drawing. All columns follow `epochsMs`, with null for no value. */
export interface Chart {
  readonly epochsMs: readonly number[];
  readonly isOutlier: readonly boolean[];
  readonly isAfterGap: readonly boolean[];
  readonly components: readonly ChartComponent[];
  readonly tests: readonly ChartTest[];
}

export type ChartColumn = readonly (number | null)[];

export interface ChartComponent {
  readonly name: Component;
  readonly measuredMm: ChartColumn;
  readonly filteredMm: ChartColumn;
  /** Half the width of the filtered position's 95% interval. */
  readonly bandMm: ChartColumn;
  /** The least and greatest of the sound epochs in the span. */
  readonly rangeMm: readonly [number, number];
}

export interface ChartTest {
  readonly name: string;
  readonly statistic: ChartColumn;
  readonly threshold: ChartColumn;
}
