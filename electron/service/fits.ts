import type { Span } from '../../shared/chart/span';
import { NetworkAnalysis } from '../../shared/detection/network-analysis';
import type { DetectionOptions } from '../../shared/detection/options';
import type { StationResult } from '../../shared/detection/result';
import type { StationJob } from '../../shared/detection/robust-station';
import type { RunStage } from '../../shared/detection/stages';
import { leaveOut } from '../../shared/series/leave-out';
import { epochsOf, type Series } from '../../shared/series/series';
import type { Jobs } from './jobs';
import { Memo } from './memo';
import type { StationAnalysis } from './station-analysis';

/** The live detector keeps every station's track in a network of up to so many epochs. */
const MOST_TRACKED_EPOCHS = 500_000;
/** A station's track and recording take about 200 bytes an epoch. */
const MOST_KEPT_STATIONS = 4;

/** The slow work on one network under one set of options. It outlives edits, so that an edit redoes only what it touches. */
export class Fits {
  /** By all that decides them. */
  readonly stations: Memo<StationAnalysis>;
  /** Each station's last result, and the key of all that decided it. */
  readonly results = new Map<string, { readonly key: string; readonly result: StationResult }>();
  private readonly networks = new Memo<NetworkAnalysis>(2);
  private readonly trimmed = new Map<Series, { key: string; series: Series }>();
  private readonly surveys = new WeakMap<Series, { key: string; survey: unknown }>();

  constructor(
    /** As it was read. */
    readonly whole: readonly Series[],
    readonly options: DetectionOptions,
    readonly jobs: Jobs,
  ) {
    const longest = whole.reduce((most, { epochsMs }) => Math.max(most, epochsMs.length), 0);
    this.stations = new Memo(longest > MOST_TRACKED_EPOCHS ? 1 : MOST_KEPT_STATIONS);
  }

  /** The same object for the same spans. Spans that would leave nothing are not heeded. */
  without(whole: Series, spans: readonly Span[]): Series {
    const key = JSON.stringify(spans);
    const kept = this.trimmed.get(whole);
    if (kept?.key === key) return kept.series;
    const left = leaveOut(whole, spans);
    const series = left.epochsMs.length > 0 ? left : whole;
    this.trimmed.set(whole, { key, series });
    return series;
  }

  /** What the stations say of each other. `key` tells this network from those with other epochs left out. */
  prepared(network: readonly Series[], key: string, trackedStation?: string): Promise<NetworkAnalysis> {
    const { options } = this;
    const isWatched = options.method === 'robust' && options.mode === 'live';
    const isSmall = epochsOf(network) <= MOST_TRACKED_EPOCHS;
    const tracked = !isWatched ? [] : trackedWith(network, isSmall ? network[0]?.station : trackedStation);
    const label = `Filtering ${network.length > 1 ? 'the network' : network[0]?.station}`;
    const kind = `network ${isSmall ? '' : tracked}`;
    return this.networks.get(`${kind} ${key}`, () =>
      this.jobs.during(kind, label, (job) => {
        const run = job.stages(NetworkAnalysis.weightOf(network, options));
        return NetworkAnalysis.of(network, options, this.keepingSurveys(run), tracked);
      }),
    );
  }

  /** A range left out at one station leaves the others' surveys as they were. */
  private keepingSurveys(run: RunStage): RunStage {
    return async (name, input, weight) => {
      if (name !== 'survey') return run(name, input, weight);
      const { series, referenceMotion } = input as StationJob;
      const key = JSON.stringify(referenceMotion ?? null);
      const kept = this.surveys.get(series);
      if (kept?.key === key) return kept.survey as never;
      const survey = await run(name, input, weight);
      this.surveys.set(series, { key, survey });
      return survey;
    };
  }
}

/** The run of stations whose tracks are kept with this one's, so that a report need not watch the network once for each. */
function trackedWith(network: readonly Series[], station?: string): string[] {
  const runs: Series[][] = [];
  for (const series of network) {
    const last = runs.at(-1);
    if (last && epochsOf([...last, series]) <= MOST_TRACKED_EPOCHS) last.push(series);
    else runs.push([series]);
  }
  return runs.map((run) => run.map((series) => series.station)).find((ids) => ids.includes(station ?? '')) ?? [];
}
