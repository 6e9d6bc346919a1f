import { join } from 'node:path';
import type { Handlers } from '../../../shared/calls/call';
import { type FileUse, type OPENING_CALLS, projectNameSchema } from '../../../shared/calls/opening';
import { InputError } from '../../../shared/errors';
import { suggestedProjectName } from '../../../shared/notebook/unsaved';
import { projectFolderOf, projectsUnder } from '../../project/location';
import type { Host } from '../host';
import type { Source } from '../sources';
import type { Workbench } from '../workbench';

/** What the calls ask of `Opening`. */
interface Opener {
  open(sources: readonly Source[]): Promise<void>;
  openDemo(): Promise<void>;
  openRecent(id: string): Promise<void>;
  saveAs(folder: string): Promise<void>;
  createEmpty(folder: string): Promise<void>;
}

export type FileTakers = Record<FileUse, (sources: readonly Source[]) => Promise<void>>;

/** The page names no path: each comes from a native dialog, or is a plain name under the server's folder. */
export function openingHandlers(
  opener: Opener,
  take: FileTakers,
  workbench: Workbench,
  host: Host,
): Handlers<typeof OPENING_CALLS> {
  const offered = <Part extends keyof Host>(part: Part): NonNullable<Host[Part]> => {
    if (host[part] === undefined) throw new Error(`that cannot be done ${host.dialogs ? 'here' : 'in a browser'}`);
    return host[part] as NonNullable<Host[Part]>;
  };
  const openProject = (path: string): Promise<void> => {
    if (projectFolderOf(path) === null) throw new InputError(path, null, 'there is no project here');
    return opener.open([{ name: path }]);
  };
  const newFolder = async (name: string | undefined, purpose: string, suggested: string): Promise<string | null> =>
    name ? join(offered('projectsFolder'), name) : offered('dialogs').chooseNewProject(purpose, suggested);
  const takeChosen = async (use: FileUse, kind: 'files' | 'folder'): Promise<boolean> => {
    const paths = await offered('dialogs').chooseFor(use, kind);
    if (paths.length > 0) await take[use](paths.map(sourceAt));
    return paths.length > 0;
  };
  return {
    'open.demo': () => opener.openDemo(),
    'open.recent': ({ id }) => opener.openRecent(id),
    'open.byDialog': async ({ kind }) => {
      const paths = await offered('dialogs').chooseToOpen(kind);
      if (paths.length > 0) await (kind === 'project' ? openProject(paths[0]) : opener.open(paths.map(sourceAt)));
    },
    'project.list': () => {
      const folder = offered('projectsFolder');
      return { folder, names: projectsUnder(folder).filter((name) => projectNameSchema.safeParse(name).success) };
    },
    'project.open': ({ name }) => openProject(join(offered('projectsFolder'), name)),
    'project.saveAs': async ({ name }) => {
      const folder = await newFolder(name, 'Save as project', suggestedProjectName(workbench.workspace));
      if (folder) await opener.saveAs(folder);
    },
    'project.createEmpty': async ({ name }) => {
      const folder = await newFolder(name, 'New monitoring project', 'network');
      if (folder) await opener.createEmpty(folder);
    },
    'project.addByDialog': async () => void (await takeChosen('addFiles', 'files')),
    'files.byDialog': ({ use, kind }) => takeChosen(use, kind),
    'theme.set': ({ theme }) => {
      offered('appearance').theme = theme;
      workbench.show({ theme });
    },
  };
}

function sourceAt(path: string): Source {
  return { name: path };
}
