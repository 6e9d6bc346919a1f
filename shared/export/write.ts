// The text of each export, from the stations' reviewed results.
import type { StationEntry } from '../calls/workspace';
import type { DetectionResult } from '../detection/result';
import { type CrdRow, crdText } from '../formats/bernese/crd';
import type { Head } from '../formats/bernese/head';
import { staText } from '../formats/bernese/sta';
import { type VelRow, velText } from '../formats/bernese/vel';
import { discontinuitiesText } from '../formats/sinex/discontinuities';
import { obstacleToFrame } from '../formats/write-csv';
import type { Entry } from '../notebook/entries';
import { isJump, matchReviews, type ReviewedEvent } from '../notebook/reviews';
import { entriesOf } from '../notebook/select';
import type { Series } from '../series/series';
import { count, someOf, timeText } from '../wording';
import { badSpansOf, breaksOf, isChosen, warningsOfLost } from './breaks';
import { crdRows, type Rows, velRows } from './coordinates';
import { type History, obstacleToCode, staOf, validitiesOf } from './history';
import { type FittedStation, velocityOf } from './motion';
import { nameStations, obstacleToName } from './names';
import type { Exported, ExportRequest, KnownName } from './request';

export interface ExportSource {
  readonly network: readonly Series[];
  readonly stations: readonly StationEntry[];
  readonly result: DetectionResult;
  readonly entries: readonly Entry[];
  /** As the inputs have them. */
  readonly names: readonly KnownName[];
  /** Laid out like the station's series. */
  smoothedMm(station: string): Promise<Float64Array>;
}

interface Located extends Pick<FittedStation, 'sampling' | 'velocity'> {
  readonly history: History;
  readonly series: Series & FittedStation['series'];
}

const UNKNOWN_DATUM = 'UNKNOWN';
const NO_FULL_NAME = 'no full name is known; if Bernese has a DOMES number, give a CRD, STA or SINEX file of names';

export class ExportWriter {
  private readonly warnings: string[] = [];
  private readonly problems: string[] = [];
  /** The stations of each. */
  private readonly doubts = new Map<string, string[]>();
  private readonly events: readonly ReviewedEvent[];

  constructor(
    private readonly source: ExportSource,
    private readonly request: ExportRequest,
    private readonly createdMs: number,
  ) {
    const { events, lost } = matchReviews(source.result.events, source.entries, source.stations);
    this.events = events;
    if (!this.usesJumps) return;
    const open = events.filter((one) => isJump(one) && !isChosen(one, request.jumps) && one.status === 'open').length;
    if (open > 0)
      this.warnings.push(`left out, as nobody has confirmed ${open === 1 ? 'it' : 'them'}: ${count(open, 'jump')}`);
    this.warnings.push(...warningsOfLost(lost, source.stations));
  }

  async write(): Promise<Exported> {
    const text = await this[this.request.format]();
    const doubts = [...this.doubts].map(([doubt, stations]) => `${someOf(stations)}: ${doubt}`);
    return { text, warnings: [...this.warnings, ...doubts], problems: this.problems };
  }

  private async crd(): Promise<string> {
    const epochMs = this.request.epochMs ?? Math.max(...this.source.stations.map(({ lastMs }) => lastMs));
    const rows: CrdRow[] = [];
    const located = this.located();
    const frame = this.datumOf(located);
    for (const { history, ...station } of located) {
      const smoothedMm = await this.source.smoothedMm(history.station);
      const events = this.events.filter(({ event }) => event.station === history.station || event.kind === 'reference');
      rows.push(...this.noting(history, crdRows(history, { ...station, smoothedMm, events }, epochMs)));
    }
    for (const { event, status } of this.events) {
      if (event.kind !== 'reference' || status === 'rejected' || Date.parse(event.onset) > epochMs) continue;
      this.warnings.push(
        `the reference moved on ${timeText(event.onset)}; the positions are as solved, with that shift in them`,
      );
    }
    return crdText({ ...this.head('Fitted coordinates'), frame, epochMs, rows: this.some(rows) }, this.decimals);
  }

  private vel(): string {
    const located = this.located();
    const rows = located.flatMap(({ history, series, velocity }): VelRow[] => {
      if (velocity) return this.noting(history, velRows(history, series, velocity));
      this.leaveOut(history, 'its data are too short for a velocity, or its model has none');
      return [];
    });
    return velText(
      { ...this.head('Fitted velocities'), frame: this.datumOf(located), rows: this.some(rows) },
      this.decimals,
    );
  }

  private sta(): string {
    if (this.request.bernese === '5.0') throw new Error('a STA is written for Bernese 5.2 and 5.4, and not for 5.0');
    const histories = this.forBernese(
      this.histories().filter(({ breaks, badSpans }) => breaks.length + badSpans.length > 0),
    );
    return staText(staOf(histories, this.head('Station jumps'), this.request.bernese === '5.4' ? 'long' : 'short'));
  }

  private discontinuities(): string {
    const all = this.histories();
    const written = all.filter((one) => one.breaks.length > 0 && !this.leaveOut(one, obstacleToCode(one, all)));
    return discontinuitiesText(written.flatMap(validitiesOf), this.createdMs);
  }

  private get usesJumps(): boolean {
    return this.request.split || this.request.format === 'sta' || this.request.format === 'discontinuities';
  }

  private get decimals(): 4 | 5 {
    return this.request.bernese === '5.0' ? 4 : 5;
  }

  private head(what: string): Head {
    return { title: `${what}, written by Posun`, createdMs: this.createdMs };
  }

  /** The reference may have events and no series. */
  private histories(): History[] {
    const { stations, entries } = this.source;
    const chosen = this.usesJumps ? this.events.filter((one) => isChosen(one, this.request.jumps)) : [];
    const ids = [...new Set([...stations.map(({ id }) => id), ...chosen.map(({ event }) => event.station)])];
    const { names, warnings } = nameStations(ids, [this.request.names, this.source.names]);
    this.warnings.push(...warnings);
    return [...names].map(([station, name]) => {
      const own = chosen.filter(({ event }) => event.station === station);
      const sampling = stations.find(({ id }) => id === station) ?? stations[0];
      const badSpans = badSpansOf(own, entriesOf(entries, 'exclusion', station), sampling);
      return { ...name, station, breaks: breaksOf(own, sampling), badSpans };
    });
  }

  private forBernese(histories: readonly History[]): History[] {
    const fitting = histories.filter((one) => !this.leaveOut(one, obstacleToName(one.name, one.breaks.length > 0)));
    for (const one of fitting) if (!one.isKnown && !one.name.includes(' ')) this.doubt(one, NO_FULL_NAME);
    return fitting;
  }

  /** The stations that can be put in X, Y and Z. */
  private located(): Located[] {
    const { network, stations, result } = this.source;
    const found = this.histories().flatMap((history): Located[] => {
      const rank = stations.findIndex(({ id }) => id === history.station);
      const summary = result.stations.find(({ id }) => id === history.station);
      if (!summary || this.leaveOut(history, obstacleToFrame(network[rank], 'geocentric'))) return [];
      return [
        {
          history,
          series: network[rank] as Located['series'],
          sampling: stations[rank],
          velocity: velocityOf(summary),
        },
      ];
    });
    const named = this.forBernese(found.map(({ history }) => history));
    return found.filter(({ history }) => named.includes(history));
  }

  private datumOf(located: readonly Located[]): string {
    if (this.request.datum) return this.request.datum;
    const frames = new Map(
      located.flatMap(({ series: { referenceFrame: frame } }) => (frame ? [[frame.toUpperCase(), frame]] : [])),
    );
    if (frames.size > 1) {
      throw new Error(
        `the stations are in ${[...frames.values()].join(' and ')}; choose those of one frame, or name the datum`,
      );
    }
    const [frame = UNKNOWN_DATUM] = frames.values();
    if (frames.size === 0)
      this.warnings.push(`the inputs name no frame, so the datum reads ${frame}; name one that Bernese knows`);
    return frame;
  }

  /** Whether there is an obstacle. */
  private leaveOut({ station }: History, obstacle: string | null): boolean {
    if (obstacle) this.problems.push(`${station} is left out: ${obstacle}`);
    return obstacle !== null;
  }

  private doubt({ station }: History, doubt: string): void {
    this.doubts.set(doubt, [...(this.doubts.get(doubt) ?? []), station]);
  }

  private noting<Row>(history: History, { rows, doubts }: Rows<Row>): Row[] {
    for (const doubt of doubts) this.doubt(history, doubt);
    return rows;
  }

  private some<Row>(rows: Row[]): Row[] {
    if (rows.length === 0) throw new Error(`no station can be written; ${this.problems[0]}`);
    return rows;
  }
}
