import type { Handlers } from '../../../shared/calls/call';
import type { MONITOR_CALLS } from '../../../shared/calls/monitor';
import type { Monitors } from '../monitor/monitors';
import type { Opening } from '../opening';

export function monitorHandlers(monitors: Monitors, opening: Opening): Handlers<typeof MONITOR_CALLS> {
  const noCycle = (): never => {
    throw new Error('this build has no hourly cycle');
  };
  return {
    'monitor.status': () => monitors.status,
    'monitor.grid': noCycle,
    'monitor.hour': noCycle,
    'monitor.alarms': noCycle,
    'monitor.acknowledge': noCycle,
    'monitor.start': noCycle,
    'monitor.stop': noCycle,
    'monitor.runNow': noCycle,
    'monitor.showNewData': () => opening.showNewData(),
  };
}
