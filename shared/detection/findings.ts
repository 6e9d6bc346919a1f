import { chiSquarePValue } from '../statistics/distributions';
import type { EventKind, PaperTests } from './result';

/** One number for each component that the series has, in the order of `presentComponents`. */
export type PerComponent = readonly number[];

export interface Measured {
  readonly value: PerComponent;
  readonly sigma: PerComponent;
}

export interface FoundEvent {
  readonly kind: EventKind;
  readonly onsetIndex: number;
  readonly sizeMm: Measured;
  readonly pValue: number;
  readonly alarm: { readonly index: number; readonly sizeMm: PerComponent } | null;
}

/** What every method returns. Epochs are indices into the series. */
export interface Findings {
  readonly events: readonly FoundEvent[];
  readonly outlierIndices: readonly number[];
  /** At the first epoch. Null when the model has no velocity. */
  readonly velocityMmPerYear: Measured | null;
  readonly tests?: PaperTests;
  readonly warnings: readonly string[];
}

/** Told the share of the work that is done, from 0 to 1. */
export type Progress = (share: number) => void;

/** Reports a loop over epochs now and then. */
export function reportEpoch(progress: Progress | undefined, index: number, epochs: number): void {
  if (index % 4096 === 4095) progress?.(index / epochs);
}

/** For a stage that takes the work from one share to another. */
export function stageOf(progress: Progress | undefined, from: number, to: number): Progress | undefined {
  return progress && ((share) => progress(from + share * (to - from)));
}

function dot(a: PerComponent, b: PerComponent): number {
  return a.reduce((sum, value, c) => sum + value * b[c], 0);
}

export function lengthOf({ value }: Pick<Measured, 'value'>): number {
  return Math.hypot(...value);
}

/** Σ (value / sigma)², which is χ² when the truth is zero. */
export function chiSquareOf({ value, sigma }: Measured): number {
  return value.reduce((sum, component, c) => sum + (component / sigma[c]) ** 2, 0);
}

/** The chance of a size this far from zero when nothing happened. */
export function pValueOf(size: Measured): number {
  return chiSquarePValue(chiSquareOf(size), size.value.length);
}

/** How far `value` goes along `whole`, as a share of it, with each component weighted by its sigma. */
export function shareAlong(value: PerComponent, whole: Measured): number {
  const weighted = whole.value.map((component, c) => component / whole.sigma[c] ** 2);
  return dot(value, weighted) / dot(whole.value, weighted);
}
