import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../shared/errors';
import { identify } from '../../../shared/rinex/identify';
import { commonObservations, cutSession, readObservations, surveySession } from '../../../shared/rinex/observations';
import { epochLines, eventLines, headerLines, record, textOfLines, typeRecords } from '../../support/observation-text';

const START = Date.UTC(2020, 0, 1);
const at = (seconds) => START + 1000 * seconds;
const TYPES = { 2.11: ['C1', 'L1', 'L2'], 3.04: ['C1C', 'L1C', 'L2W'] };
const SKY = { G01: [1000, 2000, 3000], G32: [4000, 5000, 6000], G07: [7000, 8000, null], R01: [1, 2, 3] };
const readText = (text, name = 'a.rnx') => readObservations(Buffer.from(text, 'latin1'), name);
const header = (version, more = []) =>
  headerLines(version, TYPES[version], [...(version < 3 ? [] : typeRecords(3, ['C1C', 'L1C', 'L2P'], 'R')), ...more]);
const epochs = (version, times, sky = SKY) => times.flatMap((seconds) => epochLines(version, seconds, sky));
const read = (...parts) => readText(textOfLines(parts.flat()));
const every = (step, from, to) => Array.from({ length: (to - from) / step }, (_, index) => from + step * index);
const cutLines = (files, from, to) =>
  Buffer.from(cutSession(files, at(from), at(to)))
    .toString('latin1')
    .split('\n')
    .map((line) => line.trimEnd());
const body = (lines) => lines.slice(lines.indexOf(record('', 'END OF HEADER')) + 1, -1);
const eccentricity = (text) => record(text, 'ANTENNA: DELTA H/E/N');
const time = (text, label) => record(`  2020     1     1${text}`, label);

test.each([
  [textOfLines(header(2.11)), 'observations'],
  [`\xef\xbb\xbf${textOfLines(header(3.04))}`, 'observations'],
  [record('     2.01           GLONASS NAV DATA', 'RINEX VERSION / TYPE'), 'navigation'],
  [record('     2.11           METEOROLOGICAL DATA', 'RINEX VERSION / TYPE'), null],
  [record('     3.00           CLOCK DATA', 'RINEX VERSION / TYPE'), null],
  ['#dP2020  1  1  0  0  0.00000000      96\r\n## 2086', 'orbits'],
  ['VERSION 2\nmade up\n  MJD  Xpole', 'erp'],
  ['\r\n <!DOCTYPE html><title>Login</title>', 'web page'],
  ['<HTML>', 'web page'],
  ['version 2 of the notes', null],
  ['', null],
])('identify: %#', (text, kind) => {
  expect(identify(Buffer.from(text, 'latin1'))).toBe(kind);
});

describe.each([2.11, 3.04])('RINEX %f', (version) => {
  const text = textOfLines([...header(version), ...epochs(version, [0, 30, 60])]);

  test('the index gives times, places and the GPS satellites with two phases', () => {
    const file = readText(text);
    expect(file.cutShort).toBeNull();
    expect(file.epochs.map(({ timeMs }) => timeMs)).toEqual([at(0), at(30), at(60)]);
    expect(file.epochs[1]).toMatchObject({ satellites: 4, usableSatellites: 2, usableSet: 1 | (1 << 31) });
    expect(text.slice(file.epochs[1].start, file.epochs[1].end)).toBe(textOfLines(epochs(version, [30])));
  });

  test('a file as an editor or a transfer leaves it gives the same session', () => {
    const forms = [
      ...['\r\n', '\r', '\r\r\n', '   \n'].map((end) => text.replaceAll('\n', end)),
      ...[`\xef\xbb\xbf${text}`, `${text}\n\n`, `${text}\x1a`, text + '\0'.repeat(20_000), text.trimEnd(), text + text],
    ];
    for (const file of forms.map((form) => readText(form))) {
      expect(file.cutShort).toBeNull();
      expect(cutLines([file], 0, 90)).toEqual(cutLines([readText(text)], 0, 90));
    }
  });

  test('a cut anywhere in the last epoch is told, and the epochs before are kept', () => {
    for (let length = readText(text).epochs[2].start + 2; length < text.length - 1; length++) {
      const file = readText(text.slice(0, length));
      expect(file.cutShort).toMatch(/^the file ends inside (an epoch|a line), at line \d+$/);
      expect(file.epochs).toHaveLength(2);
    }
    expect(() => readText(text.slice(0, 100))).toThrow('a.rnx, line 2: the file ends inside its header');
  });

  test('events are no epochs, and are left out of a cut', () => {
    const events = [2, 3, 4, 5].flatMap((flag) => eventLines(version, flag, flag % 2 ? [] : [record('x', 'COMMENT')]));
    const slips = epochLines(version, 30, SKY, 6);
    const file = read(header(version), epochs(version, [0]), events, slips, epochLines(version, 30, SKY, 1), events);
    expect(file.cutShort).toBeNull();
    expect(body(cutLines([file], 0, 60))).toEqual([...epochs(version, [0]), ...epochLines(version, 30, SKY, 1)]);
  });

  test('new equipment holds from its event on, and a session keeps the setup with most epochs', () => {
    const antenna = (type) => record(`12                  ${type}`, 'ANT # / TYPE');
    const file = read(
      header(version, [antenna('OLD             NONE'), eccentricity('        0.1000        0.0200       -0.0030')]),
      epochs(version, every(30, 0, 120)),
      eventLines(version, 4, [
        antenna('NEW             SCIS'),
        eccentricity('        0.2000        0.0000        0.0000'),
      ]),
      epochs(version, every(30, 120, 300)),
    );
    const before = { antenna: 'OLD             NONE', antennaSerial: '12', eccentricityMetres: [-0.003, 0.02, 0.1] };
    const after = { antenna: 'NEW             SCIS', eccentricityMetres: [0, 0, 0.2] };
    expect(file.header.equipment).toMatchObject(before);
    for (const [from, to, equipment, kept, others] of [
      [0, 120, before, 4, 0],
      [0, 150, before, 4, 1],
      [0, 300, after, 6, 4],
      [120, 300, after, 6, 0],
      [600, 900, after, 0, 0],
    ]) {
      expect(surveySession([file], at(from), at(to))).toMatchObject({
        equipment,
        epochs: kept,
        otherSetupEpochs: others,
      });
      const cut = readObservations(cutSession([file], at(from), at(to)), 'cut');
      expect(cut.header.equipment).toMatchObject(equipment);
      expect(cut.epochs).toHaveLength(kept);
    }
  });

  test('types that change are brought under one list', () => {
    const [code, first, second] = TYPES[version];
    const later = version < 3 ? [second, 'S1', 'S2', 'D1', first, code] : [second, 'S1C', 'S2W', 'D1C', first, code];
    const file = read(
      header(version),
      epochs(version, [0], { G01: [1, 2, 3] }),
      eventLines(version, 4, typeRecords(version, later)),
      epochs(version, [30], { G01: [30, 40, 50, 60, 20, 10] }),
    );
    expect(file.epochs.map(({ usableSatellites }) => usableSatellites)).toEqual([1, 1]);
    const lines = cutLines([file], 0, 60);
    expect(lines).toContain(typeRecords(version, [code, first, second, ...later.slice(1, 4)])[0]);
    const observations = (all) => all.filter((line) => !/20 [ 0]1 [ 0]1/.test(line));
    expect(observations(body(lines))).toEqual(
      observations([
        ...epochs(version, [0], { G01: [1, 2, 3, null, null, null] }),
        ...epochs(version, [30], { G01: [10, 20, 30, 40, 50, 60] }),
      ]),
    );
  });

  test.each([
    ['GLO', 18],
    ['BDT', 14],
    ['GAL', 0],
  ])('%s time is brought to the GPS clock, also in a cut', (clock, ahead) => {
    const first = time(`     0     0    0.0000000     ${clock}`, 'TIME OF FIRST OBS');
    const file = read(header(version, [first]), epochs(version, [0, 49.9999996]));
    const cut = cutSession([file], at(0), at(90));
    for (const { epochs } of [file, readObservations(cut, 'cut')]) {
      expect(epochs.map(({ timeMs }) => timeMs)).toEqual([at(ahead), at(50 + ahead)]);
    }
    expect(Buffer.from(cut).toString()).toContain(`${(49 + ahead) % 60}.9999996  0  4`);
  });

  test("garbling ends in an index or in a user's error", () => {
    const changes = fc.array(fc.tuple(fc.nat(text.length - 1), fc.constantFrom(...'\n \0x&>-.09G')), { maxLength: 4 });
    fc.assert(
      fc.property(changes, (changes) => {
        const garbled = [...text];
        for (const [place, character] of changes) garbled[place] = character;
        let file = null;
        try {
          file = readText(garbled.join(''));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        const cut = readObservations(cutSession([file], at(0), at(90)), 'cut');
        expect(cut.epochs).toHaveLength(surveySession([file], at(0), at(90)).epochs);
      }),
      { numRuns: 1000 },
    );
  });
});

test.each([
  '        0.0500        0.0200       -0.0300                  ANTENNA: DELTA H/E/N',
  '        0.0500        0.0200        -0.0300                  ANTENNA: DELTA H/E/N',
  '0.05 0.02 -0.03  ANTENNA: DELTA H/E/N',
])('an eccentricity that was edited out of its columns is put back: %s', (line) => {
  const file = read(header(2.11, [line]), epochs(2.11, [0]));
  expect(cutLines([file], 0, 30)).toContain(eccentricity('        0.0500        0.0200       -0.0300'));
});

test.each([
  [[...header(2.11, [eccentricity('        0,0500        0,0000        0,0000')])], 'line 3: the eccentricity is not'],
  [[header(2.11)[0], header(2.11)[2]], 'line 2: the header lacks its observation types'],
  [
    header(2.11).map((line) => line.replace('     3    C1', '     4    C1')),
    'line 2: 4 observation types are announced',
  ],
  [header(3.04).map((line) => line.replace('3.04', '5.00')), 'line 1: RINEX version "5.00" cannot be read'],
  [header(2.11, [time('     0     0    0.0000000     CET', 'TIME OF FIRST OBS')]), 'line 3: the time system "CET"'],
  [
    [...header(3.04), ...epochs(3.04, [0, 30]).toSpliced(2, 1)],
    'line 9: the epoch of line 5 announces 4 satellites, but has 3',
  ],
  [[...header(2.11), ...epochs(2.11, [0, 30]).toSpliced(2, 1)], 'line 9: an epoch line is due'],
  [
    [...header(2.11), ...epochs(2.11, [0]).map((line) => line.replace('5.000', '5.0x0'))],
    'line 6: "L1" is not a number',
  ],
  [['<html>'], 'line 1: this is not a RINEX observation file; it is a web page'],
])('a fault is named with its line: %#', (lines, message) => {
  expect(() => read(lines)).toThrow(`a.rnx, ${message}`);
});

test.each([
  ['     0    59   30.0000000', false],
  ['     0    59   59.0000000', false],
  ['     1     0    0.0000000', false],
  ['     1     0   30.0000000', true],
])('a file that runs to 00:59:30 and states %s is cut short: %s', (stated, isCut) => {
  const file = read(header(2.11, [time(stated, 'TIME OF LAST OBS')]), epochs(2.11, every(30, 3420, 3600)));
  const cause = 'the file ends at 2020-01-01 00:59:30, but its header says that it runs to 2020-01-01 01:00:30';
  expect(file.cutShort).toBe(isCut ? cause : null);
});

describe('a session', () => {
  const fileOf = (times, version = 2.11, sky = SKY) => read(header(version), epochs(version, times, sky));

  test('has its gaps counted, at the start and end too', () => {
    const file = fileOf([...every(30, 60, 300), ...every(30, 420, 570)]);
    expect(surveySession([file], at(0), at(600))).toMatchObject({
      epochs: 13,
      expectedEpochs: 20,
      intervalSeconds: 30,
      satellites: { usable: 2, all: 4 },
      gaps: { count: 3, longestSeconds: 120 },
    });
    expect(surveySession([file], at(600), at(1200))).toMatchObject({
      epochs: 0,
      gaps: { count: 1, longestSeconds: 600 },
    });
  });

  test('does not take two far epochs for a full hour, nor a wrong INTERVAL for gaps', () => {
    expect(surveySession([fileOf([0, 3570])], at(0), at(3600)).expectedEpochs).toBe(120);
    const thinned = read(header(2.11, [record('     1.000', 'INTERVAL')]), epochs(2.11, every(30, 0, 300)));
    expect(surveySession([thinned], at(0), at(300))).toMatchObject({ expectedEpochs: 10, gaps: { count: 0 } });
  });

  test('takes a tag some milliseconds early for the epoch that was meant', () => {
    const early = fileOf(every(30, 30, 300).map((seconds) => seconds - 0.004));
    const survey = surveySession([early], at(60), at(180));
    expect([...survey.timesMs]).toEqual([at(60), at(90), at(120), at(150)]);
    // By hand: G32 alone is usable at both, at 90, 120 and 150 s.
    const other = fileOf(every(30, 90, 300), 2.11, { G32: [1, 2, 3], G07: [1, 2, 3] });
    expect(commonObservations(survey, surveySession([other], at(60), at(180)))).toBe(3);
  });

  test('is the same from pieces that overlap, in any order', () => {
    const whole = cutLines([fileOf(every(30, 0, 900))], 60, 840);
    const pieces = [
      [0, 300],
      [240, 600],
      [240, 600],
      [570, 900],
    ].map(([from, to]) => fileOf(every(30, from, to)));
    fc.assert(
      fc.property(fc.shuffledSubarray(pieces, { minLength: 4 }), (files) => {
        expect(cutLines(files, 60, 840)).toEqual(whole);
      }),
      { numRuns: 20 },
    );
  });

  test('thins a faster file to the interval of the rest', () => {
    const files = [fileOf(every(1, 0, 60)), fileOf(every(30, 60, 300))];
    expect(surveySession(files, at(0), at(300))).toMatchObject({ epochs: 10, expectedEpochs: 10, gaps: { count: 0 } });
  });

  test('of RINEX 2 and 3 is written in 3, with the phases restarted where they meet', () => {
    const older = read(header(2.11), [
      ` 20  1  1  0  0  0.0000000  0  1  1${'-.000123456'.padStart(45)}`,
      '         1.000           2.00017         3.00046',
    ]);
    const newer = read(headerLines(3.04, ['L2W', 'C1C']), epochs(3.04, [30, 60], { G01: [6000, 4000] }));
    const lines = cutLines([newer, older], 0, 90);
    expect(lines[0]).toMatch(/^ {5}3\.04/);
    expect(lines).toContain(typeRecords(3, ['C1C', 'L1C', 'L2W'])[0]);
    expect(body(lines)).toEqual([
      '> 2020 01 01 00 00  0.0000000  0  1      -0.000123456000',
      'G01         1.000           2.00017         3.000 6',
      '> 2020 01 01 00 00 30.0000000  0  1',
      'G01         4.000                           6.0001',
      '> 2020 01 01 00 01  0.0000000  0  1',
      'G01         4.000                           6.000',
    ]);
  });
});
