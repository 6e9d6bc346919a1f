// A message for people: a mail's subject and text, and a notification's.
import type { EventKind, StationEvent } from '../detection/result';
import { signedText } from '../events/wording';
import { COMPONENTS } from '../geodesy/local-frame';
import { pValueText, timeText, withSigma } from '../wording';
import type { Message, Notice, NoticeKind } from './message';

const LONGEST_SUBJECT = 160;

const MOTIONS: Record<EventKind, string> = {
  jump: 'jump',
  excursion: 'excursion',
  transient: 'gradual motion',
  reference: 'the reference station moved',
};

const NEWS: Record<NoticeKind, string> = {
  verdict: 'changed verdict',
  silent: 'no data',
  resumed: 'data again',
  failure: 'a run failed',
  recovered: 'runs succeed again',
  equipment: 'new equipment',
  processing: 'changed processing',
  limit: 'limit',
  backlog: 'earlier alarms',
  test: 'test message',
};

/** One line, whatever a name or a note holds. */
export function subjectOf(message: Message): string {
  const subject = 'event' in message ? alarmSubject(message.event) : noticeSubject(message.notice);
  return oneLine(subject, LONGEST_SUBJECT);
}

export function bodyOf(message: Message): string {
  if ('event' in message) return eventText(message.event);
  const { text, at, event } = message.notice;
  return [text, `As of ${timeText(at)} UTC`, ...(event ? [eventText(event)] : [])].join('\n\n');
}

/** With nothing in it for a terminal or a header to obey. */
export function oneLine(text: string, longest: number): string {
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, ' ').trim()];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join('')}…` : characters.join('');
}

function alarmSubject({ station, kind, size }: StationEvent): string {
  const sizes = COMPONENTS.flatMap((name) => (size[name] === null ? [] : [`${name} ${signedText(size[name])}`]));
  return `Alarm at ${station}: ${MOTIONS[kind]}, ${sizes.join(', ')} mm`;
}

function noticeSubject({ kind, station, level }: Notice): string {
  const news = level ? (level === 'normal' ? 'back within its limits' : `${level} limit passed`) : NEWS[kind];
  return station === null ? news[0].toUpperCase() + news.slice(1) : `${station}: ${news}`;
}

function eventText(event: StationEvent): string {
  const { size, sigma, alarm } = event;
  const sizes = COMPONENTS.filter((name) => size[name] !== null);
  return [
    `Station: ${event.station}`,
    `Verdict: ${MOTIONS[event.kind]}`,
    `Onset: ${timeText(event.onset)} UTC`,
    ...(alarm ? [`Raised at: ${timeText(alarm.at)} UTC`] : []),
    ...sizes.map((name) => `Size ${name}: ${withSigma(size[name], sigma[name])} mm`),
    `p-value: ${pValueText(event.pValue)}`,
    ...(event.cause ? [`Likely cause: ${event.cause.description}`] : []),
    '',
    event.explanation,
  ].join('\n');
}
