import { KalmanFilter } from '../../filter/kernel';
import type { Recorder } from '../../filter/recording';
import type { FilterModel, Running } from '../../filter/run';
import { type Push, StateSpace } from '../../filter/state-space';
import type { Term } from '../../filter/terms';
import { believedVarianceMm2 } from '../outliers';
import type { Calibration } from './live-state';
import type { ComponentStep } from './step-test';

/** The recent level of the innovations is a mean over about this many epochs, each counting up to a limit. */
const LOCAL_NOISE_EPOCHS = 40;
const LOCAL_NOISE_LIMIT = 9;
/** So short a mean is often this much too large by chance. */
const LOCAL_NOISE_SLACK = 1.5;

/** One component's kernel, fed an epoch at a time. */
export class ComponentFilter implements ComponentStep, Running {
  readonly model: FilterModel;
  readonly space: StateSpace;
  readonly filter: KalmanFilter;
  innovationMm = 0;
  varianceMm2 = 0;
  commonMm = 0;
  commonLeft = 1;
  recentLevel = 1;
  private push: Push | undefined;
  private readonly z = new Float64Array(1);
  private readonly R = new Float64Array(1);
  private readonly one = new Float64Array(1);

  constructor(
    readonly setup: Calibration['components'][number],
    drifts: readonly Term[],
    firstEpochMs: number,
    private readonly doubt: number,
  ) {
    const [terms, components] = [[...setup.terms, ...drifts], [setup.component]];
    this.model = { terms, components, zeroMm: [setup.zeroMm], referenceEpochMs: firstEpochMs };
    this.space = new StateSpace(terms, firstEpochMs, components);
    this.filter = new KalmanFilter(this.space.priorVariances, 1);
  }

  get gain(): Float64Array {
    return this.filter.gain;
  }

  get caution(): number {
    return this.doubt * Math.max(this.recentLevel / LOCAL_NOISE_SLACK, 1);
  }

  get chiSquare(): number {
    return this.innovationMm ** 2 / this.varianceMm2;
  }

  /** Predicts from the first of two epochs to the second. */
  predict(epochsMs: Float64Array, push: Push): void {
    this.push = push;
    this.space.moveTo(epochsMs, 1);
    this.space.predict(this.filter, push);
  }

  compare(positionMm: number, formalMm2: number): void {
    const { setup, space, filter, z, R, one } = this;
    z[0] = positionMm - setup.zeroMm;
    R[0] = setup.whiteFactor * believedVarianceMm2(formalMm2, setup.typicalFormalMm2);
    filter.observe(space.h, one);
    this.innovationMm = z[0] - one[0];
    filter.observeVariance(space.h, one);
    this.varianceMm2 = one[0] + R[0];
  }

  update(inflation: number, recorder?: Recorder): void {
    this.R[0] *= inflation;
    this.filter.update(this.space.h, this.z, this.R);
    recorder?.note(this.setup.component, this.z[0], this.R[0], inflation, this.push);
  }

  /** Lets this epoch's innovation into the local noise. Comes after the epoch's test. */
  learnLocalNoise(): void {
    const limited = Math.min(this.chiSquare, LOCAL_NOISE_LIMIT * Math.max(this.recentLevel, 1));
    if (limited >= 0) this.recentLevel += (limited - this.recentLevel) / LOCAL_NOISE_EPOCHS;
  }
}
