import { app, Menu, type MenuItemConstructorOptions, Tray } from 'electron';
import { oneLine } from '../../shared/alerts/wording';
import { MINUTE_MS } from '../../shared/geodesy/time';
import { count, timeText } from '../../shared/wording';
import type { Monitors } from '../service/monitor/monitors';
import type { ProjectStatus, WatchedProject } from '../service/monitor/watched-project';
import type { Front } from './front';
import { plainLabel } from './menu';
import { type Mood, trayIcon } from './tray-icon';

const LONGEST_LINE = 80;

/** The icon is there for as long as a monitor runs in this program. */
export function installTray(monitors: Monitors, front: Front): void {
  let tray: Tray | null = null;
  let shown = '';
  monitors.listen(() => {
    const projects = monitors.monitoredHere;
    const summary = projects.map((project) => linesOf(project).join('\n')).join('\n\n');
    // Building the menu anew closes one that is open.
    if (summary === shown) return;
    shown = summary;
    if (projects.length === 0) {
      tray?.destroy();
      tray = null;
      return;
    }
    const icon = trayIcon(moodOf(projects.map(({ status }) => status)));
    tray ??= new Tray(icon).on('click', () => front.show());
    tray.setImage(icon);
    tray.setToolTip(summary);
    const quit = { id: 'quit', label: 'Quit Posun', click: () => app.quit() };
    tray.setContextMenu(Menu.buildFromTemplate([...projects.flatMap((project) => itemsOf(project, front)), quit]));
  });
}

function itemsOf(project: WatchedProject, front: Front): MenuItemConstructorOptions[] {
  const failed = (error: unknown): void => front.warn('The monitor cannot run', error);
  return [
    ...linesOf(project).map((line) => ({ label: plainLabel(line), enabled: false })),
    { id: 'show', label: 'Show', click: () => void front.showMonitor(project.folder) },
    { id: 'runNow', label: 'Run now', click: () => void project.runner.runNow().catch(failed) },
    { type: 'separator' },
  ];
}

function linesOf({ name, status }: WatchedProject): string[] {
  const { activity, problem, nextRunMs, unacknowledged, undelivered } = status;
  return [
    `${name}: ${activity === null ? 'monitoring' : 'at work'}`,
    nextRunMs !== null && `Next run ${timeText(nextRunMs - (nextRunMs % MINUTE_MS))} UTC`,
    unacknowledged > 0 && `${count(unacknowledged, 'alarm')} to acknowledge`,
    undelivered > 0 && `${count(undelivered, 'alert')} not yet delivered`,
    problem,
  ].flatMap((line) => (line ? oneLine(line, LONGEST_LINE) : []));
}

function moodOf(statuses: readonly ProjectStatus[]): Mood {
  if (statuses.some(({ unacknowledged }) => unacknowledged > 0)) return 'alarm';
  return statuses.some(({ problem }) => problem !== null) ? 'trouble' : 'calm';
}
