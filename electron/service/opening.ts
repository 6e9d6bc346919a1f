import { resolve } from 'node:path';
import type { Opened } from '../../shared/calls/opening';
import type { Corrections } from '../../shared/corrections/corrections';
import { detectionOptions } from '../../shared/detection/options';
import { Cancelled, InputError, messageOf } from '../../shared/errors';
import type { ReadOptions } from '../../shared/formats/format';
import { sourcesOf } from '../../shared/history/sources';
import { Notebook } from '../../shared/notebook/notebook';
import { checkVacant } from '../project/create';
import { isProjectFolder, projectNameOf } from '../project/location';
import { Project } from '../project/project';
import { initSettings } from '../project/settings-writer';
import { takeHistory } from './additions';
import { entriesIn } from './history-files';
import type { Host } from './host';
import { assemble, type Loaded, type LoadOptions, NOTHING_LOADED, splitSources } from './load';
import { ProjectLink } from './project-link';
import { noSeriesYet, openProjectIn, pacer, readStations, saveProject } from './project-work';
import { readFiles } from './read-files';
import { RecentList, titleOf } from './recent';
import { filesOfFlags, overridden, type Settings } from './settings';
import type { Source } from './sources';
import type { Contents, Workbench } from './workbench';

export const NOTHING_OPENED: Opened = {
  title: '',
  isSimulated: false,
  projectFolder: null,
  problems: [],
  warnings: [],
  lastFiles: 0,
  unread: 0,
  recent: [],
  theme: null,
};

const WHOLE_PROJECT: LoadOptions & { readonly files: Source[] } = { files: [], read: {}, selection: {} };
const FILES_BESIDE = 'the files beside the project are shown with it, but are not saved in it until they are added';

/** Puts files, a project or the demo on the workbench. When nothing can be read, what is open stays open. */
export class Opening {
  /** What was last asked to be opened or added, read or not, each with the options that it was read under. */
  lastFiles: readonly Source[] = [];
  private unread = 0;
  private readonly recent: RecentList;
  private link: ProjectLink | undefined;
  /** What the open project was opened with. */
  private asked = WHOLE_PROJECT;

  constructor(
    private readonly workbench: Workbench,
    private readonly settings: Settings,
    private readonly host: Host,
  ) {
    this.recent = new RecentList(host.recent);
  }

  /** Opens the command line's inputs under its flags, or the demo when there are none. */
  async start(inputs: readonly string[]): Promise<Opened> {
    const sources = inputs.map((name) => ({ name }));
    try {
      await (inputs.length === 0 ? this.openDemo() : this.open(sources, this.settings));
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      this.show({});
    }
    return this.workbench.workspace;
  }

  async open(
    sources: readonly Source[],
    settings: Settings = { read: this.settings.read, selection: {}, detection: {} },
  ): Promise<void> {
    try {
      const { folder, files } = splitSources([...sources, ...filesOfFlags(settings)]);
      await (folder === null ? this.openFiles(files, settings) : this.openProject(folder, files, settings));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.show({ problems: [messageOf(error)], warnings: [] });
    }
  }

  openRecent(id: string): Promise<void> {
    const entry = this.recent.entries.find((candidate) => candidate.id === id);
    if (!entry) throw new Error('that entry is no longer in the recent list');
    return this.open(entry.sources, { read: entry.read, selection: {}, detection: {} });
  }

  async openDemo(): Promise<void> {
    const network = await this.workbench.jobs.during('opening', 'Simulating the demo', (job) => job.run('demo', null));
    this.note([], {}, NOTHING_LOADED);
    this.showUnsaved({ ...NOTHING_LOADED, network }, 'Demo network', true);
  }

  /** Saves what is open as a new project, which takes every change from then on. The views stay as they are. */
  async saveAs(folder: string): Promise<void> {
    const { workbench } = this;
    if (workbench.contents.network.length === 0) throw new Error('nothing is open, so there is nothing to save');
    await saveProject(workbench, folder, () => {
      const project = Project.open(folder, 'write');
      const outdated = [FILES_BESIDE, ...(this.link?.warnings ?? [])];
      const keeper = this.linkTo(new ProjectLink(workbench, folder, project, project.seriesRevision, true));
      workbench.contents.notebook.keepIn(project);
      workbench.contents = { ...workbench.contents, keeper };
      this.asked = WHOLE_PROJECT;
      this.recent.add([{ name: folder }], {});
      const warnings = workbench.workspace.warnings.filter((warning) => !outdated.includes(warning));
      this.show({ title: projectNameOf(folder), projectFolder: resolve(folder), warnings });
    });
    this.link?.keepEvents();
  }

  async createEmpty(folder: string): Promise<void> {
    checkVacant(folder);
    if (!isProjectFolder(folder)) initSettings(folder);
    await this.open([{ name: folder }]);
  }

  /** Whether the open project has epochs that came after it was opened. */
  get hasNewData(): boolean {
    return this.link?.hasNewData ?? false;
  }

  /** Reads the open project again, under the same selection, options and notebook. */
  async showNewData(): Promise<void> {
    const { projectFolder } = this.workbench.workspace;
    if (projectFolder === null) throw new Error('no project is open');
    const { options, corrections, notebook } = this.workbench.contents;
    const { files, read, selection } = this.asked;
    await this.openProject(projectFolder, files, { read, selection, detection: options, corrections }, notebook);
  }

  /** Stores the files' epochs in the open project, and shows the whole of it under the same options and notebook. */
  async addFiles(sources: readonly Source[]): Promise<void> {
    const { workbench, link } = this;
    const { projectFolder } = workbench.workspace;
    if (!link || projectFolder === null) throw new Error('no project is open; save what is open as one first');
    const { folder, files } = splitSources(sources);
    if (folder !== null) throw new InputError(folder, null, 'this is a project; only series files can be added');
    const { read } = this.settings;
    const added = await workbench.jobs.during('opening', `Reading ${titleOf(files)}`, (job) =>
      readFiles(files, { read, selection: {} }, job),
    );
    const { problems } = added;
    const entries = entriesIn(added.history);
    this.note(files, read, added);
    if (added.network.length + entries.length === 0) return this.show({ problems, warnings: added.warnings });
    const warnings = [...added.warnings, ...link.project.addFiles(added.network, added.inputs)];
    if (entries.length > 0) link.project.changeHistory(sourcesOf(entries), entries);
    const { options, corrections, notebook } = workbench.contents;
    try {
      await this.openProject(projectFolder, [], { read, selection: {}, detection: options, corrections }, notebook);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
      warnings.push(`the files were added to ${projectNameOf(projectFolder)}; open it again to see them`);
    }
    this.show({ problems: [...workbench.workspace.problems, ...problems], warnings });
  }

  close(): void {
    this.linkTo(undefined);
  }

  private async openFiles(files: readonly Source[], { read, selection, corrections }: Settings): Promise<void> {
    const { workbench } = this;
    const title = titleOf(files);
    const found = await workbench.jobs.during('opening', `Reading ${title}`, (job) =>
      readFiles(files, { read, selection }, job),
    );
    // A site log that is dropped on open stations is meant for them.
    const isHistoryAlone = found.history.length > 0 && found.network.length + found.problems.length === 0;
    if (isHistoryAlone && workbench.contents.network.length > 0) return takeHistory(workbench, found);
    this.note(files, read, found);
    const loaded = assemble(NOTHING_LOADED, found, selection);
    if (loaded.network.length > 0) this.recent.add(files, read);
    this.showUnsaved(loaded, title, false, corrections);
  }

  /** Files beside the project join its series for this opening alone. */
  private async openProject(folder: string, files: Source[], settings: Settings, kept?: Notebook): Promise<void> {
    const { workbench, host } = this;
    const { read, selection, detection } = settings;
    const title = projectNameOf(folder);
    const project = openProjectIn(folder, host.isWindow ?? false);
    try {
      const stored = project.describe();
      const isEmpty = stored.stations.length === 0 && files.length === 0;
      if (isEmpty && !host.isWindow) throw noSeriesYet(folder);
      const label = `Reading ${title}`;
      const loaded = await workbench.jobs.during('opening', label, async (job): Promise<Loaded> => {
        if (isEmpty) return { ...NOTHING_LOADED, problems: stored.problems };
        const network = await readStations(project, stored.stations, pacer(workbench, label, job));
        const beside = await readFiles(files, settings, job);
        if (!kept) this.note(files, read, beside);
        return assemble({ ...NOTHING_LOADED, ...stored, network, subtracted: project.subtracted() }, beside, selection);
      });
      const { network, subtracted, inputs, problems, warnings } = loaded;
      if (network.length === 0 && !isEmpty) return this.show({ problems, warnings });

      const notebook = kept ?? new Notebook(project);
      notebook.keepIn(host.isWindow ? project : undefined);
      const isWhole = files.length === 0 && Object.values(selection).every((limit) => limit === undefined);
      const keeper = this.linkTo(
        host.isWindow ? new ProjectLink(workbench, folder, project, stored.seriesRevision, isWhole) : undefined,
      );
      this.asked = { files, read, selection };
      this.recent.add([{ name: folder }, ...files], read);
      const beside = host.isWindow && files.length > 0 ? [FILES_BESIDE] : [];
      const { isSimulated } = stored;
      const options = detectionOptions({ ...stored.options, ...detection });
      const corrections = kept ? (settings.corrections ?? {}) : overridden(stored.corrections, settings.corrections);
      this.show(
        { title, isSimulated, projectFolder: resolve(folder), problems, warnings: [...warnings, ...beside] },
        { network, inputs, options, corrections, subtracted, notebook, keeper },
      );
    } finally {
      if (this.link?.project !== project) project.database.close();
    }
  }

  private showUnsaved(
    { network, subtracted, inputs, problems, warnings }: Loaded,
    title: string,
    isSimulated: boolean,
    corrections: Corrections = {},
  ): void {
    if (network.length === 0) {
      this.show({ problems, warnings });
      return;
    }
    const { contents } = this.workbench;
    const options = contents.network.length === 0 ? detectionOptions(this.settings.detection) : contents.options;
    this.linkTo(undefined);
    this.show(
      { title, isSimulated, projectFolder: null, problems, warnings },
      { network, inputs, options, corrections, subtracted, notebook: new Notebook() },
    );
  }

  private note(files: readonly Source[], read: ReadOptions, { problems }: Loaded): void {
    this.lastFiles = files.filter(({ role }) => !role).map((file) => ({ ...file, read: file.read ?? read }));
    this.unread = problems.length;
  }

  private linkTo(link: ProjectLink | undefined): ProjectLink | undefined {
    this.link?.close();
    this.link = link;
    return link;
  }

  private show(opened: Partial<Opened>, contents?: Contents): void {
    const recent = this.recent.entries.map(({ id, title }) => ({ id, title }));
    const lately = { lastFiles: this.lastFiles.length, unread: this.unread, recent };
    this.workbench.show({ ...opened, ...lately, theme: this.host.appearance?.theme ?? null }, contents);
  }
}
