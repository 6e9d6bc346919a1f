// A station's history in the words of the terminal, the window and the report.
import type { LoggedChange } from '../detection/result';
import { count, sizesText, timeText } from '../wording';
import { type Change, isEquipment } from './changes';
import type { HistoryEntry, HistoryKind } from './entry';

/** A label in a chart and a cell of a table must hold it. */
const LONGEST_NOTE = 80;

/** Such as "antenna changed that day, from A to B; also receiver changed". `when` may be empty. */
export function changeText({ entries }: Change, when = ''): string {
  const [lead] = entries;
  const alike = entries.filter(({ kind }) => kind === lead.kind);
  const told = <Field extends keyof HistoryEntry>(field: Field): HistoryEntry[Field] | undefined =>
    alike.find((entry) => entry[field] !== undefined)?.[field];
  const [magnitude, distanceKm] = [told('magnitude'), told('distanceKm')];
  const { from, to } = lead;
  const note = to === undefined ? told('note') : undefined;
  const parts = [
    [magnitude !== undefined && `M ${magnitude.toFixed(1)}`, lead.what, when].filter(Boolean).join(' '),
    [from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' '),
    distanceKm !== undefined && `${distanceKm.toFixed(distanceKm < 10 ? 1 : 0)} km away`,
  ];
  // An antenna's visit often brings a receiver. What is less than that is left to the entries.
  const others = entries.filter(({ kind }) => kind === 'receiver' && kind !== lead.kind).slice(0, 1);
  const remark = note && ` (${note.length > LONGEST_NOTE ? `${note.slice(0, LONGEST_NOTE - 1)}…` : note})`;
  return [parts.filter(Boolean).join(', '), remark, ...others.map(({ what }) => `; also ${what}`)]
    .join('')
    .replace(/[\s\p{Cc}]+/gu, ' ');
}

export function loggedTimeText({ at, isDayOnly }: Pick<LoggedChange, 'at' | 'isDayOnly'>): string {
  return isDayOnly ? at.slice(0, 10) : timeText(at).slice(0, 16);
}

/** What the series says of a logged change. */
export function findingText({ status, event, upperBound }: LoggedChange): string {
  if (status === 'event') return `event at ${timeText(event ?? '')}`;
  if (status === 'bounded' && upperBound) return `no event; any step is under ${sizesText(upperBound)} mm`;
  if (status === 'frame') return 'a step is fitted, and is no event';
  if (status === 'outside') return 'outside the series';
  return status === 'too-few-epochs' ? 'too few epochs on one side to tell' : 'no event, and no bound is estimated';
}

/** Such as "12 equipment changes, 3 earthquakes". */
export function historyCountText(history: readonly LoggedChange[]): string {
  const having = (wanted: HistoryKind): number => history.filter(({ kind }) => kind === wanted).length;
  const counts = [
    [history.filter(({ kind }) => isEquipment(kind)).length, 'equipment change'],
    [having('earthquake'), 'earthquake'],
    [having('processing'), 'processing change'],
    [having('offset'), 'declared offset'],
  ] as const;
  return counts.flatMap(([amount, noun]) => (amount > 0 ? [count(amount, noun)] : [])).join(', ');
}

export function sourcesText({ entries }: Pick<LoggedChange, 'entries'>): string {
  return [...new Set(entries.map(({ source }) => source))].join(', ');
}
