import { NetworkAnalysis } from '../../shared/detection/network-analysis';
import type { DetectionOptions } from '../../shared/detection/options';
import type { NetworkResult, StationResult } from '../../shared/detection/result';
import type { Track } from '../../shared/detection/track';
import { quote } from '../../shared/errors';
import { toIso } from '../../shared/geodesy/time';
import type { Edits } from '../../shared/notebook/edits';
import { baseline } from '../../shared/series/baseline';
import { epochsOf, type Series } from '../../shared/series/series';
import type { Fits } from './fits';
import { Memo } from './memo';
import { StationAnalysis } from './station-analysis';

/** The results for one network under one set of options and edits. Each is worked out when it is first asked for. */
export class Analyses {
  hasResults = false;
  /** Without the epochs that are left out. */
  readonly network: readonly Series[];
  readonly options: DetectionOptions;
  private readonly leftOutKey: string;
  private readonly whole = new Memo<NetworkResult>();

  constructor(
    readonly fits: Fits,
    readonly edits: Edits,
    private readonly onResults: (result: NetworkResult) => void,
  ) {
    const spans = fits.whole.map(({ station }) => edits.leftOutAt(station));
    this.network = fits.whole.map((series, rank) => fits.without(series, spans[rank]));
    this.options = fits.options;
    this.leftOutKey = JSON.stringify(Object.entries(spans).filter(([, ofStation]) => ofStation.length > 0));
  }

  /** Without the epochs that are left out. */
  seriesOf(station: string): Series {
    return this.network[this.rankOf(station)];
  }

  /** With `minus`, the baseline from that station to this one, filtered alone. */
  ofStation(station: string, minus?: string): Promise<StationAnalysis> {
    const { fits, network } = this;
    const rank = this.rankOf(station);
    return fits.stations.get(this.keyOf(station, minus), async () => {
      if (minus === undefined)
        return this.analyse(await fits.prepared(network, this.leftOutKey, station), rank, fits.whole[rank], station);
      const [whole, series] = [fits.whole, network].map((all) => baseline(all[rank], all[this.rankOf(minus)]));
      // The reference's motion drops out of a difference.
      const options = { ...this.options, reference: undefined };
      const alone = await fits.jobs.during('baseline', `Filtering ${series.station}`, (job) =>
        NetworkAnalysis.of([series], options, job.stages(0), [series.station]),
      );
      return this.analyse(alone, 0, whole, station);
    });
  }

  ofNetwork(): Promise<NetworkResult> {
    const { fits, network, edits } = this;
    return this.whole.get('', async () => {
      const analysis = await fits.prepared(network, this.leftOutKey);
      const results = await fits.jobs.during('results', 'Finding events', (job) => {
        const run = job.stages(epochsOf(network));
        const resultOf = async ({ station }: Series, rank: number): Promise<StationResult> => {
          const kept = fits.results.get(station);
          if (kept?.key === this.keyOf(station)) return kept.result;
          const { result } = await analysis.resultOf(rank, run, false, edits.stepsAt(station));
          return this.keep(countingAllRead(result, fits.whole[rank]));
        };
        return Promise.all(network.map(resultOf));
      });
      const joined = analysis.joined(results);
      this.hasResults = true;
      this.onResults(joined);
      return joined;
    });
  }

  private async analyse(
    analysis: NetworkAnalysis,
    rank: number,
    whole: Series,
    edited: string,
  ): Promise<StationAnalysis> {
    const { jobs } = this.fits;
    const series = analysis.network[rank];
    const { station } = series;
    const steps = this.edits.stepsAt(edited);
    const found = await jobs.during(`station ${station}`, `Filtering ${station}`, (job) =>
      analysis.resultOf(rank, job.stages(series.epochsMs.length), true, steps),
    );
    const own = countingAllRead(found.result, whole);
    if (station === edited) this.keep(own);
    const events = [...analysis.referenceEvents, ...own.events].sort(
      (a, b) => Date.parse(a.onset) - Date.parse(b.onset),
    );
    return new StationAnalysis({
      whole,
      series,
      options: this.options,
      result: { ...own, events, warnings: [...analysis.warnings, ...own.warnings] },
      track: found.track as Track,
      smooth: () =>
        jobs.during('smoothing', `Smoothing ${station}`, (job) => analysis.smoothedOf(rank, job.stages(1), steps)),
    });
  }

  private keep(result: StationResult): StationResult {
    const { id } = result.station;
    this.fits.results.set(id, { key: this.keyOf(id), result });
    return result;
  }

  private keyOf(station: string, minus?: string): string {
    return JSON.stringify([station, minus, this.edits.stepsAt(station), this.leftOutKey]);
  }

  private rankOf(station: string): number {
    const rank = this.network.findIndex((series) => series.station === station);
    if (rank < 0) throw new Error(`no station ${quote(station)} is open`);
    return rank;
  }
}

function countingAllRead(result: StationResult, { epochsMs }: Series): StationResult {
  const epochs = epochsMs.length;
  const leftOut = epochs - result.station.epochs;
  if (leftOut === 0) return result;
  const [first, last] = [epochsMs[0], epochsMs[epochs - 1]].map(toIso);
  return { ...result, station: { ...result.station, epochs, first, last, leftOut } };
}
