import type { Recorder } from '../../filter/recording';
import { DAY_MS } from '../../geodesy/time';
import type { Columns } from '../../series/series';
import { type Measured, spreadOverComponents } from '../findings';
import type { Observation } from '../network/observations';
import type { DetectionOptions } from '../options';
import { LEVEL_EPOCHS, shiftOf } from '../reference/shift';
import { recordPosition, type Track } from '../track';
import { calibrate, type Peers } from './calibrate';
import { type Correction, type Kinship, noKinship } from './common-innovation';
import { followEpisode } from './episode';
import { type Discounts, ExpectedOnsets } from './expected-onsets';
import { History } from './history';
import { LiveFilter } from './live-filter';
import type { Calibration, Episode, Release, StationState } from './live-state';
import { processingRelease } from './releases';
import { CANDIDATE_EPOCHS } from './step-test';
import { falseAlarmChance } from './threshold';

/** The detector is armed from this epoch on, counting from 1. */
const ARMED_EPOCHS = 12;
/** The noise is estimated again each time the history doubles, from at most this many of the last epochs. */
const CALIBRATION_EPOCHS = 4096;
const SHORT_EPOCHS = 100;
/** A drift's shift is measured over this last share of its time. */
const DRIFT_END_SHARE = 0.25;
/** Each drift is a state of the filter, so only so many are kept. */
const MOST_DRIFTS = 24;

/** A step this soon after a change of processing only mends the new level, which a single epoch has set. */
const SETTLING_INTERVALS = 3;

const UNSEEN: Omit<StationState, 'kinship'> = {
  epochsToCalibration: ARMED_EPOCHS - 1,
  epochsSeen: 0,
  history: new Float64Array(),
  unchangedRows: 0,
  checkpoint: null,
  calibration: null,
  releases: [],
  episode: null,
};

export interface TestValue {
  readonly statistic: number;
  readonly threshold: number;
}

/** One station under the robust method as the monitor runs it. Nothing that it does depends on a later epoch. */
export class LiveStation {
  readonly kinship: Kinship;
  /** The last epoch's tests; null when it was not tested. */
  tests: { readonly step: TestValue; readonly drift: TestValue } | null = null;
  /** Set this to be able to replay the steps from now on. */
  recorder: Recorder | undefined;
  private readonly history: History;
  private epochsToCalibration: number;
  private epochsSeen: number;
  private calibration: Calibration | null;
  private releases: readonly Release[];
  private episode: Episode | null;
  private filter: LiveFilter | null = null;
  private expected: ExpectedOnsets | undefined;

  constructor(
    private readonly options: DetectionOptions,
    state: StationState = { ...UNSEEN, kinship: noKinship() },
  ) {
    this.kinship = structuredClone(state.kinship);
    this.history = new History(state.history);
    this.epochsToCalibration = state.epochsToCalibration;
    this.epochsSeen = state.epochsSeen;
    this.calibration = state.calibration;
    this.releases = state.releases;
    this.episode = state.episode;
    this.runAgain(state.checkpoint);
  }

  save(): StationState {
    const { epochsToCalibration, epochsSeen, calibration, releases, episode, kinship } = this;
    return {
      epochsToCalibration,
      epochsSeen,
      ...this.history.save(),
      checkpoint: this.filter?.checkpoint ?? null,
      calibration,
      releases: [...releases],
      episode,
      kinship: structuredClone(kinship),
    };
  }

  /** For an onset at no logged change. Null until the detector is armed. */
  get stepThreshold(): number | null {
    return this.calibration?.stepThreshold ?? null;
  }

  /** Whether the next epoch starts with a new estimate of the noise from a long history, which is slow. */
  get isDueForLongCalibration(): boolean {
    return this.epochsToCalibration === 0 && this.epochsSeen > SHORT_EPOCHS;
  }

  putOffCalibration(): void {
    this.epochsToCalibration++;
  }

  /** Takes the next epoch as far as its normalised innovations. Null if it is not tested; otherwise `update` must follow. */
  predict(epochMs: number, observation: Omit<Observation, 'station'>, peers: Peers): number[] | null {
    if (this.epochsToCalibration === 0) this.calibrateAgain(peers);
    if (observation.isAfterChange && this.history.length > 0) this.release(processingRelease(epochMs));
    this.epochsToCalibration--;
    this.epochsSeen++;
    this.tests = null;
    if (observation.history !== this.expected?.history)
      this.expected = observation.history && new ExpectedOnsets(observation.history);
    const { history, filter } = this;
    history.add(epochMs, observation);
    if (!filter?.takes(history.length - 1)) return null;
    filter.predict(history.length - 1, this.recorder);
    return filter.normalisedInnovations();
  }

  update(correction: Correction | null): void {
    this.history.correct(this.history.length - 1, correction);
    this.filter?.update(this.history.length - 1, true, this.recorder);
  }

  /** Tests the epoch just taken in, and returns the step or drift that passes its threshold. */
  test(): Release | null {
    const { filter, calibration, history } = this;
    if (!filter || !calibration) return null;
    const discounts = this.discounts(filter, calibration);
    const { onsetMs, statistic, sizeMm } = filter.stepTest.strongest(calibration.stepThreshold, discounts);
    const discount = discounts?.get(onsetMs) ?? 0;
    const step = { statistic: statistic - discount, threshold: calibration.stepThreshold - discount };
    const drift = { statistic: filter.driftTest.statistic(), threshold: calibration.driftThreshold };
    this.tests = { step, drift };
    const now = { endMs: history.epochMs(history.length - 1), isOwn: true };
    if (sizeMm && step.statistic > step.threshold) {
      const components = calibration.components.map(({ component }) => component);
      return { kind: 'step', onsetMs, ...now, sizeMm: spreadOverComponents(sizeMm, components) };
    }
    if (drift.statistic <= drift.threshold) return null;
    // The filter lags by the time that a drift shows, so it set in no later than the epoch before.
    const trial: Release = {
      kind: 'drift',
      onsetMs: filter.driftTest.onsetMs() - this.intervalMs(),
      ...now,
      sizeMm: spreadOverComponents({ value: [], sigma: [] }, []),
    };
    return { ...trial, sizeMm: new LiveFilter(history, calibration, [...this.releases, trial]).replay().lastDriftMm() };
  }

  /** Gives a change its freedom at the onset, and runs the filter again. */
  release(change: Release): void {
    const { history } = this;
    const dropped = this.releases.filter(({ kind }) => kind === 'drift').slice(0, -MOST_DRIFTS);
    this.releases = [...this.releases.filter((release) => !dropped.includes(release)), change];
    // What the network said of those epochs was mostly the reference's motion.
    if (!change.isOwn)
      for (let row = history.indexAtOrAfter(change.onsetMs); row < history.length; row++) history.correct(row, null);
    // A drift is a state of the filter, and so changes it from its first epoch on.
    const keepsStates = change.kind !== 'drift' && dropped.length === 0;
    this.runAgain(keepsStates ? this.filter?.checkpointBefore(change.onsetMs) : null);
  }

  /** Whether a change of its own starts a new happening, and so deserves an alarm. */
  isNews(change: Release): boolean {
    if (change.kind === 'step' && this.hasChangedSince(change.onsetMs - SETTLING_INTERVALS * this.intervalMs()))
      return false;
    const { episode, isNews } = followEpisode(this.episode, change, this.intervalMs());
    this.episode = episode;
    return isNews;
  }

  /** How far the station seems to have shifted over the time of a change that was noticed anywhere. */
  shiftDuring({ kind, onsetMs, endMs }: Release): Measured | null {
    if (this.hasChangedSince(onsetMs)) return null;
    const { history, releases } = this;
    const columns = history.columns(Math.max(0, history.indexAtOrAfter(onsetMs) - LEVEL_EPOCHS));
    const sinceMs = Math.max(...releases.map((release) => release.onsetMs).filter((earlierMs) => earlierMs < onsetMs));
    const fromMs = kind === 'drift' ? endMs - DRIFT_END_SHARE * (endMs - onsetMs) : onsetMs;
    return shiftOf(columns, { sinceMs, beforeMs: onsetMs, fromMs, toMs: endMs });
  }

  lastEpochs(epochs: number): Columns {
    return this.history.columns(Math.max(0, this.history.length - epochs));
  }

  record(track: Track, index: number): void {
    for (const running of this.filter?.components ?? []) recordPosition(track, index, running);
  }

  private discounts(filter: LiveFilter, { stepThreshold }: Calibration): Discounts | undefined {
    const { history, expected } = this;
    if (!expected) return undefined;
    // The candidate onsets, and the epoch before them.
    const takenMs: number[] = [];
    for (let row = history.length - 1; row >= 0 && takenMs.length <= CANDIDATE_EPOCHS; row--)
      if (filter.takes(row)) takenMs.push(history.epochMs(row));
    const sampling = { epochsMs: Float64Array.from(takenMs.reverse()), sessionMs: this.intervalMs() };
    const chance = falseAlarmChance(this.options.falseAlarmsPerYear, sampling.sessionMs / DAY_MS).step;
    return expected.discounts(sampling, chance, stepThreshold);
  }

  private hasChangedSince(epochMs: number): boolean {
    return this.releases.some(({ kind, onsetMs }) => kind === 'processing' && onsetMs >= epochMs);
  }

  /** Between sessions that do not overlap. */
  private intervalMs(): number {
    const sessions = this.calibration?.sessions;
    return sessions ? sessions.epochs * sessions.intervalMs : DAY_MS;
  }

  private calibrateAgain(peers: Peers): void {
    this.history.keepLast(CALIBRATION_EPOCHS);
    const calibrated = calibrate(this.history, this.releases, this.options, peers);
    this.calibration = calibrated?.calibration ?? null;
    this.releases = calibrated?.releases ?? this.releases;
    this.epochsToCalibration = Math.min(this.epochsSeen, CALIBRATION_EPOCHS);
    this.runAgain();
  }

  private runAgain(checkpoint?: Float64Array | null): void {
    const filter = this.calibration && new LiveFilter(this.history, this.calibration, this.releases);
    this.filter = filter && (checkpoint ? filter.resume(checkpoint) : filter.replay());
  }
}
