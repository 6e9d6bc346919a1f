import { app, dialog, nativeTheme } from 'electron';
import type { Theme } from '../../shared/commands';
import { messageOf } from '../../shared/errors';
import { launchSettings } from '../launch';
import { Service } from '../service/service';
import { askBeforeClosing, askWhereToSave, nativeDialogs } from './dialogs';
import { connect } from './ipc';
import { installMenu } from './menu';
import { Preferences } from './preferences';
import { createWindow, registerWindowScheme } from './window';

/** Started as `electron FOLDER`, the program finds its own folder among the arguments. */
function inputArguments(): string[] {
  return process.argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .slice(process.defaultApp ? 1 : 0);
}

/** Electron's theme reaches the page's colour scheme, the menus and the dialogs. */
function appearanceOf(preferences: Preferences): { theme: Theme } {
  nativeTheme.themeSource = preferences.theme;
  return {
    get theme() {
      return nativeTheme.themeSource;
    },
    set theme(theme) {
      nativeTheme.themeSource = theme;
      preferences.theme = theme;
    },
  };
}

async function start(): Promise<void> {
  await app.whenReady();
  const preferences = new Preferences();
  const appearance = appearanceOf(preferences);
  const window = createWindow(preferences);
  const dialogs = nativeDialogs(window);
  const service = new Service(launchSettings(), { isWindow: true, dialogs, appearance, recent: preferences.recent });
  askWhereToSave(window);
  askBeforeClosing(window, service);
  connect(window, service);
  installMenu(window, service);
  app.on('window-all-closed', () => void service.close().finally(() => app.quit()));
  await service.opening.start(inputArguments());
}

registerWindowScheme();
start().catch((error: unknown) => {
  dialog.showErrorBox('Posun cannot start', messageOf(error));
  app.exit(1);
});
