// Messages as desktop notifications.
import type { StationEvent } from '../detection/result';
import { count, timeText } from '../wording';
import { isUrgent, type Message } from './message';
import { oneLine, subjectOf } from './wording';

/** More alarms than this at once, or more notices, become one notification. */
const MOST_APART = 3;
const LONGEST_BODY = 300;

export interface Announcement {
  readonly title: string;
  readonly body: string;
  readonly isUrgent: boolean;
}

/** Alarms are never bundled with notices, and come last, so that they lie on top. */
export function announcementsOf(project: string, messages: readonly Message[]): Announcement[] {
  return [false, true].flatMap((urgency) => {
    const alike = messages.filter((message) => isUrgent(message) === urgency);
    const told =
      alike.length > MOST_APART
        ? [bundleOf(project, alike, urgency ? 'alarm' : 'notice')]
        : alike.map((message) => ({ title: subjectOf(message), body: briefOf(project, message) }));
    return told.map((words) => ({ ...words, isUrgent: urgency }));
  });
}

function briefOf(project: string, message: Message): string {
  const news = 'event' in message ? onsetOf(message.event) : message.notice.text;
  return oneLine(`${project}: ${news}`, LONGEST_BODY);
}

function onsetOf({ onset, cause }: StationEvent): string {
  return `onset ${timeText(onset)} UTC${cause ? `; ${cause.description}` : ''}`;
}

function bundleOf(project: string, messages: readonly Message[], noun: string): { title: string; body: string } {
  const newest = messages.slice(-MOST_APART).map(subjectOf);
  return {
    title: oneLine(`${project}: ${count(messages.length, noun)}`, LONGEST_BODY),
    body: [...newest, `and ${messages.length - newest.length} more`].join('\n'),
  };
}
