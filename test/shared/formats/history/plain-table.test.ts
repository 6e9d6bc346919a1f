import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/errors';
import { UnknownHistory } from '../../../../shared/formats/history/registry';
import { read, told } from './made-up';

const ANTENNA = 'TST1 2011-02-15 antenna: new antenna';
const FOR_ALL = '* 2011-02-15 antenna: new antenna';

test.each([
  ['TST1 2011-02-15 new antenna', ANTENNA],
  ['My log\n\n# a remark\nTST1\t15. 2. 2011\tNew antenna\r\n', ANTENNA],
  ['TST1 15. 2. 2011 new antenna', ANTENNA],
  ['TST1 Feb 15, 2011 new antenna', ANTENNA],
  ['TST1;2/15/2011;new antenna', ANTENNA],
  ['TST1\u00a02011-02-15\u00a0new antenna', ANTENNA],
  ['note,date,site\n"new\nantenna",2011-02-15,TST1', ANTENNA],
  ['TST1 55607 new antenna', ANTENNA],
  ['TST1 2011 046 new antenna', ANTENNA],
  ['TST1 2011,125 new antenna', ANTENNA],
  ['TST1: 2011-02-15: new antenna', ANTENNA],
  ['2011-02-15 TST1 new antenna', ANTENNA],
  ['2011-02-15,TST1,antenna,new antenna', ANTENNA],
  ['TST1 new antenna 2011-02-15', ANTENNA],
  ['Log of 2024-01-01\nComment;Site;Date\n"New antenna";TST1;15.2.2011\n;;', ANTENNA],
  ['# station date description\nTST1 15 Feb 2011 new antenna', ANTENNA],
  ['description date station\nnew antenna 2011-02-15 TST1', ANTENNA],
  ['site,year,month,day,event\nTST1,2011,2,15,new antenna', ANTENNA],
  ['station,date,time,type,note\nTST1,2011-02-15,,,new antenna', ANTENNA],
  ['2011-02-15 new antenna', FOR_ALL],
  ['new antenna,2011-02-15', FOR_ALL],
  ['* 2011-02-15 new antenna', FOR_ALL],
  ['station,date,remark\n,2011-02-15,new antenna', FOR_ALL],
  ['station date remark\n2011-02-15 new antenna', FOR_ALL],
  ['2011-02-15', '* 2011-02-15 offset: listed offset'],
  ['Date\n20110215', '* 2011-02-15 offset: listed offset'],
  ['2011-02-15 tree cut, 3.5 m away', '* 2011-02-15 offset: tree cut, 3.5 m away'],
  ['date,note\n2011-02-15,tree cut, at last', '* 2011-02-15 offset: tree cut, at last'],
  ['52001 2011-02-15 cable mended', '52001 2011-02-15 equipment: cable mended'],
  ['Dam crest 2011-02-15 receiver firmware', 'Dam crest 2011-02-15 firmware: receiver firmware'],
  ['TST1 10001M001 2011-02-15 ITRF2020', 'TST1 10001M001 2011-02-15 processing: ITRF2020'],
  ['TST1 2011-02-15 5:30 pm receiver', 'TST1 2011-02-15T17:30 receiver: receiver changed'],
  ['TST1 2011 02 15 17 30 receiver', 'TST1 2011-02-15T17:30 receiver: receiver changed'],
  ['site date time kind\nTST1 2011-02-15 12:00 receiver', 'TST1 2011-02-15T12:00 receiver: receiver changed'],
  ['time;kind;date;note\n0:00;Offset;2011-02-15;near the antenna', '* 2011-02-15T00:00 offset: near the antenna'],
  ['TST1 55607.25 radome added', 'TST1 2011-02-15T06:00 antenna: radome added'],
])('%j', (text, entry) => {
  expect(read(text).entries.map(told)).toEqual([entry]);
});

test('rows with and without a station mix, and come back in time order', () => {
  const { entries, warnings } = read('2011-03-11 05:46 earthquake M9.1, Tohoku\nTST1 2009-04-15 antenna\n');
  expect(entries).toMatchObject([
    { station: 'TST1', atMs: Date.UTC(2009, 3, 15, 12), isDayOnly: true, what: 'antenna changed' },
    { station: '*', atMs: Date.UTC(2011, 2, 11, 5, 46), isDayOnly: false, magnitude: 9.1, note: 'Tohoku' },
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  ['2011-02-15, 2012-03-04', 'line 1: only the first date of a row is read'],
  ['date,crew\n2011-02-15,north team', 'line 1: columns not read: "crew"'],
  ['2011-02-15 TST1 new antenna', 'line 1: "TST1" is read as a station'],
  ['TST1 2O11-02-15\nTST1 2012-03-04', 'line 1: "TST1 2O11-02-15" has no date, and is taken for a title'],
])('%j warns', (text, warning) => {
  expect(read(text).warnings).toEqual([expect.stringContaining(warning)]);
});

test('a code page and UTF-16 keep their letters', () => {
  const text = 'Süd1;15.2.2011;Mast geändert\n';
  for (const content of [Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    expect(read(content).entries).toMatchObject([{ station: 'Süd1', what: 'mast geändert' }]);
  }
});

test('day and month are settled by another row, or by the option', () => {
  expect(() => read('TST1 3/4/2011 antenna')).toThrow(/line 1: day and month cannot be told apart.*--date-order/);
  expect(read('TST1 3/4/2011 antenna', { dateOrder: 'dmy' }).entries[0].atMs).toBe(Date.UTC(2011, 3, 3, 12));
  expect(read('TST1 3/4/2011 antenna\nTST1 3/14/2011').entries[0].atMs).toBe(Date.UTC(2011, 2, 4, 12));
});

test.each([
  ['TST1 2011-02-15\nTST1 2011-02-30 in place of that of 2009-04-15', /line 2: the epoch "2011-02-30" is not a valid/],
  ['TST1 2011-02-15 25:00 antenna', /line 1: the epoch "2011-02-15 25:00" is not a valid/],
  ['TST1 2011-02-15\nTST1 antenna', /line 2: the row has no date/],
  ['station,date\nTST1,', /line 2: the row has no date/],
  ['station,date\nTST1,2011-02-15,antenna', /line 2: the row has 3 fields under 2 labels/],
  ['station,date\n', /line 1: no rows follow/],
  ['tree cut 2011-02-15', /"tree cut" may be a station or a description/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  'date,north,east,up,comment\n2020-01-01,1,2,3,new antenna',
  'date,value\n2020-01-01,1.5\n2020-01-02,2',
  'date,a,b,quality\n2020-01-01,1,2,final',
  '2020-01-01,1,2,3',
  '2020-01-01;1,5;2,5;3,5;rapid',
  'TST1 2020-01-01 1.5 2.5 3.5 antenna',
  '58849.5 -0.002',
  '-0.002 58849.5',
  'Some prose\nwith no date at all',
])('%j is no history', (text) => {
  expect(() => read(text)).toThrow(UnknownHistory);
});

const pad = (number) => String(number).padStart(2, '0');
const SPELLINGS = [
  (y, m, d) => `${y}-${pad(m)}-${pad(d)}`,
  (y, m, d) => `${d}. ${m}. ${y}`,
  (y, m, d) => `${d}/${m}/${y}`,
  (y, m, d) => `${y}${pad(m)}${pad(d)}`,
  (y, m, d) => String(Date.UTC(y, m - 1, d) / 86_400_000 + 40_587),
];
const tables = fc.record({
  rows: fc.array(
    fc.record({
      station: fc.stringMatching(/^T[A-Z\d]\d\d$/),
      date: fc.tuple(
        ...[
          [1995, 2030],
          [1, 12],
          [1, 28],
        ].map(([min, max]) => fc.integer({ min, max })),
      ),
      description: fc.constantFrom('new antenna', 'tree cut', 'pillar 2 rebuilt'),
    }),
    { minLength: 1, maxLength: 6 },
  ),
  labels: fc.option(fc.shuffledSubarray(['station', 'date', 'description'], { minLength: 3 })),
  separator: fc.constantFrom(',', ';', '\t', ' ', ' | '),
  spell: fc.constantFrom(...SPELLINGS),
});

function textOf({ rows, labels, separator, spell }) {
  const order = labels ?? ['station', 'date', 'description'];
  const cells = rows.map((row) => order.map((label) => (label === 'date' ? spell(...row.date) : row[label])));
  return [...(labels ? [labels] : []), ...cells].map((row) => `${row.join(separator)}\n`).join('');
}

test('any order of columns, separator and spelling of dates reads back', () => {
  fc.assert(
    fc.property(tables, (table) => {
      const expected = table.rows
        .map(({ station, date: [y, m, d], description }) => ({
          station,
          atMs: Date.UTC(y, m - 1, d, 12),
          what: description,
        }))
        .sort((a, b) => a.atMs - b.atMs);
      expect(read(textOf(table), { dateOrder: 'dmy' })).toMatchObject({ entries: expected, warnings: [] });
    }),
    { numRuns: 400 },
  );
});

test('a garbled table is refused by its line, warns, or keeps every row', () => {
  fc.assert(
    fc.property(tables, fc.nat(), fc.constantFrom(...'x7?ß"-. ,;'), (table, place, character) => {
      const text = textOf(table);
      const at = place % text.length;
      fc.pre(text[at] !== '\n');
      try {
        const { entries, warnings } = read(text.slice(0, at) + character + text.slice(at + 1), { dateOrder: 'dmy' });
        if (warnings.length === 0) expect(entries).toHaveLength(table.rows.length);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/made-up.txt, line \d+: \S/);
      }
    }),
    { numRuns: 600 },
  );
});
