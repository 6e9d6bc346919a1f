// While a monitor runs, a second start of Posun hands over to this program. Otherwise each start has its own window.
import { resolve } from 'node:path';
import { app } from 'electron';
import type { Monitors } from '../service/monitor/monitors';
import type { Settings } from '../service/settings';
import type { Front } from './front';

export interface Launch {
  readonly inputs: readonly string[];
  readonly settings: Settings;
}

/** Whether a program that is monitoring has taken this launch. */
export function handOver({ inputs, settings }: Launch): boolean {
  const [history, subtract] = [settings.history, settings.subtract].map((files) =>
    files?.map(({ name }) => ({ name: resolve(name) })),
  );
  const launch: Launch = {
    inputs: inputs.map((input) => resolve(input)),
    settings: { ...settings, history, subtract },
  };
  if (!app.requestSingleInstanceLock({ launch })) return true;
  app.releaseSingleInstanceLock();
  return false;
}

export function takeLaunches(monitors: Monitors, front: Front): void {
  let wasMonitoring = false;
  monitors.listen(() => {
    const isMonitoring = monitors.monitoredHere.length > 0;
    if (isMonitoring === wasMonitoring) return;
    wasMonitoring = isMonitoring;
    if (isMonitoring) app.requestSingleInstanceLock();
    else app.releaseSingleInstanceLock();
  });
  app.on('second-instance', (_event, _arguments, _folder, data) => {
    // With no launch, it is another window that has begun to monitor.
    const launch = (data as { launch?: Launch } | null)?.launch;
    if (launch) void (launch.inputs.length > 0 ? front.open(launch.inputs, launch.settings) : front.show());
  });
}
