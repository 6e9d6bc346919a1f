import type { Span } from '../chart/span';
import type { DetectionOptions } from '../detection/options';
import type { StationResult } from '../detection/result';
import type { Track } from '../detection/track';
import type { FilterStep } from '../filter/inspect';
import type { Frame } from '../formats/write-csv';
import { indexAtOrAfter, positionAt, type Series } from '../series/series';
import { SIGMAS_95 } from '../statistics/distributions';
import { timeText } from '../wording';
import { type ErrorRegions, errorRegions } from './ellipses';
import { forecast } from './forecast';
import { Replay, type ReplayedStep } from './replay';
import { type EpochTest, type Verdict, verdictAt } from './verdict';

const FORECAST_POINTS = 48;

/** A station with all that its detector made of it. */
export interface Filtered {
  /** As it was read. */
  readonly whole: Series;
  /** Without the epochs that are left out. The track follows these. */
  readonly series: Series;
  readonly options: DetectionOptions;
  readonly result: StationResult;
  readonly track: Track;
}

/** One epoch of the whole series, and what the detector did there. */
export interface Moment {
  readonly index: number;
  readonly epochMs: number;
  /** North, east and up as they were read. */
  readonly measuredMm: readonly (number | null)[];
  /** The last step taken by then, which is an earlier epoch's if this one was not filtered. Null before the first. */
  readonly filtered: {
    readonly epochMs: number;
    readonly step: FilterStep;
    /** The position that z and the state count from, in each of the step's components of north, east and up. */
    readonly zeroMm: readonly number[];
    readonly inflation: number;
    /** In north, east and up, whatever the frame. */
    readonly regions: ErrorRegions;
  } | null;
  readonly tests: readonly EpochTest[];
  readonly verdict: Verdict;
}

/** Where the filter expects the station with no more data. North, east and up have a list each, empty if it is lacking. */
export interface Outlook {
  readonly epochsMs: readonly number[];
  readonly positionsMm: readonly (readonly number[])[];
  /** Half the width of the 95% interval. */
  readonly bandsMm: readonly (readonly number[])[];
}

/** Goes to any epoch of a filtered station. */
export class Player {
  readonly replay: Replay;

  constructor(private readonly filtered: Filtered) {
    const { series, options, track } = filtered;
    this.replay = new Replay({ series, options, recording: track.recording });
  }

  /** The epoch nearest a moment, or so many epochs from that one. */
  locate(epochMs: number, offset = 0): { index: number; epochMs: number } {
    const { epochsMs } = this.filtered.whole;
    const after = indexAtOrAfter(epochsMs, epochMs);
    const nearest = epochsMs[after] - epochMs <= epochMs - epochsMs[after - 1] || after === 0 ? after : after - 1;
    const index = Math.max(0, Math.min(nearest + offset, epochsMs.length - 1));
    return { index, epochMs: epochsMs[index] };
  }

  /** With a span, also the outlook over what is left of it. */
  momentAt(wanted: number, frame: Frame, span?: Span): Moment & { readonly outlook: Outlook | null } {
    const { whole, series, track, result } = this.filtered;
    const index = Math.min(wanted, whole.epochsMs.length - 1);
    const epochMs = whole.epochsMs[index];
    const row = indexAtOrAfter(series.epochsMs, epochMs);
    const isLeftOut = series.epochsMs[row] !== epochMs;
    const replayed = this.replay.stepBy(epochMs);
    const tests = track.tests.map(({ name, statistic, threshold }) => ({
      name,
      statistic: isLeftOut ? null : finite(statistic[row]),
      threshold: isLeftOut ? null : finite(threshold[row]),
    }));
    return {
      index,
      epochMs,
      measuredMm: positionAt(whole, index).map(finite),
      filtered: replayed && {
        epochMs: replayed.epochMs,
        step: this.replay.inFrame(replayed.step, frame),
        zeroMm: replayed.zeroMm,
        inflation: replayed.inflation,
        regions: errorRegions(replayed.step),
      },
      tests,
      verdict:
        verdictAt(epochMs, replayed?.epochMs === epochMs ? replayed.inflation : null, tests, result.events) ??
        this.unfiltered(replayed, isLeftOut),
      outlook: replayed && span && span.toMs > replayed.epochMs ? this.outlook(replayed, span) : null,
    };
  }

  private unfiltered(replayed: ReplayedStep | null, isLeftOut: boolean): Verdict {
    const { normalPointEpochs, sessionEpochs = 1 } = this.filtered.result.station;
    const shown = replayed ? ` The step shown is that of ${timeText(replayed.epochMs)}.` : '';
    let why = 'This epoch was not filtered.';
    if (isLeftOut) why = 'This epoch is left out.';
    else if (!replayed) why = 'The filter has not started: it first needs a few epochs to learn the noise from.';
    else if (normalPointEpochs)
      why = `The series is so long that each ${normalPointEpochs} epochs are filtered as their mean.`;
    else if (sessionEpochs > 1) why = `Sessions overlap, and one in ${sessionEpochs} is filtered.`;
    return { kind: 'unfiltered', text: why + shown };
  }

  private outlook({ epochMs, runs }: ReplayedStep, { toMs }: Span): Outlook {
    const { series, track } = this.filtered;
    // The band opens fastest at first, so the points lie closest there.
    const epochsMs = Float64Array.from(
      { length: FORECAST_POINTS + 1 },
      (_, k) => epochMs + (toMs - epochMs) * (k / FORECAST_POINTS) ** 1.5,
    );
    const { movedMm, sigmasMm } = forecast(runs, epochsMs);
    const row = indexAtOrAfter(series.epochsMs, epochMs);
    const lists = (valueAt: (at: number, c: number) => number): number[][] =>
      [0, 1, 2].map((c) => Array.from(epochsMs, (_, k) => valueAt(3 * k + c, c)).filter(Number.isFinite));
    return {
      epochsMs: [...epochsMs],
      positionsMm: lists((at, c) => track.positionsMm[3 * row + c] + movedMm[at]),
      bandsMm: lists((at) => SIGMAS_95 * sigmasMm[at]),
    };
  }
}

function finite(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
