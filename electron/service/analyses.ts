import type { NetworkResult } from '../../shared/calls/workspace';
import type { Chart } from '../../shared/chart/chart';
import { detectNetwork } from '../../shared/detection/detect';
import { NetworkAnalysis } from '../../shared/detection/network-analysis';
import type { DetectionOptions } from '../../shared/detection/options';
import type { StationResult } from '../../shared/detection/result';
import type { Track } from '../../shared/detection/track';
import { quote } from '../../shared/errors';
import { epochsOf, type Series } from '../../shared/series/series';
import { type ChartRequest, chartMaker } from './chart';
import type { Jobs } from './jobs';
import { Memo } from './memo';

export interface StationAnalysis {
  /** With the reference's events, which show in this station's series too. */
  readonly result: StationResult;
  chartOf(request: ChartRequest): Chart;
}

/** The results for one network under one set of options and edits. Each is worked out when it is first asked for. */
export class Analyses {
  hasResults = false;
  private readonly stations = new Memo<StationAnalysis>(4);
  private readonly whole = new Memo<NetworkResult>();

  constructor(
    /** Without the epochs that are left out. */
    readonly network: readonly Series[],
    readonly options: DetectionOptions,
    private readonly jobs: Jobs,
    private readonly onResults: (result: NetworkResult) => void,
  ) {}

  /** Without the epochs that are left out. */
  seriesOf(station: string): Series {
    const series = this.network.find((candidate) => candidate.station === station);
    if (!series) throw new Error(`no station ${quote(station)} is open`);
    return series;
  }

  ofStation(station: string): Promise<StationAnalysis> {
    const { network, options } = this;
    const series = this.seriesOf(station);
    return this.stations.get(station, () =>
      this.jobs.during(`station ${station}`, `Filtering ${station}`, async (job) => {
        const run = job.stages(NetworkAnalysis.weightOf(network, options) + series.epochsMs.length);
        const analysis = await NetworkAnalysis.of(network, options, run, true);
        const { result, track } = await analysis.resultOf(network.indexOf(series), run, true);
        return { result, chartOf: chartMaker(series, result, track as Track) };
      }),
    );
  }

  ofNetwork(): Promise<NetworkResult> {
    const { network, options } = this;
    return this.whole.get('', async () => {
      const weight = NetworkAnalysis.weightOf(network, options) + epochsOf(network);
      const result = await this.jobs.during('results', 'Filtering', (job) =>
        detectNetwork(network, options, job.stages(weight)),
      );
      this.hasResults = true;
      this.onResults(result);
      return result;
    });
  }
}
