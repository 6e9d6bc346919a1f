import { Notification } from 'electron';
import { type Announcement, announcementsOf } from '../../shared/alerts/announcements';
import { messageOf } from '../../shared/errors';
import { markShownUpTo, unshownAfter } from '../alerts/unshown';
import type { Monitors } from '../service/monitor/monitors';
import type { WatchedProject } from '../service/monitor/watched-project';

/** A notification that is collected no longer answers a click. */
const kept: Notification[] = [];
const MOST_KEPT = 100;
/** What comes this soon after a notification is gathered, so that catching up on a week brings no flood. */
const REST_MS = 5000;

export function notify({ title, body, isUrgent }: Announcement, onClick: () => void): void {
  const notification = new Notification({
    title,
    body: process.platform === 'linux' ? withoutMarkup(body) : body,
    urgency: isUrgent ? 'critical' : 'normal',
    timeoutType: isUrgent ? 'never' : 'default',
  });
  if (kept.push(notification) > MOST_KEPT) kept.shift();
  notification.on('click', onClick).show();
}

/** Tells each message of the watched projects once. The project remembers which have been told. */
export function announceMessages(monitors: Monitors, onClick: (folder: string) => void): void {
  // For a project that cannot be written.
  const toldUpTo = new WeakMap<WatchedProject, number>();
  const resting = new Set<WatchedProject>();

  const announce = (project: WatchedProject): void => {
    const { folder, name, database } = project;
    const unshown = database.read(() => unshownAfter(database, toldUpTo.get(project) ?? 0));
    if (unshown.length === 0) return;
    const { position } = unshown[unshown.length - 1];
    toldUpTo.set(project, position);
    resting.add(project);
    setTimeout(() => resting.delete(project) && consider(project), REST_MS);
    const messages = unshown.map(({ message }) => message);
    for (const announcement of announcementsOf(name, messages)) notify(announcement, () => onClick(folder));
    database.write(() => markShownUpTo(database, position));
  };

  const consider = (project: WatchedProject): void => {
    if (project.isClosed || project.status.setup === 'unconfigured' || resting.has(project)) return;
    try {
      announce(project);
    } catch (error) {
      console.error(`posun: warning: desktop notifications: ${messageOf(error)}`);
    }
  };
  monitors.listen(consider);
}

/** A freedesktop.org notification's body may hold tags and links. */
function withoutMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
