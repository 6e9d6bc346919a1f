import type { Recorder } from '../../filter/recording';
import type { Term } from '../../filter/terms';
import { DAY_MS, toIso } from '../../geodesy/time';
import { isSeparate } from '../../series/overlap';
import { lengthOf, type Measured, spreadOverComponents } from '../findings';
import { inflationRule } from '../outliers';
import { ComponentFilter } from './component-filter';
import { DriftTest } from './drift-test';
import { type History, ROW } from './history';
import type { Calibration, Release } from './live-state';
import { CANDIDATE_EPOCHS, StepTest } from './step-test';
import { shortHistoryFactor } from './threshold';

/** A released step starts at its estimate, with this many times its sigma. */
const RELEASE_SIGMAS = 2;
/** Its onset and the epoch after it, which may have been only part of the way, cannot be a new candidate. */
const RELEASED_EPOCHS = 2;
/** The position is then let drift as fast as a logarithmic decay of this share of the step would move it. */
const DECAY_SHARE = 0.15;
const DECAY_DAYS = 1;
const CHECKPOINT_EPOCHS = 128;

/** The robust filter of one station as the monitor runs it, with its two tests. Innovations alone tell the outliers. */
export class LiveFilter {
  readonly components: readonly ComponentFilter[];
  readonly stepTest: StepTest;
  readonly driftTest: DriftTest;
  private readonly inflationOf: (chiSquare: number) => number;
  /** The epoch before, and this one. */
  private readonly epochsMs = new Float64Array(2);
  private epochs = 0;
  /** The last two. Each starts with the count of epochs and the row that it was taken after. */
  private checkpoints: Float64Array[] = [];

  /** The filter starts before the history's first row. */
  constructor(
    private readonly history: History,
    private readonly calibration: Calibration,
    private readonly releases: readonly Release[],
  ) {
    const { components, epochs } = calibration;
    const drifts = releases
      .filter(({ kind }) => kind === 'drift')
      .map(({ onsetMs }): Term => ({ kind: 'drift', onset: toIso(onsetMs) }));
    const doubt = shortHistoryFactor(epochs);
    this.components = components.map((setup) => new ComponentFilter(setup, drifts, history.epochMs(0), doubt));
    this.stepTest = new StepTest(components.length, this.components[0].space.size, calibration.outlierShare);
    this.stepTest.restart(1);
    this.driftTest = new DriftTest(components.length, epochs);
    this.inflationOf = inflationRule(components.length);
    this.epochsMs.fill(history.epochMs(0));
  }

  /** The newest that leaves the step test all its candidates to run through. */
  get checkpoint(): Float64Array | null {
    return this.checkpoints.findLast(([epochs]) => epochs <= this.epochs - CANDIDATE_EPOCHS) ?? null;
  }

  /** The same, if it was taken before a time. */
  checkpointBefore(epochMs: number): Float64Array | null {
    const { checkpoint } = this;
    return checkpoint && this.history.epochMs(checkpoint[1]) < epochMs ? checkpoint : null;
  }

  /** Like `replay`, but from a checkpoint of a filter that was the same until then. */
  resume(checkpoint: Float64Array): this {
    const [epochs, row, driftEpochs, stepEpochs, closedEpochs, ...levels] = checkpoint.subarray(
      0,
      this.counts(0).length,
    );
    let at = this.counts(0).length;
    // One that another release has laid out is passed over.
    if (checkpoint.length !== this.memory().reduce((sum, { length }) => sum + length, at)) return this.replay();
    this.epochs = epochs;
    this.driftTest.epochs = driftEpochs;
    this.stepTest.counts = [stepEpochs, closedEpochs];
    for (const [c, part] of this.components.entries()) part.recentLevel = levels[c];
    for (const block of this.memory()) {
      block.set(checkpoint.subarray(at, at + block.length));
      at += block.length;
    }
    this.checkpoints = [checkpoint];
    return this.replay(undefined, row + 1);
  }

  /** Runs through the whole history. With `afterEach`, the step test is kept up all the way. */
  replay(afterEach?: () => void, firstRow = 0): this {
    const rows: number[] = [];
    for (let row = firstRow; row < this.history.length; row++) if (this.takes(row)) rows.push(row);
    rows.forEach((row, rank) => {
      this.predict(row);
      this.update(row, afterEach !== undefined || rank >= rows.length - CANDIDATE_EPOCHS);
      afterEach?.();
    });
    return this;
  }

  /** Whether a row is one of the sessions that do not overlap. */
  takes(row: number): boolean {
    return isSeparate(this.history.epochMs(row), this.calibration.sessions);
  }

  predict(row: number, recorder?: Recorder): void {
    const { history, epochsMs } = this;
    epochsMs[0] = epochsMs[1];
    epochsMs[1] = history.epochMs(row);
    recorder?.begin(this.components, epochsMs[0], epochsMs[1]);
    const { shiftMm, extraMm2 } = this.released(epochsMs[0], epochsMs[1]);
    for (const part of this.components) {
      const { component } = part.setup;
      part.predict(epochsMs, { shiftMm: shiftMm[component], extraMm2: extraMm2[component] });
      part.compare(history.at(row, ROW.positionMm + component), history.at(row, ROW.varianceMm2 + component));
    }
  }

  /** v / √S in north, east and up, between `predict` and `update`. */
  normalisedInnovations(): number[] {
    const innovations = [Number.NaN, Number.NaN, Number.NaN];
    for (const { setup, innovationMm, varianceMm2 } of this.components) {
      innovations[setup.component] = innovationMm / Math.sqrt(varianceMm2);
    }
    return innovations;
  }

  update(row: number, isTested = true, recorder?: Recorder): void {
    const { history, components, epochsMs } = this;
    let chiSquare = 0;
    for (const part of components) chiSquare += part.chiSquare / part.caution || 0;
    const inflation = this.calibration.firstInflations[this.epochs++] ?? this.inflationOf(chiSquare);
    for (const part of components) {
      const { component } = part.setup;
      part.commonMm = history.at(row, ROW.commonShift + component) * Math.sqrt(part.varianceMm2) || 0;
      part.commonLeft = history.at(row, ROW.commonLeft + component);
      part.update(inflation, recorder);
    }
    if (isTested) this.stepTest.follow(epochsMs[1], components);
    else this.stepTest.skip();
    this.driftTest.follow(epochsMs[1], components);
    for (const part of components) part.learnLocalNoise();
    if (this.releases.some(({ kind, endMs }) => kind === 'drift' && endMs > epochsMs[0] && endMs <= epochsMs[1])) {
      this.driftTest.restart();
      this.stepTest.restart(0);
    }
    if (
      this.epochs % CHECKPOINT_EPOCHS === 0 &&
      row >= history.length - 2 * CHECKPOINT_EPOCHS * this.calibration.sessions.epochs
    ) {
      const numbers = Float64Array.from([this.counts(row), ...this.memory()].flatMap((block) => [...block]));
      this.checkpoints = [...this.checkpoints.slice(-1), numbers];
    }
  }

  /** How far the last of the drifts has taken the station. */
  lastDriftMm(): Measured {
    const parts = this.components.map(({ space, filter }) => {
      const state = space.size - 1;
      return {
        valueMm: space.h[state] * filter.x[state],
        sigmaMm: space.h[state] * Math.sqrt(filter.varianceOf(state)),
      };
    });
    const sizeMm = { value: parts.map(({ valueMm }) => valueMm), sigma: parts.map(({ sigmaMm }) => sigmaMm) };
    return spreadOverComponents(
      sizeMm,
      this.components.map(({ setup }) => setup.component),
    );
  }

  private counts(row: number): number[] {
    const levels = this.components.map(({ recentLevel }) => recentLevel);
    return [this.epochs, row, this.driftTest.epochs, ...this.stepTest.counts, ...levels];
  }

  private memory(): Float64Array[] {
    return [this.epochsMs, ...this.components.map(({ filter }) => filter.memory), ...this.driftTest.memory];
  }

  /** What the releases do to the position between two epochs. */
  private released(fromMs: number, toMs: number): { shiftMm: number[]; extraMm2: number[] } {
    const [shiftMm, extraMm2] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (const { kind, onsetMs, endMs, sizeMm, isOwn } of this.releases) {
      if (kind === 'drift' || onsetMs > toMs) continue;
      const { value, sigma } = sizeMm;
      if (kind === 'ramp') {
        const share = Math.max(0, Math.min(toMs, endMs) - Math.max(fromMs, onsetMs)) / (endMs - onsetMs);
        for (let c = 0; c < 3; c++) {
          shiftMm[c] += share * value[c];
          extraMm2[c] += (share * value[c]) ** 2;
        }
      } else if (onsetMs > fromMs) {
        if (isOwn) this.stepTest.restart(RELEASED_EPOCHS);
        for (let c = 0; c < 3; c++) {
          shiftMm[c] += value[c];
          extraMm2[c] += (RELEASE_SIGMAS * sigma[c]) ** 2;
        }
      } else {
        const growth = Math.log1p((toMs - fromMs) / (fromMs - onsetMs + DECAY_DAYS * DAY_MS));
        const decayMm2 = (DECAY_SHARE * lengthOf(sizeMm) * growth) ** 2;
        for (let c = 0; c < 3; c++) extraMm2[c] += decayMm2;
      }
    }
    return { shiftMm, extraMm2 };
  }
}
