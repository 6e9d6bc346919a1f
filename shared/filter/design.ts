import { DAY_MS } from '../geodesy/time';
import { POSITION_STATE } from './noise';
import { StateSpace } from './state-space';
import type { Term } from './terms';

/** A robust filter's h and Φ at every epoch. They do not depend on the noise's size, so all passes share them. */
export class Design {
  readonly width: number;
  /** A row of `width` for each epoch. */
  readonly h: Float64Array;
  /** The diagonal of Φ for the step that leads to each epoch. Equal steps share one array. */
  readonly phi: Float64Array[] = [];
  /** The process noise that each state would get in that step if its source had size 1. */
  readonly unitNoise: Float64Array[] = [];
  /** The time from the epoch before. */
  readonly stepsDays: Float64Array;
  /** The state that Φ also adds to the position, times the step in years; −1 when there is none. */
  readonly carried: number;

  constructor(
    terms: readonly Term[],
    readonly epochsMs: Float64Array,
  ) {
    const space = new StateSpace(terms, epochsMs[0], [0]);
    this.width = space.size;
    this.carried = space.carried;
    this.h = new Float64Array(epochsMs.length * this.width);
    this.stepsDays = new Float64Array(epochsMs.length);
    const firstWithStep = new Map<number, number>();
    for (let index = 0; index < epochsMs.length; index++) {
      space.moveTo(epochsMs, index);
      this.h.set(space.h, index * this.width);
      const stepDays = index === 0 ? 0 : (epochsMs[index] - epochsMs[index - 1]) / DAY_MS;
      this.stepsDays[index] = stepDays;
      const twin = firstWithStep.get(stepDays);
      if (twin === undefined) {
        firstWithStep.set(stepDays, index);
        // At the first epoch a Gauss-Markov state brings its whole variance.
        const unitNoise = space.phi.map((phi) => (index === 0 ? 1 : 1 - phi * phi));
        unitNoise[POSITION_STATE] = stepDays;
        this.phi.push(space.phi.slice());
        this.unitNoise.push(unitNoise);
      } else {
        this.phi.push(this.phi[twin]);
        this.unitNoise.push(this.unitNoise[twin]);
      }
    }
  }
}
