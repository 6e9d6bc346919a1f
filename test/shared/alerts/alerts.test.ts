import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alertSchema } from '../../../shared/alerts/alert';
import { announcementsOf } from '../../../shared/alerts/announcements';
import { alarmMessage, noticeMessage } from '../../../shared/alerts/message';
import { subjectOf } from '../../../shared/alerts/wording';
import { eventAt } from '../../support/events';

const AT = '2024-11-23T16:00:00Z';
const silent = (station) => noticeMessage({ kind: 'silent', station, at: AT, text: 'No data for 3 hours.' });

test.each([
  ['https://example.org', [], 'exactly one of'],
  [{ webhook: 'https://example.org', command: 'x' }, [], 'exactly one of'],
  [{ webhook: 'example.org/hook' }, ['webhook'], 'write an address such as'],
  [{ webhook: 'https://ann:secret@example.org' }, ['webhook'], 'a password may not stand'],
  [{ webhook: 'https://example.org', passwordEnv: 'A' }, ['passwordEnv'], 'needs its user'],
  [{ webhook: 'https://example.org', tokenEnv: 'se-cret' }, ['tokenEnv'], 'not its value'],
  [{ webhook: 'https://example.org', timeout: 5 }, ['timeout'], 'no such setting'],
  [{ email: 'a@example.org' }, ['server'], 'name the mail server'],
  [{ email: 'a@example.org', server: 'smtp://example.org', password: 'secret' }, ['password'], 'may not stand'],
  [{ email: 'a@example.org, b@example.org', server: 'smtp://example.org' }, ['email'], 'bare address'],
  [{ command: [] }, ['command'], 'write a program'],
])('%j is refused with its cause', (alert, path, cause) => {
  const { issues } = alertSchema.safeParse(alert).error;
  expect(issues).toMatchObject([{ path, message: expect.stringContaining(cause) }]);
  expect(issues[0].message).not.toMatch(/se-?cret/);
});

test('an alarm keeps its id when its verdict changes', () => {
  const alarm = { at: AT, kind: 'jump', size: { north: 1, east: 1, up: 1 } };
  const ids = [eventAt('HERT', 1, undefined, { alarm }), eventAt('HERT', 2, [1, 2, 3], { alarm, kind: 'excursion' })];
  expect(ids.map((event) => alarmMessage(event).id)).toEqual(Array(2).fill(`alarm/HERT/${AT}`));
});

test('any name gives an id that fits a header, and a subject of one line', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300 }), (station) => {
      expect(silent(station).id).toMatch(/^[!-~]+$/);
      expect(subjectOf(silent(station))).toMatch(/^\P{Cc}{1,160}$/u);
    }),
  );
});

test('many notices are one notification, which hides no alarm', () => {
  const messages = [alarmMessage(eventAt('HERT', 0, [0, -50, null], { onset: AT })), ...[...'ABCDE'].map(silent)];
  expect(announcementsOf('dam', messages)).toEqual([
    { title: 'dam: 5 notices', body: 'C: no data\nD: no data\nE: no data\nand 2 more', isUrgent: false },
    { title: 'Alarm at HERT: jump, north 0.0, east -50.0 mm', body: 'dam: onset 2024-11-23 16:00 UTC', isUrgent: true },
  ]);
});
