import type { StationEntry } from '../../shared/calls/workspace';
import type { Chart } from '../../shared/chart/chart';
import type { StationResult } from '../../shared/detection/result';
import { ChartMaker, type ChartRequest } from '../../shared/replay/chart-maker';
import { type Filtered, Player } from '../../shared/replay/player';
import { entryOf } from '../../shared/series/entry';
import { spreadOverEpochs } from '../../shared/series/leave-out';
import { Memo } from './memo';

/** A filtered station, ready to be drawn and replayed. */
export class StationAnalysis {
  /** With the reference's events, which show in this station's series too. */
  readonly result: StationResult;
  readonly entry: StationEntry;
  readonly player: Player;
  private readonly smoothed = new Memo<Float64Array>();
  readonly chartOf: (request: ChartRequest) => Chart;

  constructor(private readonly filtered: Filtered & { smooth(): Promise<Float64Array> }) {
    this.result = filtered.result;
    this.entry = entryOf(filtered.whole);
    this.player = new Player(filtered);
    const maker = new ChartMaker(filtered, this.entry.intervalMs);
    this.chartOf = (request) => maker.chartOf(request);
  }

  /** Laid out like the whole series' positions. */
  smoothedMm(): Promise<Float64Array> {
    const { smooth, series, whole } = this.filtered;
    return this.smoothed.get('', async () => spreadOverEpochs(await smooth(), series.epochsMs, whole.epochsMs));
  }
}
