import { DAY_MS } from '../geodesy/time';
import { samplingIntervalDays } from '../series/sampling';
import { epochsOf, type Series } from '../series/series';
import { describeEvent, describeStation } from './describe';
import type { FoundEvent } from './findings';
import type { GivenOnset } from './given-steps';
import { neighboursAt } from './network/neighbours';
import type { Survey } from './network/survey';
import { type DetectionOptions, isLive, isReference } from './options';
import { separateReference } from './paper/paper-reference';
import { LEAST_STATIONS } from './reference/ensemble';
import { type ReferenceFindings, testReferenceAt } from './reference/reference-events';
import type { NetworkResult, StationEvent, StationResult } from './result';
import type { StationJob } from './robust-station';
import type { RunStage } from './stages';
import { StationPast } from './station-past';
import type { Track } from './track';

/** The live detector's work beside that of one search. */
const WATCH_WEIGHT = 3;

/** What a network's stations say of each other. With that in hand, each station's result is work for it alone. */
export class NetworkAnalysis {
  private jobs: StationJob[];
  /** The stations but the reference. */
  private readonly free: readonly Series[];
  /** Kept out of the jobs, so that they are not sent to every worker. */
  private liveTracks: readonly (Track | null)[] = [];
  private surveys = new Map<Series, Survey>();
  private reference: ReferenceFindings = { events: [], components: [] };
  /** The alarms of the paper's method that were the reference's doing, as station and time. */
  private explained = new Set<string>();

  private constructor(
    readonly network: readonly Series[],
    private readonly options: DetectionOptions,
  ) {
    this.jobs = network.map((series) => ({ series, options }));
    this.free = network.filter(({ station }) => !isReference(station, options));
  }

  static async of(
    network: readonly Series[],
    options: DetectionOptions,
    run: RunStage,
    /** The stations whose tracks will be asked for. */
    tracked: readonly string[] = [],
  ): Promise<NetworkAnalysis> {
    const analysis = new NetworkAnalysis(network, options);
    if (options.method === 'robust') await analysis.prepareRobust(run, tracked);
    else if (analysis.canTestReference) await analysis.preparePaper(run);
    return analysis;
  }

  /** The sum of the weights that `of` will run with, but for small ones. */
  static weightOf(network: readonly Series[], options: DetectionOptions): number {
    if (options.method === 'paper') return options.reference === undefined ? 0 : epochsOf(network);
    return epochsOf(network) * ((isLive(options) ? WATCH_WEIGHT : 0) + (network.length > 1 ? 1 : 0));
  }

  get referenceEvents(): StationEvent[] {
    const { events, components } = this.reference;
    if (events.length === 0) return [];
    const [station, past] = [this.fixed?.station ?? this.options.reference ?? '', this.referencePast()];
    return this.withReferenceTest(events).map((event) => describeEvent(station, components, event, past, true));
  }

  /** The stations' results as one. The reference's events come first. */
  joined(results: readonly StationResult[]): NetworkResult {
    const events = [...this.referenceEvents, ...results.flatMap(({ events }) => events)];
    return {
      result: { schema: 1, stations: results.map(({ station }) => station), events },
      warnings: [...this.warnings, ...results.flatMap(({ warnings }) => warnings)],
    };
  }

  get warnings(): string[] {
    const { reference } = this.options;
    if (reference === undefined || this.canTestReference) return [];
    return [
      `with fewer than ${LEAST_STATIONS} stations beside the reference ${reference}, a move of theirs cannot be told apart from a move of the reference`,
    ];
  }

  async resultOf(
    rank: number,
    run: RunStage,
    withTrack = false,
    givenSteps?: readonly GivenOnset[],
  ): Promise<{ result: StationResult; track?: Track }> {
    const { series } = this.jobs[rank];
    const liveTrack = this.liveTracks[rank];
    const job = { ...this.jobs[rank], givenSteps, withTrack: withTrack && !liveTrack };
    const { findings, track = liveTrack ?? undefined } = await run('find', job, series.epochsMs.length);
    const own = findings.events.filter((event) => !this.explained.has(keyOf(series, event)));
    const others = [...this.surveys].flatMap(([other, survey]) => (other === series ? [] : [survey]));
    const events = (this.free.includes(series) ? this.withReferenceTest(own) : own).map((event) => ({
      ...event,
      evidence: { ...event.evidence, neighbours: neighboursAt(others, event.onsetMs) },
    }));
    const result = describeStation(series, { ...findings, events });
    if (series !== this.fixed || !this.canTestReference || !result.station.history) return { result, track };
    const history = this.referencePast().logged(this.reference, this.reference.components);
    return { result: { ...result, station: { ...result.station, history } }, track };
  }

  smoothedOf(rank: number, run: RunStage, givenSteps?: readonly GivenOnset[]): Promise<Float64Array> {
    return run('smooth', { ...this.jobs[rank], givenSteps }, 1);
  }

  /** The reference's own series, if it has one. */
  private get fixed(): Series | undefined {
    return this.network.find((series) => !this.free.includes(series));
  }

  /** What happens at the fixed station shows in the others' epochs, and not in its own. */
  private referencePast(): StationPast {
    const [{ epochsMs }] = this.free.toSorted((a, b) => b.epochsMs.length - a.epochsMs.length);
    return new StationPast({ epochsMs, history: this.fixed?.history });
  }

  private get canTestReference(): boolean {
    return this.options.reference !== undefined && this.free.length >= LEAST_STATIONS;
  }

  private async prepareRobust(run: RunStage, tracked: readonly string[]): Promise<void> {
    const { network, options, free } = this;
    const watched = isLive(options)
      ? await run('watch', { network, options, tracked }, WATCH_WEIGHT * epochsOf(network))
      : undefined;
    if (this.canTestReference)
      this.reference = await run(
        'reference',
        { network: free, options, watched: watched?.reference, history: this.fixed?.history },
        1,
      );
    this.liveTracks = watched?.stations.map(({ track }) => track) ?? [];
    this.jobs = network.map((series, rank) => ({
      series,
      options,
      watched: watched && { ...watched.stations[rank], track: null },
      referenceMotion: free.includes(series) ? this.reference.motion : undefined,
    }));
    if (free.length < 2) return;

    const surveyed = this.jobs.filter(({ series }) => free.includes(series));
    const surveys = await Promise.all(surveyed.map((job) => run('survey', job, job.series.epochsMs.length)));
    const guidance = await run('guide', surveys, 1);
    this.surveys = new Map(free.map((series, rank) => [series, surveys[rank]]));
    const guidanceOf = new Map(free.map((series, rank) => [series, guidance[rank]]));
    this.jobs = this.jobs.map((job) => ({ ...job, guidance: guidanceOf.get(job.series) }));
  }

  private async preparePaper(run: RunStage): Promise<void> {
    const stations = await Promise.all(
      this.free.map(async (series) => {
        const { findings } = await run(
          'find',
          { series, options: this.options, withTrack: false },
          series.epochsMs.length,
        );
        return { series, findings };
      }),
    );
    const { reference, explained } = separateReference(stations);
    this.reference = reference;
    this.explained = new Set(
      stations.flatMap(({ series, findings }) =>
        findings.events.filter((event) => explained.has(event)).map((event) => keyOf(series, event)),
      ),
    );
  }

  private withReferenceTest(events: readonly FoundEvent[]): readonly FoundEvent[] {
    if (this.options.reference === undefined || events.length === 0) return events;
    const intervalMs = samplingIntervalDays(this.free[0].epochsMs) * DAY_MS;
    return events.map((event, rank) => {
      const reference = event.evidence.reference ?? testReferenceAt(this.free, events, rank, intervalMs).test;
      return { ...event, evidence: { ...event.evidence, reference } };
    });
  }
}

function keyOf({ station }: Series, { alarm }: FoundEvent): string {
  return `${alarm?.atMs} ${station}`;
}
