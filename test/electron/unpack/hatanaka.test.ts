import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  compactLines,
  compactOpening,
  epochLines,
  eventLines,
  headerLines,
  record,
  textOfLines,
  typeRecords,
} from '../../support/observation-text';
import { unpacked } from '../../support/unpack';

const HEADERS = { 2: headerLines(2.11, ['C1', 'L1']), 3: headerLines(3.04, ['C1C', 'L1C']) };
const FULL = { 2: '&20  1  1  0  0  0.0000000  0  1G01', 3: '> 2020 01 01 00 00  0.0000000  0  1      G01' };
const compact = (version, body) => textOfLines([...compactOpening(version), ...HEADERS[version], ...body]);
/** The lines after the header. The body starts at line 6 of the packed file. */
const decode = async (version, body) => (await unpacked(compact(version, body))).split('\n').slice(3, -1);
const values = (lines) => lines.filter((line) => line.startsWith('G'));

test('an arc of order 3 rises through the orders', async () => {
  // By hand: differences 10, 12, 15, 18; second differences 2, 3, 3.
  const body = ['3&1000', '10', '2', '1', '0'].flatMap((field, index) => [
    index ? `${' '.repeat(20)}${index}` : FULL[3],
    '',
    field,
  ]);
  const expected = ['1.000', '1.010', '1.022', '1.037', '1.055'].map((value) => `G01${value.padStart(14)}`);
  expect(values(await decode(3, body))).toEqual(expected);
});

test('the flags of a missing value are forgotten in 1.0 and kept in 3.0', async () => {
  const next = (version, second) => `${' '.repeat(version < 3 ? 17 : 20)}${second}`;
  const body = (version) => [
    ...[FULL[version], '', '3&1000 3&-123 1526'],
    ...[next(version, 1), '', ' 0'],
    ...[next(version, 2), '', '3&2000 0   &'],
  ];
  expect((await decode(2, body(2))).filter((_, line) => line % 2 === 1)).toEqual([
    '         1.00015         -.12326',
    '                         -.12326',
    '         2.000           -.123 6',
  ]);
  expect(values(await decode(3, body(3)))).toEqual([
    'G01         1.00015         -.12326',
    'G01              15         -.12326',
    'G01         2.00015         -.123 6',
  ]);
});

test.each([2, 3, 4, 5, 6].flatMap((flag) => [2, 3].map((version) => [flag, version])))(
  'an event with flag %i is copied, in RINEX %i',
  async (flag, version) => {
    const event = eventLines(version, flag, flag === 2 ? [] : [record('& > not a difference', 'COMMENT')]);
    const packed = [event[0].replace(/^ /, '&'), ...event.slice(1)];
    const epoch = [FULL[version], '', '3&1000 3&2000'];
    const once = await decode(version, epoch);
    expect(await decode(version, [...epoch, ...packed, ...epoch, ...packed])).toEqual([
      ...once,
      ...event,
      ...once,
      ...event,
    ]);
  },
);

test.each([
  [2, ['C1', 'L1', 'L2'], ''],
  [3, ['C1C', 'L1C', 'L2W'], 'G01'],
])('an event may change the number of types, in RINEX %i', async (version, types, id) => {
  const [opening, ...records] = eventLines(version, 4, typeRecords(version, types));
  const body = [
    FULL[version],
    '',
    '3&1 3&2',
    opening.replace(/^ /, '&'),
    ...records,
    FULL[version],
    '',
    '3&1 3&2 3&3  7',
  ];
  expect((await decode(version, body)).at(-1)).toBe(`${id}          .001 7          .002            .003`);
});

test('3.0 skips a line that starts with &, and the clock runs on across a full epoch line', async () => {
  const lines = await decode(3, ['&reserved', FULL[3], '2&-1500000000000', '3&1', '&', FULL[3], '500000000001', '3&2']);
  expect(lines).toEqual([
    '> 2020 01 01 00 00  0.0000000  0  1      -1.500000000000',
    'G01          .001',
    '> 2020 01 01 00 00  0.0000000  0  1       -.999999999999',
    'G01          .002',
  ]);
});

test('CR LF, a byte order mark, a DOS end mark and empty last lines change nothing', async () => {
  const text = compact(2, [FULL[2], '', '3&1000 3&2000 1526']);
  const plain = await unpacked(text);
  expect(plain).toContain('1.00015         2.00026\n');
  for (const form of [text.replaceAll('\n', '\r\n'), `\xef\xbb\xbf${text}`, `${text}\x1a`, `${text}\n  \n\n`]) {
    expect(await unpacked(form)).toBe(plain);
  }
  expect(await unpacked(text + text)).toBe(plain + plain);
});

test('an empty epoch line repeats the epoch before', async () => {
  expect(values(await decode(3, [FULL[3], '', '3&1000', '', '', '5']))).toEqual([
    'G01         1.000',
    'G01         1.005',
  ]);
});

const NEXT = `${' '.repeat(20)}1`;
test.each([
  [[FULL[3], '', '1000'], /line 8: .*"G01".*field 1 continues an arc that has not started/],
  [[FULL[3], '', '3&1', FULL[3], '', '1'], /line 11: .*has not started/],
  [[FULL[3], '', '3&1', NEXT, '', '', `${NEXT}.5`, '', '1'], /line 14: .*has not started/],
  [[FULL[3], '', '3&1', `${NEXT.padEnd(43)}2`, '', '3&1', `${NEXT.padEnd(43)}1`, '', '1'], /line 14: .*not started/],
  [[FULL[3], '', '6&1000'], /line 8: .*order is not 0 to 5/],
  [[FULL[3], '', '3&1 3&1x'], /line 8: .*field 2 is not a whole number/],
  [[FULL[3], '', '3&1 3&2 3&3 3&4'], /line 8: .*more fields than its 2 types/],
  [[FULL[3], '', '3&10000000000000'], /line 8: .*too large for RINEX/],
  [[FULL[3], '', '3&-1000000000000'], /line 8: .*too large for RINEX/],
  [[FULL[3], '3&100000000000000', '3&1'], /line 7: the clock offset is too large/],
  [[FULL[3], '3&1 3&2', '3&1'], /line 7: the clock line is garbled/],
  [[FULL[3].replace('G01', 'E01'), '', '3&1'], /line 8: .*"E01".*no observation types/],
  [[FULL[3].replace('1      G01', '2      G01G01'), '', '3&1', '3&1'], /line 9: .*lists it twice/],
  [[FULL[3].replace('01 01', '13 01'), '', '3&1'], /line 6: the epoch line is garbled/],
  [[NEXT, '', '3&1'], /line 6: a full epoch line is due/],
  [[FULL[3], '', '3&1', ...eventLines(3, 5, []), NEXT, '', '1'], /line 10: a full epoch line is due/],
  [[FULL[3], '', '3&1', '3&1'], /line 9: an epoch line is due, not "3&1"/],
  [[FULL[3], ''], /line 7: the Hatanaka data end inside an epoch; the file is cut short/],
  [[FULL[3], '', '1'.repeat(20_000)], /line 8: the line is longer than 10000 bytes/],
])('damage is named with its line: case %#', async (body, message) => {
  await expect(decode(3, body)).rejects.toThrow(message);
});

test('a last line without its end is refused, since a cut number looks whole', async () => {
  await expect(unpacked(compact(3, [FULL[3], '', '3&1000']).slice(0, -2))).rejects.toThrow(/line 8: .*cut short/);
  await expect(unpacked(compact(3, []).slice(0, 30))).rejects.toThrow(/line 1: .*inside the header/);
});

test('an unknown version is refused', async () => {
  await expect(unpacked(compact(3, []).replace('3.0 ', '3.1 '))).rejects.toThrow('line 1: Compact RINEX version "3.1"');
});

test('any values come back as they were packed, at any order', async () => {
  const size = fc.integer({ min: 0, max: 13 }).chain((digits) => fc.integer({ min: 0, max: 10 ** digits - 1 }));
  const value = fc.option(
    fc.oneof(
      size,
      size.map((positive) => -(positive % 1e12)),
    ),
  );
  const ids = fc.constantFrom(...Array.from({ length: 15 }, (_, prn) => `G${String(prn + 1).padStart(2, '0')}`));
  const epoch = fc.dictionary(ids, fc.array(value, { minLength: 7, maxLength: 7 }), { maxKeys: 15, size: 'max' });
  const types = ['C1', 'C2', 'C5', 'L1', 'L2', 'L5', 'S1'];
  const files = [fc.constantFrom(2.11, 3.04, 4), fc.array(epoch, { maxLength: 9 }), fc.integer({ min: 0, max: 5 })];
  await fc.assert(
    fc.asyncProperty(...files, async (version, epochs, order) => {
      const header = headerLines(version, types);
      const packed = textOfLines([...compactOpening(version), ...header, ...compactLines(version, epochs, order)]);
      const plain = epochs.flatMap((satellites, index) => epochLines(version, 30 * index, satellites));
      expect(await unpacked(packed)).toBe(textOfLines([...header, ...plain]));
    }),
  );
});
