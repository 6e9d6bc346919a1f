// The robust method at one station, with whatever its network and the live detector have to say of it.
import { FilterRun, type FilterSetup } from '../filter/run';
import { smoothedPositions } from '../filter/smoother';
import { likeliestCause, nearnessOf } from '../history/cause';
import { type Change, changesOf, isEquipment } from '../history/changes';
import { expectedSteps, onsetsOf, type Sampling } from '../history/expected';
import { type NormalPoints, normalPoints } from '../series/normal-points';
import { type Sessions, separateSessions } from '../series/overlap';
import { type Columns, indexAtOrAfter, type Series } from '../series/series';
import { loggedSteps } from './archive/logged-steps';
import { ROUNDS, StepSearch } from './archive/search';
import { StationFit } from './archive/station-fit';
import { termsOfStep } from './archive/step';
import { type Expectations, MOST_KNOWN_DATES } from './archive/thresholds';
import { judgeSteps } from './archive/verdicts';
import { type Findings, type FoundEvent, type LoggedStep, type Measured, type Progress, stageOf } from './findings';
import { type GivenOnset, givenIndices, processingSteps, withoutProcessing } from './given-steps';
import { detectableJumps } from './live/detectable';
import { judgeAlarms } from './live/judge-alarms';
import { falseAlarmChance, stepThreshold } from './live/threshold';
import type { Watched } from './live/watch';
import type { Guidance } from './network/guidance';
import { type Survey, surveyStation } from './network/survey';
import { type DetectionOptions, sessionsFor } from './options';
import { onsetAmongAllEpochs } from './place-onset';
import { addTest, blankColumn, recorderFor, recordPosition, type Track } from './track';

/** A motion in north, east and up, which holds from each of its epochs to the next. */
export type Motion = Pick<Columns, 'epochsMs' | 'positionsMm'>;

export interface StationJob {
  readonly series: Series;
  readonly options: DetectionOptions;
  /** Added to the series, which shows it with the sign turned. */
  readonly referenceMotion?: Motion;
  readonly guidance?: Guidance;
  readonly givenSteps?: readonly GivenOnset[];
  /** In live mode. */
  readonly watched?: Watched;
}

/** Where the search starts from. */
export class SearchedStation {
  readonly sessions: Sessions;
  readonly normal: NormalPoints<Series>;
  /** The sessions that do not overlap, or their normal points, without the reference's motion. */
  readonly series: Series;
  private readonly changes: readonly Change[];
  private readonly sampling: Sampling;

  constructor(private readonly job: StationJob) {
    const { series, options } = job;
    this.sessions = sessionsFor(series, options);
    this.normal = normalPoints(separateSessions(series, this.sessions));
    const separate = this.normal.points;
    const movedMm = this.referenceMotionAt(separate.epochsMs);
    this.series = movedMm
      ? { ...separate, positionsMm: separate.positionsMm.map((valueMm, at) => valueMm + movedMm[at]) }
      : separate;
    this.changes = changesOf(series.history);
    const sessionMs = this.sessions.epochs * this.normal.epochs * this.sessions.intervalMs;
    this.sampling = { epochsMs: separate.epochsMs, sessionMs };
  }

  survey(): Survey {
    const { series } = this;
    const hints = { ...this.expectations(), givenIndices: givenIndices(series.epochsMs, processingSteps(series)) };
    const search = new StepSearch(new StationFit(series, this.job.options), hints).run(ROUNDS.survey);
    // A crew changes the antennas of neighbouring stations within days, which must not pass for an earthquake.
    const isOwn = (jump: FoundEvent): boolean => {
      const cause = likeliestCause(this.changes, jump, this.sampling);
      return cause !== null && isEquipment(cause.kind) && nearnessOf(cause, jump, this.sampling) === 1;
    };
    return { ...surveyStation(series, search, isOwn), loggedSteps: loggedSteps(search, this.changes, this.sampling) };
  }

  search(progress?: Progress): StepSearch {
    const { options, guidance, givenSteps = [] } = this.job;
    const { epochsMs } = this.series;
    const hints = {
      ...this.expectations(guidance?.knownIndices),
      givenIndices: givenIndices(epochsMs, [...givenSteps, ...processingSteps(this.series)]),
      vacatedIndices: givenSteps.flatMap(({ movedFromMs }) =>
        movedFromMs === undefined ? [] : [indexAtOrAfter(epochsMs, movedFromMs)],
      ),
    };
    if (!guidance) return new StepSearch(new StationFit(this.series, options), hints).run(ROUNDS.alone, progress);
    const positionsMm = this.series.positionsMm.map((valueMm, at) => valueMm - guidance.commonErrorMm[at]);
    const fit = new StationFit({ ...this.series, positionsMm }, options, guidance);
    return new StepSearch(fit, { ...guidance, ...hints }).run(ROUNDS.guided, progress);
  }

  /** In live mode one event for each alarm. Onsets are placed among all the epochs. */
  eventsOf(found: readonly FoundEvent[], search: StepSearch): FoundEvent[] {
    const { series, watched } = this.job;
    const own = withoutProcessing(found, this.series);
    const events = watched ? judgeAlarms(watched.alarms, own, search) : own;
    const searchedEvery = this.sessions.epochs * this.normal.epochs;
    if (searchedEvery === 1) return events;
    return events.map((event) => {
      if (event.kind === 'transient' || event.evidence.given) return event;
      return {
        ...event,
        onsetMs: Math.min(
          onsetAmongAllEpochs(series, this.sessions, searchedEvery, event),
          event.alarm?.atMs ?? Infinity,
        ),
      };
    });
  }

  /** The network helps to measure a change of equipment, which is the station's own. */
  loggedSteps(search: StepSearch): (LoggedStep | null)[] {
    const alone = this.job.guidance?.loggedSteps;
    return loggedSteps(search, this.changes, this.sampling).map((step, rank) =>
      alone && !isEquipment(this.changes[rank].kind) ? alone[rank] : step,
    );
  }

  /** Runs the filters that the search ended on. */
  draw(search: StepSearch, track: Track): void {
    const { fit, thresholds } = search;
    const { epochsMs } = this.job.series;
    const runs = filtersOf(search).map((setup) => new FilterRun(setup));
    const recorder = recorderFor(track);
    const [test, statistics] = [addTest(track, 'step χ²', thresholds.step), search.statistics()];
    for (let index = 0, searched = 0; index < epochsMs.length; index++) {
      if (epochsMs[index] === fit.epochsMs[searched]) {
        recorder.begin(runs, fit.epochsMs[Math.max(searched - 1, 0)], epochsMs[index]);
        for (const run of runs) {
          run.step(searched);
          recorder.note(run.model.components[0], run.z[0], run.R[0], fit.inflation[searched]);
        }
        test.statistic[index] = statistics[searched];
        test.threshold[index] = thresholds.atEpoch[searched++];
      }
      if (searched > 0) for (const run of runs) recordPosition(track, index, run);
    }
    this.lessReferenceMotion(track.positionsMm);
  }

  /** The position at each epoch given all epochs, laid out like the series'. */
  smooth(progress?: Progress): Float64Array {
    const searchedMm = smoothedPositions(filtersOf(this.search()), progress);
    const { epochsMs } = this.job.series;
    const positionsMm = blankColumn(3 * epochsMs.length);
    for (let index = 0, searched = 0; index < epochsMs.length; index++) {
      if (epochsMs[index] === this.series.epochsMs[searched]) searched++;
      if (searched > 0) positionsMm.set(searchedMm.subarray(3 * searched - 3, 3 * searched), 3 * index);
    }
    return this.lessReferenceMotion(positionsMm);
  }

  private lessReferenceMotion(positionsMm: Float64Array): Float64Array {
    this.referenceMotionAt(this.job.series.epochsMs)?.forEach((movedMm, at) => {
      positionsMm[at] -= movedMm;
    });
    return positionsMm;
  }

  private referenceMotionAt(epochsMs: Float64Array): Float64Array | null {
    const motion = this.job.referenceMotion;
    if (!motion) return null;
    const movedMm = new Float64Array(3 * epochsMs.length);
    epochsMs.forEach((epochMs, index) => {
      const row = indexAtOrAfter(motion.epochsMs, epochMs + 1) - 1;
      if (row >= 0) movedMm.set(motion.positionsMm.subarray(3 * row, 3 * row + 3), 3 * index);
    });
    return movedMm;
  }

  private expectations(sharedIndices: readonly number[] = []): Expectations {
    const { sampling } = this;
    const inside = this.changes.filter((change) => onsetsOf(change, sampling).length > 0);
    return {
      knownIndices: [...this.knownIndices(), ...sharedIndices],
      expected: expectedSteps(inside, sampling, MOST_KNOWN_DATES),
    };
  }

  /** A change shows first in the session that it falls in, or in the next. */
  private knownIndices(): number[] {
    const { epochsMs, station } = this.series;
    const halfSessionMs = (this.sessions.epochs * this.sessions.intervalMs) / 2;
    return (this.job.options.knownDates ?? [])
      .filter((date) => date.station === undefined || date.station.toUpperCase() === station.toUpperCase())
      .flatMap(({ at }) =>
        [-halfSessionMs, halfSessionMs].map((shiftMs) => indexAtOrAfter(epochsMs, Date.parse(at) + shiftMs)),
      )
      .filter((index) => index > 0 && index < epochsMs.length);
  }
}

/** One filter for each component, with a search's noise, weights, steps and decays. */
function filtersOf({ fit, steps }: StepSearch): FilterSetup[] {
  const terms = [...steps].sort((a, b) => a.index - b.index).flatMap((step) => termsOfStep(step, fit.epochsMs));
  return fit.components.map((component) => component.filterSetup(terms));
}

/** In archive mode this fills in `track`; in live mode the detector has done so. */
export function findRobustly(job: StationJob, track?: Track, progress?: Progress): Findings {
  const { options, guidance, watched } = job;
  const station = new SearchedStation(job);
  const search = station.search(stageOf(progress, 0.1, 0.9));
  const { fit, steps, isFull } = search;
  const { normal } = station;
  const outliersMs = new Set([...normal.spikesMs, ...fit.epochsMs.filter((_, index) => fit.isOutlier(index))]);
  if (track && !watched) station.draw(search, track);
  const modelled = stepThreshold(falseAlarmChance(options.falseAlarmsPerYear, fit.intervalDays).step);
  return {
    events: station.eventsOf(judgeSteps(search), search),
    outlierEpochsMs: [...outliersMs].sort((a, b) => a - b),
    velocityMmPerYear: withLargerSigma(fit.velocityMmPerYear(), guidance?.velocityMmPerYear),
    detectable: detectableJumps(fit, watched?.stepThreshold ?? modelled).map((jump) => ({
      ...jump,
      epochs: jump.epochs * normal.epochs,
    })),
    sessionEpochs: station.sessions.epochs,
    normalPointEpochs: normal.epochs > 1 ? normal.epochs : undefined,
    commonShare: guidance?.commonShare ?? fit.components.map(() => 0),
    loggedSteps: station.loggedSteps(search),
    warnings: isFull
      ? [`the search stopped at its limit, after ${steps.length} steps; narrow it with --from and --to`]
      : [],
  };
}

function withLargerSigma(own: Measured | null, other?: Measured | null): Measured | null {
  return own && { value: own.value, sigma: own.sigma.map((sigma, c) => Math.max(sigma, other?.sigma[c] ?? 0)) };
}
