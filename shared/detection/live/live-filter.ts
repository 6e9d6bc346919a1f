import { formalVarianceMm2 } from '../../filter/calibration';
import { POSITION_STATE } from '../../filter/noise';
import { FilterRun } from '../../filter/run';
import { DAY_MS } from '../../geodesy/time';
import type { Columns } from '../../series/series';
import type { ComponentFit } from '../archive/component-fit';
import { lengthOf, type Measured } from '../findings';
import { believedVarianceMm2, inflationRule } from '../outliers';
import type { ComponentStep } from './step-test';

/** A step that the filter has been told of. */
export interface Release {
  readonly onsetIndex: number;
  readonly sizeMm: Measured;
}

/** A released step starts at its estimate, with this many times its sigma. */
const RELEASE_SIGMAS = 2;
/** The position is then let drift as fast as a logarithmic decay of this share of the step would move it. */
const DECAY_SHARE = 0.15;
const DECAY_DAYS = 1;
/** The recent level of the innovations is a mean over about this many epochs, each counting up to a limit. */
const LOCAL_NOISE_EPOCHS = 40;
const LOCAL_NOISE_LIMIT = 9;

/** One component's kernel, fed an epoch at a time. */
class ComponentFilter implements ComponentStep {
  readonly run: FilterRun;
  innovationMm = 0;
  varianceMm2 = 0;
  inflation = 1;
  recentLevel = 1;
  private readonly processNoise: Float64Array;
  private readonly one = new Float64Array(1);

  constructor(series: Columns, { component, terms, zeroMm, noise, typicalFormalMm2 }: ComponentFit) {
    this.run = new FilterRun({
      terms,
      components: [component],
      epochsMs: series.epochsMs,
      zeroMm: [zeroMm],
      measure: (index, z, R) => {
        z[0] = series.positionsMm[3 * index + component] - zeroMm;
        R[0] =
          this.inflation *
          noise.whiteFactor *
          believedVarianceMm2(formalVarianceMm2(series, index, component), typicalFormalMm2);
      },
    });
    this.processNoise = new Float64Array(this.run.space.size);
  }

  get space(): FilterRun['space'] {
    return this.run.space;
  }

  get gain(): Float64Array {
    return this.run.filter.gain;
  }

  get localNoise(): number {
    return Math.max(this.recentLevel, 1);
  }

  /** Predicts with a shift and extra process noise on the position, and compares with the measurement. */
  predict(index: number, shiftMm: number, extraMm2: number): void {
    const { setup, space, filter, z, R } = this.run;
    space.moveTo(setup.epochsMs, index);
    this.processNoise.set(space.q);
    this.processNoise[POSITION_STATE] += extraMm2;
    filter.predict(space.phi, this.processNoise);
    filter.x[POSITION_STATE] += shiftMm;

    this.inflation = 1;
    setup.measure(index, z, R);
    filter.observe(space.h, this.one);
    this.innovationMm = z[0] - this.one[0];
    filter.observeVariance(space.h, this.one);
    this.varianceMm2 = this.one[0] + R[0];
  }

  get chiSquare(): number {
    return this.innovationMm ** 2 / this.varianceMm2;
  }
}

/** The robust filter of one station as the monitor runs it: outliers are judged by their innovations alone. */
export class LiveFilter {
  readonly components: readonly ComponentFilter[];
  private readonly inflationOf: (chiSquare: number) => number;
  /** A ring of what was known before each of the last epochs. */
  private readonly past: Float64Array[][];

  constructor(
    private readonly series: Columns,
    calibrated: readonly ComponentFit[],
    readonly releases: Release[],
    rewindEpochs: number,
  ) {
    this.components = calibrated.map((fit) => new ComponentFilter(series, fit));
    this.inflationOf = inflationRule(calibrated.length);
    this.past = Array.from({ length: rewindEpochs }, () =>
      this.components.map(({ run }) => new Float64Array(run.filter.memory.length + 1)),
    );
  }

  releaseAt(index: number): Release | undefined {
    return this.releases.find(({ onsetIndex }) => onsetIndex === index);
  }

  /** `inflation` overrules the filter's own judgement of the epoch. */
  step(index: number, inflation?: number): void {
    const { components } = this;
    const release = this.releaseAt(index);
    const driftMm2 = this.driftMm2(index);
    let chiSquare = 0;
    components.forEach((component, c) => {
      const saved = this.past[index % this.past.length][c];
      saved.set(component.run.filter.memory, 1);
      saved[0] = component.recentLevel;
      const freedomMm2 = release ? (RELEASE_SIGMAS * release.sizeMm.sigma[c]) ** 2 : 0;
      component.predict(index, release?.sizeMm.value[c] ?? 0, driftMm2 + freedomMm2);
      chiSquare += component.chiSquare / component.localNoise || 0;
    });
    for (const component of components) {
      component.inflation = inflation ?? this.inflationOf(chiSquare);
      component.run.update(index);
    }
  }

  /** Lets this epoch's innovations into the local noise. Comes after the epoch's test. */
  learnLocalNoise(): void {
    for (const component of this.components) {
      const limited = Math.min(component.chiSquare, LOCAL_NOISE_LIMIT * component.localNoise);
      if (limited >= 0) component.recentLevel += (limited - component.recentLevel) / LOCAL_NOISE_EPOCHS;
    }
  }

  /** Goes back to just before one of the last `rewindEpochs` epochs. */
  rewindTo(index: number): void {
    this.components.forEach((component, c) => {
      const saved = this.past[index % this.past.length][c];
      component.run.filter.memory.set(saved.subarray(1));
      component.recentLevel = saved[0];
    });
  }

  private driftMm2(index: number): number {
    const { epochsMs } = this.series;
    let varianceMm2 = 0;
    for (const { onsetIndex, sizeMm } of this.releases) {
      if (onsetIndex >= index) continue;
      const elapsedMs = epochsMs[index - 1] - epochsMs[onsetIndex] + DECAY_DAYS * DAY_MS;
      const growth = Math.log1p((epochsMs[index] - epochsMs[index - 1]) / elapsedMs);
      varianceMm2 += (DECAY_SHARE * lengthOf(sizeMm) * growth) ** 2;
    }
    return varianceMm2;
  }
}
