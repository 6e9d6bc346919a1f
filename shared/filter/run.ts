import { KalmanFilter } from './kernel';
import { StateSpace } from './state-space';
import type { Term } from './terms';

/** All that decides a filter's numbers: the same setup always gives the same steps. */
export interface FilterSetup {
  readonly terms: readonly Term[];
  /** Indices of north, east and up. */
  readonly components: readonly number[];
  /** The first is also the model's reference epoch. */
  readonly epochsMs: Float64Array;
  /** The position of each component that z counts from, so that the state starts near its prior of zero. */
  readonly zeroMm: readonly number[];
  /** Writes an epoch's measurement z (mm, NaN where missing) and its covariance R (mm², by rows). */
  measure(index: number, z: Float64Array, R: Float64Array): void;
}

/** The kernel, walking through a setup's epochs. */
export class FilterRun {
  readonly space: StateSpace;
  readonly filter: KalmanFilter;
  readonly z: Float64Array;
  readonly R: Float64Array;

  constructor(readonly setup: FilterSetup) {
    const width = setup.components.length;
    this.space = new StateSpace(setup.terms, setup.epochsMs[0], setup.components);
    this.filter = new KalmanFilter(this.space.priorVariances, width);
    this.z = new Float64Array(width);
    this.R = new Float64Array(width * width);
  }

  predict(index: number): void {
    this.space.moveTo(this.setup.epochsMs, index);
    this.filter.predict(this.space.phi, this.space.q);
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
