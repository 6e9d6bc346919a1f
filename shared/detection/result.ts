// What `posun detect --json` prints. Scripts rely on these names: add to them, but never rename or remove one.
import type { Component } from '../geodesy/local-frame';
import type { HistoryEntry, HistoryKind } from '../history/entry';

/** Millimetres, or millimetres per Julian year. Null for a component that the data or the model lack. */
export type ByComponent = Record<Component, number | null>;

/** `jump` is abrupt and stays, `excursion` comes back, `transient` is gradual, and `reference` is the fixed station's jump. */
export type EventKind = 'jump' | 'excursion' | 'transient' | 'reference';

/** What was said at the time. It never changes afterwards. */
export interface Alarm {
  readonly at: string;
  readonly kind: EventKind;
  readonly size: ByComponent;
}

/** Adds amplitude × ln(1 + Δt / timeConstant) to the step. */
export interface Decay {
  readonly timeConstantDays: number;
  readonly amplitude: ByComponent;
}

/** Whether all the stations shifted together, as they seem to when the reference moves. */
export interface ReferenceTest {
  /** Those observed before and after, the reference apart. */
  readonly stations: number;
  /** The paper's test: whether zero lies outside the fences of their shifts. Null with too few stations to tell. */
  readonly quartile: boolean | null;
  /** The χ² of their common translation by generalised least squares, and how many of them share it. */
  readonly translation: { readonly chiSquare: number; readonly agreeing: number } | null;
}

/** What a verdict rests on. Null where it could not be measured. */
export interface Evidence {
  /** From the onset to the end of the series. */
  readonly epochsSince: number;
  /** The share of the size that is still there some tens of epochs later. */
  readonly persistence: number | null;
  /** By how much, in χ², a step fits better than the best ramp. */
  readonly abruptness: number | null;
  /** The factor by which the sigma is raised for unrest around the onset. */
  readonly localNoise: number | null;
  /** How many other changes at the station are like this one and gradual, less those like it and plainly abrupt. */
  readonly recurrences: number | null;
  /** Whether a step was expected at the onset, from a known date or from the other stations. */
  readonly knownDate: boolean;
  /** Whether a person put the step there. It is then listed whatever its p-value. */
  readonly given: boolean;
  /** How many other stations were observed across the onset, and how many of them stepped there too. */
  readonly neighbours: { readonly observed: number; readonly moved: number } | null;
  readonly reference: ReferenceTest | null;
}

/** What one source says of a change. `size` is that source's own estimate of the step. */
export type LoggedEntry = Omit<HistoryEntry, 'atMs' | 'sizeMm'> & { readonly at: string; readonly size?: ByComponent };

/** One change in a station's history, with all that the sources say of it. */
export interface Cause {
  readonly at: string;
  /** Only the date of `at` is known. */
  readonly isDayOnly: boolean;
  readonly kind: HistoryKind;
  /** Such as "antenna changed that day, from A to B". */
  readonly description: string;
  /** The chance, before the series is looked at, that a change like this moves a station. */
  readonly weight: number;
  readonly entries: readonly LoggedEntry[];
}

/** A change in a station's history, and what the series says of it. */
export interface LoggedChange extends Cause {
  /** `frame` is a change of reference frame, and `untested` one with no event at the reference or by the paper's method. */
  readonly status: 'event' | 'bounded' | 'frame' | 'outside' | 'too-few-epochs' | 'untested';
  /** The onset of the event at it. */
  readonly event: string | null;
  /** Of that event, or else of a step at the change. */
  readonly size: ByComponent | null;
  readonly sigma: ByComponent | null;
  /** With no event: a step at the change is smaller than this, with 95% confidence in each component. */
  readonly upperBound: ByComponent | null;
}

export interface StationEvent {
  readonly station: string;
  readonly kind: EventKind;
  /** The first epoch at the new position, or part of the way to it. */
  readonly onset: string;
  /** When a transient stopped or an excursion was back, if that is known. */
  readonly end: string | null;
  /** The step itself, without any decay that follows it. */
  readonly size: ByComponent;
  readonly sigma: ByComponent;
  /** For this onset alone: it does not allow for the search over all onsets. */
  readonly pValue: number;
  readonly decays: readonly Decay[];
  readonly evidence: Evidence;
  /** The change in the station's history that most likely made it. */
  readonly cause: Cause | null;
  /** The verdict and its evidence in one sentence, and its cause in another. */
  readonly explanation: string;
  /** Null in archive mode. */
  readonly alarm: Alarm | null;
}

/** How often each of the paper's tests rejected, to set against `alpha`. */
export interface PaperTests {
  readonly pairedT: { readonly tested: number; readonly rejected: number };
  readonly chiSquare: { readonly tested: number; readonly rejected: number };
}

/** The smallest jump in one component alone that the live test finds four times in five, after so many epochs. */
export interface DetectableJump extends ByComponent {
  readonly epochs: number;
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
  /** With the robust method only. */
  readonly minimalDetectableJump?: readonly DetectableJump[];
  /** How many successive sessions overlap; 1 when none do. With the robust method only. */
  readonly sessionEpochs?: number;
  /** How many epochs were averaged for the search. Only for a very long series. */
  readonly normalPointEpochs?: number;
  /** How many of the epochs a person has left out. Only when there are some. */
  readonly leftOut?: number;
  /** The share of the station's variance that the other stations explain. With the robust method only. */
  readonly commonShare?: ByComponent;
  /** In time order. Only when the station has any. */
  readonly history?: readonly LoggedChange[];
  /** Where the frame or the solutions' settings changed. A step is fitted there, and is no event. Only when there are some. */
  readonly processingChanges?: readonly { readonly at: string; readonly cause: string }[];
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

export interface NetworkResult {
  readonly result: DetectionResult;
  readonly warnings: readonly string[];
}
