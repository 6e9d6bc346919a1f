// What `posun detect --json` prints. Scripts rely on these names: add to them, but never rename or remove one.
import type { Component } from '../geodesy/local-frame';

/** Millimetres, or millimetres per Julian year. Null for a component that the data or the model lack. */
export type ByComponent = Record<Component, number | null>;

/** `jump` is abrupt and stays, `excursion` comes back, and `transient` is gradual. */
export type EventKind = 'jump' | 'excursion' | 'transient';

/** What was said at the time. It never changes afterwards. */
export interface Alarm {
  readonly at: string;
  readonly kind: EventKind;
  readonly size: ByComponent;
}

export interface StationEvent {
  readonly station: string;
  readonly kind: EventKind;
  /** The first epoch at the new position, or part of the way to it. */
  readonly onset: string;
  /** The step itself, without any decay that follows it. */
  readonly size: ByComponent;
  readonly sigma: ByComponent;
  /** For this onset alone: it does not allow for the search over all onsets. */
  readonly pValue: number;
  /** Null in archive mode. */
  readonly alarm: Alarm | null;
}

/** How often each of the paper's tests rejected, to set against `alpha`. */
export interface PaperTests {
  readonly pairedT: { readonly tested: number; readonly rejected: number };
  readonly chiSquare: { readonly tested: number; readonly rejected: number };
}

export interface StationSummary {
  readonly id: string;
  /** All that were read, outliers included. */
  readonly epochs: number;
  readonly outliers: number;
  readonly first: string;
  readonly last: string;
  readonly velocity: ByComponent;
  readonly velocitySigma: ByComponent;
  readonly outlierEpochs: readonly string[];
  /** With the paper's method only. */
  readonly tests?: PaperTests;
}

export interface StationResult {
  readonly station: StationSummary;
  readonly events: readonly StationEvent[];
  readonly warnings: readonly string[];
}

export interface DetectionResult {
  readonly schema: 1;
  readonly stations: readonly StationSummary[];
  readonly events: readonly StationEvent[];
}

export function mergeResults(results: readonly StationResult[]): DetectionResult {
  return {
    schema: 1,
    stations: results.map(({ station }) => station),
    events: results.flatMap(({ events }) => events),
  };
}
