import { app, dialog, nativeTheme } from 'electron';
import type { Theme } from '../../shared/commands';
import { messageOf } from '../../shared/errors';
import { launchSettings } from '../launch';
import { Service } from '../service/service';
import { askWhereToSave, nativeDialogs } from './dialogs';
import { Front } from './front';
import { connect } from './ipc';
import { installMenu } from './menu';
import { installMonitoring, resumeMonitors } from './monitoring';
import { notify } from './notifications';
import { Preferences } from './preferences';
import { handOver, type Launch } from './relaunch';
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

/** Once: a person who has read it knows. */
function trayHint(showWindow: () => void): () => void {
  let isTold = false;
  return () => {
    const body = 'Its icon in the tray brings the window back, and so does starting Posun again.';
    if (!isTold) notify({ title: 'Posun goes on monitoring', body, isUrgent: false }, showWindow);
    isTold = true;
  };
}

async function start({ inputs, settings }: Launch): Promise<void> {
  await app.whenReady();
  const preferences = new Preferences();
  const appearance = appearanceOf(preferences);
  const window = createWindow(preferences);
  const dialogs = nativeDialogs(window);
  const service = new Service(settings, { isWindow: true, dialogs, appearance, recent: preferences.recent });
  askWhereToSave(window);
  const front: Front = new Front(
    window,
    service,
    trayHint(() => front.show()),
  );
  connect(window, service);
  installMenu(window, service);
  installMonitoring(service.monitors, front, preferences);
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });
  await resumeMonitors(service.monitors, front, preferences);
  const monitored = service.monitors.monitoredHere.slice(-1).map(({ folder }) => folder);
  await service.opening.start(inputs.length > 0 ? inputs : monitored);
}

const launch = { inputs: inputArguments(), settings: launchSettings() };
if (handOver(launch)) {
  console.error('posun: Posun is already running a monitor, and shows its window');
  app.exit();
} else {
  registerWindowScheme();
  start(launch).catch((error: unknown) => {
    dialog.showErrorBox('Posun cannot start', messageOf(error));
    app.exit(1);
  });
}
