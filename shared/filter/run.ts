import { KalmanFilter } from './kernel';
import { type Push, StateSpace } from './state-space';
import type { Term } from './terms';

export interface FilterModel {
  readonly terms: readonly Term[];
  /** Indices of north, east and up. */
  readonly components: readonly number[];
  /** The position of each component that z counts from, so that the state starts near its prior of zero. */
  readonly zeroMm: readonly number[];
  /** Absent: the first epoch. */
  readonly referenceEpochMs?: number;
}

/** A kernel with the model that it runs. */
export interface Running {
  readonly model: FilterModel;
  readonly space: StateSpace;
  readonly filter: KalmanFilter;
}

/** All that decides a filter's numbers: the same setup always gives the same steps. */
export interface FilterSetup extends FilterModel {
  readonly epochsMs: Float64Array;
  pushAt?(index: number): Push;
  /** Writes an epoch's measurement z (mm, NaN where missing) and its covariance R (mm², by rows). */
  measure(index: number, z: Float64Array, R: Float64Array): void;
}

/** The kernel, walking through a setup's epochs. */
export class FilterRun implements Running {
  readonly model: FilterModel;
  readonly space: StateSpace;
  readonly filter: KalmanFilter;
  readonly z: Float64Array;
  readonly R: Float64Array;

  constructor(readonly setup: FilterSetup) {
    const { terms, components, zeroMm, referenceEpochMs = setup.epochsMs[0] } = setup;
    const width = components.length;
    this.model = { terms, components, zeroMm, referenceEpochMs };
    this.space = new StateSpace(terms, referenceEpochMs, components);
    this.filter = new KalmanFilter(this.space.priorVariances, width);
    this.z = new Float64Array(width);
    this.R = new Float64Array(width * width);
  }

  predict(index: number): void {
    this.space.moveTo(this.setup.epochsMs, index);
    this.space.predict(this.filter, this.setup.pushAt?.(index));
  }

  update(index: number): void {
    this.setup.measure(index, this.z, this.R);
    this.filter.update(this.space.h, this.z, this.R);
  }

  step(index: number): void {
    this.predict(index);
    this.update(index);
  }
}
