import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readInput } from '../../../electron/service/read-input';
import { contentOf, sheetsOf, storedBytesOf } from '../../../electron/service/sources';
import { InputError } from '../../../shared/errors';
import { toIso } from '../../../shared/geodesy/time';
import { folderWith } from '../../support/command';
import { rowsXml, STYLE, styled, withStatedSize, workbookOf } from '../../support/workbook';

const name = 'dam.xlsx';
const read = (content, options = {}) => readInput({ source: { name, content }, options });
const textOf = (content) => new TextDecoder().decode(contentOf({ name, content }));
const series = (northMm, ...more) => rowsXml([['Date', 'North (mm)'], ['2023-03-21', northMm], ...more], 2, 1);
const epochsOf = (cells, options) => {
  const rows = rowsXml([['Date', 'North (mm)'], ...cells.map((cell) => [cell, 1])]);
  return [...read(workbookOf({ Data: rows }, options)).network[0].epochsMs].map(toIso);
};

test('date cells count from 1900 or from 1904', () => {
  // 1998-07-05 is day 35981 of the one system and 34519 of the other.
  expect(epochsOf([styled(STYLE.date, 35981)])).toEqual(['1998-07-05T12:00:00Z']);
  expect(epochsOf([styled(STYLE.date, 34519)], { is1904: true })).toEqual(['1998-07-05T12:00:00Z']);
});

test('midnight is an instant where its format or its column has times of day', () => {
  expect(epochsOf([styled(STYLE.dateAndClock, 35981)])).toEqual(['1998-07-05T00:00:00Z']);
  expect(epochsOf([styled(STYLE.date, 35981), styled(STYLE.date, 35981.0416666667)])).toEqual([
    '1998-07-05T00:00:00Z',
    '1998-07-05T01:00:00Z',
  ]);
});

test('every kind of cell gives its value', () => {
  const cells = [
    { attributes: 't="s"', xml: '<v>1</v>' },
    'A &amp; B\nC',
    null,
    { xml: '<f>A1*2</f><v>1.2500000000000001E-3</v>' },
    { attributes: 't="str"', xml: '<f>T(1)</f><v>text</v>' },
    { attributes: 't="e"', xml: '<v>#N/A</v>' },
    { attributes: 't="d"', xml: '<v>2023-03-21T06:00:00</v>' },
    styled(STYLE.clock, 0.75),
    styled(STYLE.millimetres, 2.5),
  ];
  const strings = ['<t>unused</t>', '<r><t>Ži</t></r><r><t>lina</t></r><rPh><t>guide</t></rPh>'];
  expect(textOf(workbookOf({ Data: rowsXml([cells], 1, 3) }, { strings, level: 0 }))).toBe(
    '\nŽilina\tA & B C\t\t0.00125\ttext\t"#N/A"\t2023-03-21T06:00:00Z\t18:00:00\t2.5\n',
  );
});

describe('of several sheets', () => {
  const northOf = (content, sheet) => read(content, { sheet }).network[0].positionsMm[0];
  const two = workbookOf({ Notes: rowsXml([['Made by hand']]), Left: series(1), Right: series(2) });

  test('the only shown one with a series is read', () => {
    const sheets = { Notes: rowsXml([[1, 2]]), Empty: '', Old: series(1), Data: series(2) };
    expect(northOf(workbookOf(sheets, { hidden: ['Old'] }))).toBe(2);
  });

  test('--sheet chooses by name or number', () => {
    expect(sheetsOf({ name, content: two })).toEqual(['Notes', 'Left', 'Right']);
    expect([northOf(two, 'right'), northOf(two, '2')]).toEqual([2, 1]);
  });

  test('none is guessed', () => {
    expect(() => read(two)).toThrow('dam.xlsx: the workbook has the sheets "Left", "Right"; choose one with --sheet');
    expect(() => northOf(two, 'Up')).toThrow('no sheet "Up"; --sheet takes "Notes", "Left", "Right"');
  });
});

const ofRows = (xml) => workbookOf({ Data: xml });
const wide = Array.from({ length: 30_000 }, () => '<row><c><v>1</v></c><c r="ZZ1"><v>1</v></c></row>').join('');

test.each([
  ['a bad cell', ofRows(series(1, [], ['2023-03-22', 'x'])), 'dam.xlsx, line 6: North (mm) is not a number: "x"'],
  ['a formula that never ran', ofRows(series({ xml: '<f>1+1</f>' })), 'a formula with no saved value'],
  ['another zip', zipSync({ 'a.csv': Uint8Array.of(49) }), 'this is a zip archive, but no .xlsx workbook'],
  ['a cut file', ofRows(series(1)).subarray(0, 600), 'damaged, cut short or encrypted'],
  ['a large sheet', withStatedSize(ofRows(series(1)), 3e8), 'larger than the limit of 200 MB'],
  ['a false size', withStatedSize(ofRows('<row/>'.repeat(1e5)), 100), 'damaged'],
  ['a far row', ofRows('<row r="2000000000"><c><v>1</v></c></row>'), 'the limit is 1048576 rows'],
  ['a far column', ofRows('<row r="9"><c r="XFD9"><v>1</v></c></row>'), 'row 9 has a cell beyond the limit'],
  ['a sparse range', ofRows(wide), 'the limit is 10000000 cells'],
])('%s is refused', (_name, content, message) => expect(() => read(content)).toThrow(message));

test('a garbled workbook gives an error or the same sheet, never other numbers', () => {
  const sound = [0, 1].map((level) => workbookOf({ Data: series(1.5) }, { level }));
  const text = textOf(sound[0]);
  fc.assert(
    fc.property(fc.constantFrom(...sound), fc.integer({ min: 4, max: 4000 }), fc.nat(255), (archive, at, byte) => {
      const garbled = Buffer.from(archive);
      garbled[Math.max(4, at % garbled.length)] = byte;
      let outcome: unknown;
      try {
        outcome = textOf(garbled);
      } catch (error) {
        outcome = error instanceof InputError ? text : error;
      }
      expect(outcome).toBe(text);
    }),
    { numRuns: 500 },
  );
});

test('a large file is refused by its first lines, and a sound start passes', () => {
  const folder = folderWith({ endless: '1'.repeat(20_000), sound: '1 2 3\n'.repeat(2e6) });
  for (const file of ['endless', 'sound']) truncateSync(join(folder, file), 101e6);
  expect(() => storedBytesOf({ name: join(folder, 'endless') })).toThrow('endless, line 1: the line is longer than');
  expect(storedBytesOf({ name: join(folder, 'sound') }).length).toBe(101e6);
});

describe('gzip', () => {
  const unpack = (...members) => contentOf({ name: 'a.gz', content: Buffer.concat(members) });
  const zeros = gzipSync(Buffer.alloc(1e7, '0'));
  /** 2 MB that pack four to one. */
  const digits = gzipSync(
    Buffer.alloc(2e6).map((_, at) => 48 + (Math.abs(Math.sin(at) * 1e6) % 3)),
    { level: 1 },
  );

  test('may pack to any ratio up to 100 MB, and no further', () => {
    expect(unpack(...Array(10).fill(zeros)).length).toBe(1e8);
    expect(() => unpack(...Array(11).fill(zeros))).toThrow('limit of 100 MB for one that packs more tightly');
  });

  test('is refused by its start if it would pass 500 MB, whatever size it states', () => {
    // Were it unpacked, the bytes behind the fourth member would make it a damaged file.
    const rest = Buffer.alloc(300 * digits.length, Uint8Array.of(0x1f, 0x8b, 0, 0));
    expect(() => unpack(digits, digits, digits, digits, rest)).toThrow('larger than the limit of 500 MB');
  });

  test('that is large and cut short is not taken for too large', () => {
    const cut = Buffer.concat([digits, digits, digits, digits]).subarray(0, -1000);
    expect(() => unpack(cut)).toThrow('the file is cut short');
  });
});
