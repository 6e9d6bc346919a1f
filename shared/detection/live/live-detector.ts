import { LOOSE_SIGMA_MM } from '../../filter/terms';
import { type Columns, presentComponents, sliceEpochs } from '../../series/series';
import { StepSearch } from '../archive/search';
import { StationFit } from '../archive/station-fit';
import { RETURN_INTERVALS } from '../archive/verdicts';
import { chiSquareOf, type Measured } from '../findings';
import type { DetectionOptions } from '../options';
import { recordPosition, type Track } from '../track';
import { LiveFilter, type Release } from './live-filter';
import { CANDIDATE_EPOCHS, StepTest } from './step-test';
import { modelledThreshold, observedThreshold } from './threshold';

/** The detector is armed from this epoch on, counting from 1. */
const ARMED_EPOCHS = 12;
/** The noise is estimated again each time the history doubles, from at most this many of the last epochs. */
const CALIBRATION_EPOCHS = 4096;
/** An onset and the epoch after it, which may have been only part of the way, cannot be a new candidate. */
const RELEASED_EPOCHS = 2;
/** One epoch can add at most this share of the threshold, so an alarm needs a second that agrees with it. */
const ONE_EPOCH_SHARE = 0.7;
/** The station is back when less than this share of an alarm's size is left. Sizes at an alarm are rough. */
const RETURNED_SHARE = 0.7;
/** Two onsets this close are one step, found twice. */
export const SAME_STEP_EPOCHS = 6;

export interface RaisedAlarm extends Release {
  /** The epoch that raised it. */
  readonly index: number;
}

/** What one calibration sets up. Its filter and test count epochs from `start`. */
interface Calibration {
  readonly start: number;
  readonly components: readonly number[];
  readonly filter: LiveFilter;
  readonly test: StepTest;
  readonly threshold: number;
}

/** The robust method as the monitor runs it. Nothing that it does at an epoch depends on a later one. */
export class LiveDetector {
  /** Sizes hold north, east and up; a component that had no value yet is 0 ± 1 km. */
  readonly alarms: RaisedAlarm[] = [];
  /** The last epoch's test; NaN until the detector is armed. */
  statistic = Number.NaN;
  threshold = Number.NaN;
  /** The alarms, and the returns from them. */
  private readonly steps: RaisedAlarm[] = [];
  private calibration: Calibration | null = null;
  private nextCalibration = ARMED_EPOCHS - 1;

  constructor(
    private readonly series: Columns,
    private readonly options: DetectionOptions,
  ) {}

  /** Takes in the next epoch, which must be the one after the last. */
  advance(index: number): void {
    if (index === this.nextCalibration) {
      this.calibration = this.calibrateBefore(index);
      this.nextCalibration = index + Math.min(index, CALIBRATION_EPOCHS);
    }
    if (!this.calibration) return;
    const { start, components, filter, test, threshold } = this.calibration;
    absorb(this.calibration, index - start);
    const { statistic, evidence } = test.strongest();
    this.statistic = statistic;
    this.threshold = threshold;
    if (!evidence || statistic <= threshold) return;

    const { onsetIndex, sizeMm } = evidence;
    this.note({ index, onsetIndex: start + onsetIndex, sizeMm: pick(sizeMm, [0, 1, 2], components) });
    // The step gets its own freedom at the onset, and the filter runs again from there.
    filter.releases.push(evidence);
    filter.rewindTo(onsetIndex);
    for (let again = onsetIndex; again <= index - start; again++) absorb(this.calibration, again);
  }

  record(track: Track, index: number): void {
    for (const { run } of this.calibration?.filter.components ?? []) recordPosition(track, index, run);
  }

  /** A step that undoes the alarm just before it is the end of that event, not a new one. */
  private note(step: RaisedAlarm): void {
    const last = this.alarms.at(-1);
    const isReturn =
      last !== undefined &&
      last === this.steps.at(-1) &&
      step.onsetIndex - last.onsetIndex <= RETURN_INTERVALS &&
      undoes(step.sizeMm, last.sizeMm);
    this.steps.push(step);
    if (!isReturn) this.alarms.push(step);
  }

  /** Estimates the noise from the past alone, and runs a new filter through that past. */
  private calibrateBefore(end: number): Calibration {
    const start = Math.max(0, end - CALIBRATION_EPOCHS);
    const past = sliceEpochs(this.series, start, end);
    const search = new StepSearch(new StationFit(past, this.options)).run();
    const { fit } = search;
    const components = presentComponents(past);

    const released = this.steps
      .filter(({ onsetIndex }) => onsetIndex > start)
      .map(({ onsetIndex, sizeMm }) => ({
        onsetIndex: onsetIndex - start,
        sizeMm: pick(sizeMm, components, [0, 1, 2]),
      }));
    // Steps too old to be candidates are taken from the search, which has judged them with hindsight.
    const firstCandidate = fit.length + 1 - CANDIDATE_EPOCHS;
    const recent = released.filter(({ onsetIndex }) => onsetIndex >= firstCandidate - CANDIDATE_EPOCHS);
    const settled = search.steps
      .filter(({ index }) => index < firstCandidate)
      .filter(({ index }) => recent.every(({ onsetIndex }) => Math.abs(onsetIndex - index) > SAME_STEP_EPOCHS))
      .map((step) => ({ onsetIndex: step.index, sizeMm: search.sizeOf(step) }));

    const rest = sliceEpochs(this.series, start, this.series.epochsMs.length);
    const filter = new LiveFilter(rest, fit.components, [...settled, ...recent], CANDIDATE_EPOCHS);
    const { falseAlarmsPerYear } = this.options;
    const modelled = modelledThreshold(falseAlarmsPerYear, fit.intervalDays, components.length, fit.length);
    const test = new StepTest(components.length, filter.components[0].space.size, ONE_EPOCH_SHARE * modelled);
    test.restartAt(1);
    const statistics = fit.epochsMs.map((_, index) => {
      // A filter that has only just started believes anything, so at first it borrows the search's weights.
      absorb({ filter, test }, index, index < CANDIDATE_EPOCHS ? fit.inflationAt(index) : undefined);
      return index < CANDIDATE_EPOCHS ? 0 : test.strongest().statistic;
    });
    const observed = observedThreshold(falseAlarmsPerYear, fit.intervalDays, statistics);
    return { start, components, filter, test, threshold: Math.max(modelled, observed) };
  }
}

function absorb({ filter, test }: Pick<Calibration, 'filter' | 'test'>, index: number, inflation?: number): void {
  if (filter.releaseAt(index)) test.restartAt(index + RELEASED_EPOCHS);
  filter.step(index, inflation);
  test.follow(index, filter.components);
  filter.learnLocalNoise();
}

function undoes(step: Measured, earlier: Measured): boolean {
  const sigma = step.sigma.map((sigmaMm, c) => Math.hypot(sigmaMm, earlier.sigma[c]));
  const left = step.value.map((valueMm, c) => valueMm + earlier.value[c]);
  return chiSquareOf({ value: left, sigma }) < RETURNED_SHARE ** 2 * chiSquareOf({ value: earlier.value, sigma });
}

/** A size that has the components `given`, rearranged to have those `wanted`. */
export function pick({ value, sigma }: Measured, wanted: readonly number[], given: readonly number[]): Measured {
  return {
    value: wanted.map((component) => value[given.indexOf(component)] ?? 0),
    sigma: wanted.map((component) => sigma[given.indexOf(component)] ?? LOOSE_SIGMA_MM),
  };
}
