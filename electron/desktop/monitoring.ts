import { powerMonitor } from 'electron';
import { InputError } from '../../shared/errors';
import { isMonitored } from '../monitor/lock';
import { isProjectFolder, projectNameOf } from '../project/location';
import type { Monitors } from '../service/monitor/monitors';
import type { Front } from './front';
import { announceMessages, notify } from './notifications';
import type { Preferences } from './preferences';
import { takeLaunches } from './relaunch';
import { installTray } from './tray';

/** The network needs a moment to come back after sleep. */
const RECONNECT_MS = 15_000;

/** All that the desktop adds to the monitors. */
export function installMonitoring(monitors: Monitors, front: Front, preferences: Preferences): void {
  installTray(monitors, front);
  takeLaunches(monitors, front);
  announceMessages(monitors, (folder) => void front.showMonitor(folder));

  const running = new Set<string>();
  // Nothing is told while the program quits, so what runs then stays in the preferences.
  monitors.listen(({ folder, name, runner }) => {
    const { isMonitoring, breakdown } = runner;
    if (isMonitoring === running.has(folder)) return;
    if (isMonitoring) running.add(folder);
    else running.delete(folder);
    if (breakdown === null) return preferences.setMonitored(folder, isMonitoring);
    notify({ title: `${name}: the monitor has stopped`, body: breakdown, isUrgent: true }, () =>
      front.showMonitor(folder),
    );
  });

  const wake = (): void => {
    for (const { runner } of monitors.monitoredHere) runner.wake();
  };
  powerMonitor.on('resume', () => {
    wake();
    setTimeout(wake, RECONNECT_MS);
  });
}

/** Starts the monitors that ran when the program last ended. One that cannot start is named, and forgotten. */
export async function resumeMonitors(monitors: Monitors, front: Front, preferences: Preferences): Promise<void> {
  const resume = async (folder: string): Promise<void> => {
    try {
      if (!isProjectFolder(folder)) throw new InputError(folder, null, 'there is no project here any more');
      if (!isMonitored(folder)) await monitors.watch(folder).runner.start();
    } catch (error) {
      preferences.setMonitored(folder, false);
      front.warn(`The monitor of ${projectNameOf(folder)} has not resumed`, error);
    }
  };
  await Promise.all(preferences.monitored.map(resume));
}
