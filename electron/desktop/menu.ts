import { type BrowserWindow, dialog, Menu, type OpenDialogOptions } from 'electron';
import type { Service } from '../service/service';

export function installMenu(window: BrowserWindow, service: Service): void {
  const ask = (properties: OpenDialogOptions['properties']) => async (): Promise<void> => {
    const { filePaths } = await dialog.showOpenDialog(window, { title: 'Open coordinate series', properties });
    if (filePaths.length > 0) await service.opening.open(filePaths.map((name) => ({ name })));
  };
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(process.platform === 'darwin' ? [{ role: 'appMenu' as const }] : []),
      {
        label: '&File',
        submenu: [
          { id: 'open', label: 'Open…', accelerator: 'CmdOrCtrl+O', click: ask(['openFile', 'multiSelections']) },
          { label: 'Open Folder…', accelerator: 'CmdOrCtrl+Shift+O', click: ask(['openDirectory']) },
          { type: 'separator' },
          { role: 'quit' },
        ],
      },
      { role: 'editMenu' },
      {
        label: '&View',
        submenu: [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }],
      },
    ]),
  );
}
