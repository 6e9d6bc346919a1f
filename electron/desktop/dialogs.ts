import { dirname, extname, join } from 'node:path';
import { type BrowserWindow, dialog, type OpenDialogOptions } from 'electron';
import type { DialogKind, FileUse } from '../../shared/calls/opening';
import { unsavedWork } from '../../shared/notebook/unsaved';
import type { Dialogs } from '../service/host';
import type { Service } from '../service/service';

/** Files are recognised by their content, and many have no ending, so the first filter hides none. */
const FILTERS = [
  { name: 'All files', extensions: ['*'] },
  { name: 'Network solutions (SINEX, CRD, COV, ADDNEQ2)', extensions: endings('snx', 'ssc', 'crd', 'cov', 'out') },
  {
    name: 'Coordinate series',
    extensions: endings(
      'csv',
      'txt',
      'xlsx',
      'pos',
      'tenv',
      'tenv3',
      'txyz2',
      'series',
      'neu',
      'enu',
      'mom',
      'cts',
      'kin',
    ),
  },
];

/** Packed ones too, and in both cases, which Linux tells apart. */
function endings(...plain: string[]): string[] {
  return [...plain, 'gz', 'z'].flatMap((ending) => [ending, ending.toUpperCase()]);
}

const OPEN_DIALOGS: Record<DialogKind, OpenDialogOptions> = {
  files: { title: 'Open series or solutions', filters: FILTERS, properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Open a folder of series or solutions', properties: ['openDirectory'] },
  project: { title: 'Open a project’s folder', properties: ['openDirectory'] },
};

const FOR_USE: Record<FileUse, OpenDialogOptions> = {
  open: {},
  addFiles: { title: 'Add series or solutions to the project', buttonLabel: 'Add' },
  history: { title: 'Add site logs or catalogues', buttonLabel: 'Add', filters: FILTERS.slice(0, 1) },
  subtract: { title: 'Choose the series to subtract', buttonLabel: 'Subtract' },
  preview: { title: 'Import with preview', buttonLabel: 'Preview' },
};

export function nativeDialogs(window: BrowserWindow): Dialogs {
  const choose = async (options: OpenDialogOptions): Promise<string[]> =>
    (await dialog.showOpenDialog(window, options)).filePaths;
  return {
    chooseToOpen: (kind) => choose(OPEN_DIALOGS[kind]),
    chooseFor: (use, kind) => choose({ ...OPEN_DIALOGS[kind], ...FOR_USE[use] }),
    async chooseNewProject(purpose, defaultPath) {
      const title = `${purpose}: name its new folder`;
      const { filePath } = await dialog.showSaveDialog(window, { title, defaultPath, properties: ['createDirectory'] });
      return filePath || null;
    },
    async allow(powers) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: 'Allow Posun to do this, with your rights on this computer?',
        detail: powers.map((power) => `• ${power}`).join('\n'),
        buttons: ['Allow', 'Cancel'],
        defaultId: 1,
        cancelId: 1,
      });
      return response === 0;
    },
  };
}

/** The page saves a file as a download. Its dialog gets a title and a file type, and opens where the last one ended. */
export function askWhereToSave(window: BrowserWindow): void {
  let lastFolder = '';
  window.webContents.session.on('will-download', (_, item) => {
    const name = item.getFilename();
    const extension = extname(name).slice(1);
    item.setSaveDialogOptions({
      title: `Save ${name}`,
      ...(lastFolder && { defaultPath: join(lastFolder, name) }),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    item.once('done', (_, state) => {
      const path = item.getSavePath();
      if (state === 'completed') lastFolder = dirname(path);
      if (state === 'interrupted') dialog.showErrorBox(`${name} was not saved`, `${path} cannot be written.`);
    });
  });
}

/** Offers to save work that is in no project. `before` is what would lose it, such as "closing". */
export async function mayDiscardWork(window: BrowserWindow, service: Service, before: string): Promise<boolean> {
  const unsaved = (): string | null => unsavedWork(service.workbench.workspace);
  if (unsaved() === null) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save your work before ${before}?`,
    detail: `Not saved in any project: ${unsaved()}.`,
    buttons: ['Save as project…', 'Discard', 'Cancel'],
    defaultId: 0,
    cancelId: 2,
  });
  if (response !== 0) return response === 1;
  const reply = await service.answer('project.saveAs', {});
  if ('error' in reply && !reply.isCancelled) dialog.showErrorBox('The project was not saved', reply.error);
  return unsaved() === null;
}

/** Unlike an error box, this does not hold up the program. */
export function showFailure(window: BrowserWindow, message: string, detail: string): void {
  void dialog.showMessageBox(window, { type: 'error', message, detail });
}
