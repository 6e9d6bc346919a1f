// The robust method at one station, with whatever its network and the live detector have to say of it.
import { FilterRun } from '../filter/run';
import { type Sessions, separateSessions } from '../series/overlap';
import { type Columns, indexAtOrAfter, type Series } from '../series/series';
import { ROUNDS, StepSearch } from './archive/search';
import { StationFit } from './archive/station-fit';
import { termsOfStep } from './archive/step';
import { judgeSteps } from './archive/verdicts';
import { type Findings, type FoundEvent, type Measured, type Progress, stageOf } from './findings';
import { detectableJumps } from './live/detectable';
import { judgeAlarms } from './live/judge-alarms';
import { falseAlarmChance, stepThreshold } from './live/threshold';
import type { Watched } from './live/watch';
import type { Guidance } from './network/guidance';
import { type Survey, surveyStation } from './network/survey';
import { type DetectionOptions, sessionsFor } from './options';
import { onsetAmongAllSessions } from './overlap-onset';
import { addTest, recordPosition, type Track } from './track';

/** A motion in north, east and up, which holds from each of its epochs to the next. */
export type Motion = Pick<Columns, 'epochsMs' | 'positionsMm'>;

export interface StationJob {
  readonly series: Series;
  readonly options: DetectionOptions;
  /** Added to the series, which shows it with the sign turned. */
  readonly referenceMotion?: Motion;
  readonly guidance?: Guidance;
  /** In live mode. */
  readonly watched?: Watched;
}

/** Where the search starts from. */
export class SearchedStation {
  readonly sessions: Sessions;
  /** The sessions that do not overlap, without the reference's motion. */
  readonly series: Series;

  constructor(private readonly job: StationJob) {
    const { series, options } = job;
    this.sessions = sessionsFor(series, options);
    const separate = separateSessions(series, this.sessions);
    const movedMm = this.referenceMotionAt(separate.epochsMs);
    this.series = movedMm
      ? { ...separate, positionsMm: separate.positionsMm.map((valueMm, at) => valueMm + movedMm[at]) }
      : separate;
  }

  survey(): Survey {
    return surveyStation(this.series, this.job.options, this.knownIndices());
  }

  search(progress?: Progress): StepSearch {
    const { options, guidance } = this.job;
    const knownIndices = [...this.knownIndices(), ...(guidance?.knownIndices ?? [])];
    if (!guidance)
      return new StepSearch(new StationFit(this.series, options), { knownIndices }).run(ROUNDS.alone, progress);
    const positionsMm = this.series.positionsMm.map((valueMm, at) => valueMm - guidance.commonErrorMm[at]);
    const fit = new StationFit({ ...this.series, positionsMm }, options, guidance);
    return new StepSearch(fit, { ...guidance, knownIndices }).run(ROUNDS.guided, progress);
  }

  /** In live mode one event for each alarm. Onsets are placed among all the sessions. */
  eventsOf(found: readonly FoundEvent[], search: StepSearch): FoundEvent[] {
    const { series, watched } = this.job;
    const events = watched ? judgeAlarms(watched.alarms, found, search) : [...found];
    if (this.sessions.epochs === 1) return events;
    return events.map((event) => {
      if (event.kind === 'transient') return event;
      return {
        ...event,
        onsetMs: Math.min(onsetAmongAllSessions(series, this.sessions, event), event.alarm?.atMs ?? Infinity),
      };
    });
  }

  /** Runs one filter for each component, with the noise, weights, steps and decays that the search ended on. */
  draw(search: StepSearch, track: Track): void {
    const { fit, steps, thresholds } = search;
    const { epochsMs } = this.job.series;
    const terms = steps.flatMap((step) => termsOfStep(step, fit.epochsMs));
    const runs = fit.components.map((component) => new FilterRun(component.filterSetup(terms)));
    const [test, statistics] = [addTest(track, 'step χ²', thresholds.step), search.statistics()];
    for (let index = 0, searched = 0; index < epochsMs.length; index++) {
      if (epochsMs[index] === fit.epochsMs[searched]) {
        for (const run of runs) run.step(searched);
        test.statistic[index] = statistics[searched];
        test.threshold[index] = thresholds.atEpoch[searched++];
      }
      if (searched > 0) for (const run of runs) recordPosition(track, index, run);
    }
    this.referenceMotionAt(epochsMs)?.forEach((movedMm, at) => {
      track.positionsMm[at] -= movedMm;
    });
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

/** In archive mode this fills in `track`; in live mode the detector has done so. */
export function findRobustly(job: StationJob, track?: Track, progress?: Progress): Findings {
  const { options, guidance, watched } = job;
  const station = new SearchedStation(job);
  const search = station.search(stageOf(progress, 0.1, 0.9));
  const { fit, steps, isFull } = search;
  if (track && !watched) station.draw(search, track);
  const modelled = stepThreshold(falseAlarmChance(options.falseAlarmsPerYear, fit.intervalDays).step);
  return {
    events: station.eventsOf(judgeSteps(search), search),
    outlierEpochsMs: [...fit.epochsMs.filter((_, index) => fit.isOutlier(index))],
    velocityMmPerYear: withLargerSigma(fit.velocityMmPerYear(), guidance?.velocityMmPerYear),
    detectable: detectableJumps(fit, watched?.stepThreshold ?? modelled),
    sessionEpochs: station.sessions.epochs,
    commonShare: guidance?.commonShare ?? fit.components.map(() => 0),
    warnings: isFull
      ? [`the search stopped at its limit, after ${steps.length} steps; narrow it with --from and --to`]
      : [],
  };
}

function withLargerSigma(own: Measured | null, other?: Measured | null): Measured | null {
  return own && { value: own.value, sigma: own.sigma.map((sigma, c) => Math.max(sigma, other?.sigma[c] ?? 0)) };
}
