import type { Handlers } from '../../shared/calls/call';
import type { OPENING_CALLS, Opened } from '../../shared/calls/opening';
import { type DetectionOptions, detectionOptions } from '../../shared/detection/options';
import { Notebook } from '../../shared/notebook/notebook';
import { type Loaded, type LoadOptions, loadNetwork } from './load';
import { RecentList, type RecentStore, titleOf } from './recent';
import type { Source } from './sources';
import type { Workbench } from './workbench';

/** What the command line said. */
export interface Settings extends LoadOptions {
  /** Only the options that were given. */
  readonly detection: Partial<DetectionOptions>;
}

/** What only the desktop program can offer. */
export interface Host {
  readonly recent?: RecentStore;
}

export const NOTHING_OPENED: Opened = { title: '', isSimulated: false, problems: [], warnings: [], recent: [] };

/** Puts files, or the demo, on the workbench. */
export class Opening {
  private readonly recent: RecentList;

  readonly handlers: Handlers<typeof OPENING_CALLS> = {
    'open.demo': () => this.openDemo(),
    'open.recent': ({ id }) => {
      const entry = this.recent.entries.find((candidate) => candidate.id === id);
      if (!entry) throw new Error('that entry is no longer in the recent list');
      return this.open(entry.sources, { read: entry.read, selection: {} });
    },
  };

  constructor(
    private readonly workbench: Workbench,
    private readonly settings: Settings,
    host: Host,
  ) {
    this.recent = new RecentList(host.recent);
  }

  /** Opens the command line's inputs under its selection, or the demo when there are none. */
  async start(inputs: readonly string[]): Promise<Opened> {
    const sources = inputs.map((name) => ({ name }));
    await (inputs.length === 0 ? this.openDemo() : this.open(sources, this.settings));
    return this.workbench.workspace;
  }

  async open(
    sources: readonly Source[],
    options: LoadOptions = { read: this.settings.read, selection: {} },
  ): Promise<void> {
    const title = titleOf(sources);
    const loaded = await this.workbench.jobs.during('opening', `Reading ${title}`, (job) =>
      loadNetwork(sources, options, job),
    );
    if (loaded.network.length > 0) this.recent.add(sources, options.read);
    this.show(loaded, title, false);
  }

  private async openDemo(): Promise<void> {
    const network = await this.workbench.jobs.during('opening', 'Simulating the demo', (job) => job.run('demo', null));
    this.show({ network, inputs: [], problems: [], warnings: [] }, 'Demo network', true);
  }

  /** When nothing could be read, the stations that are open stay open. */
  private show({ network, inputs, problems, warnings }: Loaded, title: string, isSimulated: boolean): void {
    const { workbench } = this;
    const recent = this.recent.entries.map((entry) => ({ id: entry.id, title: entry.title }));
    if (network.length === 0) {
      workbench.show({ problems, warnings, recent });
      return;
    }
    const isFirst = workbench.contents.network.length === 0;
    const options = isFirst ? detectionOptions(this.settings.detection) : workbench.contents.options;
    workbench.show(
      { title, isSimulated, problems, warnings, recent },
      { network, inputs, options, notebook: new Notebook() },
    );
  }
}
