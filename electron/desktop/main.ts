import { app, dialog } from 'electron';
import { messageOf } from '../../shared/errors';
import { launchSettings } from '../launch';
import { Service } from '../service/service';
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

async function start(): Promise<void> {
  await app.whenReady();
  const preferences = new Preferences();
  const service = new Service(launchSettings(), { recent: preferences.recent });
  const window = createWindow(preferences);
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
