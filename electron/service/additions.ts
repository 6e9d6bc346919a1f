import type { ADDITION_CALLS } from '../../shared/calls/additions';
import type { Handlers } from '../../shared/calls/call';
import { withHistory } from '../../shared/history/match';
import { sourcesOf, withoutSources } from '../../shared/history/sources';
import { entriesIn, idleFiles } from './history-files';
import type { Loaded } from './load';
import { readFiles } from './read-files';
import { titleOf } from './recent';
import type { Source } from './sources';
import type { Workbench } from './workbench';

/** Changes the history and the corrections of what is open. A project is told first, and may refuse. */
export class Additions {
  readonly handlers: Handlers<typeof ADDITION_CALLS> = {
    'history.remove': ({ source }) => {
      const { keeper, network } = this.workbench.contents;
      keeper?.keepHistory([source], []);
      this.workbench.setHistory(withoutSources(network, [source]));
    },
    'corrections.set': ({ corrections }) => this.workbench.setCorrections({ corrections }),
    'corrections.clearSubtracted': () => this.workbench.setCorrections({ subtracted: [] }),
  };

  constructor(private readonly workbench: Workbench) {}

  async addHistory(sources: readonly Source[]): Promise<void> {
    takeHistory(this.workbench, await this.read(sources, 'history'));
  }

  /** Beside those that are subtracted already, but in place of a file of the same name. */
  async subtract(sources: readonly Source[]): Promise<void> {
    const { subtracted, inputs, problems, warnings } = await this.read(sources, 'subtracted');
    const others = this.workbench.contents.subtracted.filter(
      ({ source }) => !inputs.some(({ name }) => name === source.file),
    );
    if (subtracted.length > 0) this.workbench.setCorrections({ subtracted: [...others, ...subtracted] }, inputs);
    this.workbench.show({ problems, warnings });
  }

  private read(sources: readonly Source[], role: Source['role']): Promise<Loaded> {
    const { contents, jobs } = this.workbench;
    if (contents.network.length === 0) throw new Error('no station is open');
    const files = sources.map((source) => ({ ...source, role }));
    return jobs.during('adding', `Reading ${titleOf(sources)}`, (job) =>
      readFiles(files, { read: {}, selection: {} }, job),
    );
  }
}

/** A file takes the place of an earlier one of its name, so that a mended log leaves nothing behind. */
export function takeHistory(workbench: Workbench, { history, inputs, problems, warnings }: Loaded): void {
  const { keeper, network } = workbench.contents;
  const entries = entriesIn(history);
  if (entries.length > 0) {
    const replaced = sourcesOf(entries);
    keeper?.keepHistory(replaced, entries, inputs);
    workbench.setHistory(withHistory(withoutSources(network, replaced), entries), inputs);
  }
  workbench.show({ problems, warnings: [...warnings, ...idleFiles(network, history)] });
}
