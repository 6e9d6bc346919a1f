import { LOOSE_SIGMA_MM } from '../filter/terms';
import { chiSquarePValue } from '../statistics/distributions';
import type { ByComponent, EventKind, Evidence, PaperTests } from './result';

/** One number for each component that the series has, in the order of `presentComponents`. */
export type PerComponent = readonly number[];

export interface Measured {
  readonly value: PerComponent;
  readonly sigma: PerComponent;
}

export interface FoundAlarm {
  readonly atMs: number;
  readonly kind: EventKind;
  readonly sizeMm: PerComponent;
}

export interface FoundDecay {
  readonly timeConstantDays: number;
  readonly amplitudeMm: PerComponent;
}

export interface FoundEvent {
  readonly kind: EventKind;
  readonly onsetMs: number;
  readonly endMs?: number;
  /** For a transient that lasts to the end of the series. */
  readonly isGoingOn?: boolean;
  readonly sizeMm: Measured;
  readonly pValue: number;
  readonly decays?: readonly FoundDecay[];
  readonly evidence: Partial<Evidence> & Pick<Evidence, 'epochsSince'>;
  readonly alarm?: FoundAlarm;
}

/** The step at a logged change, and the size that it stays under with 95% confidence. */
export interface LoggedStep {
  readonly sizeMm: Measured;
  readonly boundMm: PerComponent;
}

/** What a filter did at each epoch, laid out like a series' positions. */
export interface FilterSteps {
  readonly innovationsMm: Float64Array;
  /** The diagonal of R. */
  readonly variancesMm2: Float64Array;
  /** H x⁺ − H x⁻ */
  readonly updatesMm: Float64Array;
}

/** What every method returns for a station. */
export interface Findings {
  readonly events: readonly FoundEvent[];
  readonly outlierEpochsMs: readonly number[];
  /** At the first epoch, or in the kinematic form at the last. Null when the model has no velocity. */
  readonly velocityMmPerYear: Measured | null;
  readonly detectable?: readonly { readonly epochs: number; readonly sizeMm: PerComponent }[];
  readonly sessionEpochs?: number;
  readonly normalPointEpochs?: number;
  readonly commonShare?: PerComponent;
  /** For each change of the station's history, in the order of `changesOf`. Null where too few epochs tell. */
  readonly loggedSteps?: readonly (LoggedStep | null)[];
  readonly tests?: PaperTests;
  /** From the paper's method, when there is a reference to test. */
  readonly steps?: FilterSteps;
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

export function named(components: readonly number[], values: PerComponent = []): ByComponent {
  const [north, east, up] = [0, 1, 2].map((component) => values[components.indexOf(component)] ?? null);
  return { north, east, up };
}

/** A size in some components as one in north, east and up, where those that it lacks are 0 ± 1 km. */
export function spreadOverComponents({ value, sigma }: Measured, components: readonly number[]): Measured {
  const ranks = [0, 1, 2].map((component) => components.indexOf(component));
  return { value: ranks.map((rank) => value[rank] ?? 0), sigma: ranks.map((rank) => sigma[rank] ?? LOOSE_SIGMA_MM) };
}

/** The reverse of `spreadOverComponents`. */
export function inComponents({ value, sigma }: Measured, components: readonly number[]): Measured {
  return {
    value: components.map((component) => value[component]),
    sigma: components.map((component) => sigma[component]),
  };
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
