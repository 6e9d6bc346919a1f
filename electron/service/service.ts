import { z } from 'zod';
import {
  type Chart,
  type Handlers,
  type Method,
  REQUEST_SCHEMAS,
  type Reply,
  type Request,
  type ServiceEvent,
  type StationEntry,
  type Workspace,
} from '../../shared/api';
import { NetworkAnalysis } from '../../shared/detection/network-analysis';
import type { DetectionOptions } from '../../shared/detection/options';
import type { StationResult } from '../../shared/detection/result';
import type { Track } from '../../shared/detection/track';
import { messageOf, quote } from '../../shared/errors';
import { DAY_MS } from '../../shared/geodesy/time';
import { samplingIntervalDays } from '../../shared/series/sampling';
import type { Series } from '../../shared/series/series';
import { chartMaker, type Span } from './chart';
import { type Loaded, type LoadOptions, loadNetwork } from './load';
import { type Job, Pool } from './pool';
import { RecentList, type RecentStore, titleOf } from './recent';
import type { Source } from './sources';

/** What the command line said. */
export interface Settings extends LoadOptions {
  readonly detection: DetectionOptions;
}

interface Analysis {
  readonly result: StationResult;
  chartOf(span: Span): Chart;
}

/** Enough to flip between a few models or stations without waiting. */
const KEPT_ANALYSES = 4;

/** What a window shows and asks for, whichever way the window is connected. */
export class Service {
  private readonly pool = new Pool();
  private readonly recent: RecentList;
  private readonly listeners = new Set<(event: ServiceEvent) => void>();
  private readonly analyses = new Map<string, Promise<Analysis | null>>();
  private readonly jobs = new Map<'opening' | 'analysis', Job>();
  private network: readonly Series[] = [];
  private prepared: { readonly key: string; readonly analysis: NetworkAnalysis } | null = null;
  private workspace: Workspace;

  private readonly handlers: Handlers = {
    'workspace.get': async () => this.workspace,
    'workspace.openDemo': () => this.openDemo(),
    'workspace.openRecent': async ({ id }) => {
      const entry = this.recent.entries.find((candidate) => candidate.id === id);
      if (!entry) throw new Error('that entry is no longer in the recent list');
      return this.open(entry.sources, { read: entry.read, selection: {} });
    },
    'station.analyse': async (request) => (await this.analyse(request))?.result ?? null,
    'station.chart': async (request) => (await this.analyse(request))?.chartOf(request) ?? null,
    'jobs.cancel': async () => {
      for (const job of this.jobs.values()) job.cancel();
      return null;
    },
  };

  constructor(
    private readonly settings: Settings,
    recentStore?: RecentStore,
  ) {
    this.recent = new RecentList(recentStore);
    const empty = { title: '', isSimulated: false, stations: [], problems: [], warnings: [], recent: [] };
    this.workspace = { ...empty, revision: 0, opening: 0, options: settings.detection };
  }

  /** Answers a call from outside, which is trusted in nothing. */
  async answer(method: unknown, request: unknown): Promise<Reply> {
    if (typeof method !== 'string' || !Object.hasOwn(REQUEST_SCHEMAS, method)) return { error: 'unknown call' };
    const parsed = REQUEST_SCHEMAS[method as Method].safeParse(request);
    if (!parsed.success) return { error: `${method}: ${z.prettifyError(parsed.error)}` };
    const handler = this.handlers[method as Method] as (request: unknown) => Promise<unknown>;
    return replyOf(handler(parsed.data));
  }

  /** Returns the function that ends the listening. */
  listen(listener: (event: ServiceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Opens the command line's inputs under its selection, or the demo when there are none. */
  start(inputs: readonly string[]): Promise<Workspace> {
    return inputs.length === 0
      ? this.openDemo()
      : this.open(
          inputs.map((name) => ({ name })),
          this.settings,
        );
  }

  async open(
    sources: readonly Source[],
    options: LoadOptions = { read: this.settings.read, selection: {} },
  ): Promise<Workspace> {
    const title = titleOf(sources);
    const loaded = await this.during('opening', `Reading ${title}`, (job) => loadNetwork(sources, options, job));
    if (loaded?.network.length) this.recent.add(sources, options.read);
    return this.show(loaded, title, false);
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async openDemo(): Promise<Workspace> {
    const network = await this.during('opening', 'Simulating the demo', (job) => job.run('demo', null));
    return this.show(network && { network, problems: [], warnings: [] }, 'Demo network', true);
  }

  /** When nothing could be read, or the reading was cancelled, the stations that are open stay open. */
  private show(loaded: Loaded | null, title: string, isSimulated: boolean): Workspace {
    const { revision, opening } = this.workspace;
    const { network = [], problems = [], warnings = [] } = loaded ?? {};
    const recent = this.recent.entries.map((entry) => ({ id: entry.id, title: entry.title }));
    this.workspace = { ...this.workspace, revision: revision + 1, problems, warnings, recent };
    if (network.length > 0) {
      this.jobs.get('analysis')?.cancel();
      this.analyses.clear();
      this.network = network;
      this.workspace = { ...this.workspace, opening: opening + 1, title, isSimulated, stations: network.map(entryOf) };
    }
    this.emit({ name: 'workspace', workspace: this.workspace });
    return this.workspace;
  }

  private async analyse({ station, options }: Request<'station.analyse'>): Promise<Analysis | null> {
    const series = this.network.find((candidate) => candidate.station === station);
    if (!series) throw new Error(`no station ${quote(station)} is open`);
    const key = JSON.stringify([station, options]);
    const analysis =
      this.analyses.get(key) ??
      this.during('analysis', `Filtering ${station}`, (job) => this.analyseInNetwork(series, options, job));
    // A Map keeps its order, so the first key is the one longest unused.
    this.analyses.delete(key);
    this.analyses.set(key, analysis);
    for (const old of [...this.analyses.keys()].slice(0, -KEPT_ANALYSES)) this.analyses.delete(old);
    let done: Analysis | null = null;
    try {
      done = await analysis;
      return done;
    } finally {
      if (!done && this.analyses.get(key) === analysis) this.analyses.delete(key);
    }
  }

  /** The work on the whole network is done once for all its stations, as long as the options stay. */
  private async analyseInNetwork(series: Series, options: DetectionOptions, job: Job): Promise<Analysis> {
    const { network } = this;
    const key = JSON.stringify(options);
    const kept =
      this.prepared?.key === key && this.prepared.analysis.network === network ? this.prepared.analysis : null;
    const run = job.stages((kept ? 0 : NetworkAnalysis.weightOf(network, options)) + series.epochsMs.length);
    const analysis = kept ?? (await NetworkAnalysis.of(network, options, run, true));
    this.prepared = { key, analysis };
    const { result: own, track } = await analysis.resultOf(network.indexOf(series), run, true);
    // The reference's events show in this station's series too.
    const shown = analysis.referenceEvents.filter(
      ({ onset }) => onset > own.station.first && onset <= own.station.last,
    );
    const events = [...shown, ...own.events].sort((a, b) => Date.parse(a.onset) - Date.parse(b.onset));
    const result = { ...own, events, warnings: [...analysis.warnings, ...own.warnings] };
    return { result, chartOf: chartMaker(series, result, track as Track) };
  }

  /** Does work under a progress bar, in place of any earlier work of its kind. Null when it was cancelled. */
  private async during<T>(
    kind: 'opening' | 'analysis',
    label: string,
    work: (job: Job) => Promise<T>,
  ): Promise<T | null> {
    this.jobs.get(kind)?.cancel();
    const job = this.pool.job((share) => this.emit({ name: 'progress', job: { label, share } }));
    this.jobs.set(kind, job);
    try {
      const value = await work(job);
      return job.isCancelled ? null : value;
    } catch (error) {
      if (job.isCancelled) return null;
      throw error;
    } finally {
      if (this.jobs.get(kind) === job) this.jobs.delete(kind);
      if (this.jobs.size === 0) this.emit({ name: 'progress', job: null });
    }
  }

  private emit(event: ServiceEvent): void {
    for (const listener of this.listeners) listener(event);
  }
}

export function replyOf(work: Promise<unknown>): Promise<Reply> {
  return work.then(
    (value) => ({ value }),
    (error) => ({ error: messageOf(error) }),
  );
}

function entryOf({ station, epochsMs, referenceFrame }: Series): StationEntry {
  return {
    id: station,
    epochs: epochsMs.length,
    firstMs: epochsMs[0],
    lastMs: epochsMs[epochsMs.length - 1],
    intervalMs: samplingIntervalDays(epochsMs) * DAY_MS,
    referenceFrame,
  };
}
