import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../shared/errors';
import { NO_STA_ENTRIES, staText } from '../../../../shared/formats/bernese/sta';
import { isCatalogue } from '../../../../shared/formats/history/registry';
import { TextFile } from '../../../../shared/formats/text/text-file';
import { historyEntrySchema } from '../../../../shared/history/entry';
import { CATALOGUES, read, siteLog, told, when } from './made-up';

describe('a site log', () => {
  const second = (lines) => read(siteLog([{}, { 'Date Installed': '2005-05-05', ...lines }]));

  test.each([
    [{ 'Marker->ARP Up Ecc. (m)': '0.1 m' }, 'antenna: antenna height changed, 0.0500 m > 0.1000 m'],
    [{ 'Marker->ARP North Ecc(m)': '-0,002' }, 'antenna: north eccentricity changed, 0.0000 m > -0.0020 m'],
    [{ 'Alignment from True N': '+180' }, 'antenna: antenna alignment changed, 0° > 180°'],
    [{ 'Antenna Type': 'TRM29659.00', 'Antenna Radome Type': 'SCIS' }, 'antenna: radome changed, NONE > SCIS'],
    [{ 'Serial Number': '220', 'Marker->ARP North Ecc(m)': '-0.0000' }, 'equipment: new antenna entry in the log'],
    [{ 'Serial Number': '(A*)', 'Antenna Type': 'trm29659.00 none' }, 'equipment: new antenna entry in the log'],
  ])('with %j', (lines, change) => {
    expect(second(lines).entries.map(told)).toEqual([`TST1 2005-05-05 ${change}`]);
  });

  test.each([
    ['2005-05-05Thh:mmZ', '2005-05-05'],
    ['2005-05-05Z', '2005-05-05'],
    ['(2005-05-05T07:30Z)', '2005-05-05T07:30'],
    ['05-MAY-2005 07:30 UT', '2005-05-05T07:30'],
  ])('dated %s', (date, expected) => {
    const { entries, warnings } = second({ 'Date Installed': date });
    expect([entries.map(when), warnings]).toEqual([[expected], []]);
  });

  test('falls back on the removal for a faulty date, and says so', () => {
    const { entries, warnings } = read(siteLog([{ 'Date Removed': '2005-05-04' }, { 'Date Installed': '2005-15-05' }]));
    expect(entries.map(when)).toEqual(['2005-05-04']);
    expect(warnings[0]).toMatch(/made-up.txt, line 18: section 4.2 has "2005-15-05", which is no date/);
  });

  test('names an earthquake among its episodic effects', () => {
    const log = siteLog([{}], '10.1 Date : 2010-02-27/CCYY-MM-DD\n     Event : Earthquake Mw 8.8\n  : offshore');
    expect(read(log).entries).toMatchObject([{ kind: 'earthquake', magnitude: 8.8, note: 'offshore' }]);
  });

  test('warns of an entry that lost its number, and refuses a second log', () => {
    const log = CATALOGUES['IGS site log'];
    expect(read(log.replace('4.2', '   ')).warnings).toEqual([expect.stringMatching(/line 18: .* lost its number/)]);
    expect(() => read(log + log)).toThrow('a second site log begins');
  });
});

test('a renaming in a STA splits the series', () => {
  const renaming = (name, fromMs) => ({ name, flag: '001', fromMs, toMs: null, oldName: 'TST1*', remark: '' });
  const renamings = [renaming('TST1 10001M001', null), renaming('TST1 10001M001B', Date.UTC(2010, 0, 2))];
  const sta = staText({ ...NO_STA_ENTRIES, title: 'Made up', createdMs: 0, form: 'short', renamings });
  expect(read(sta).entries.map(told)).toEqual([
    'TST1 10001M001B 2010-01-02T00:00 offset: station renamed, TST1 10001M001 > TST1 10001M001B',
  ]);
});

test('a break of the velocity alone is no step', () => {
  expect(read(CATALOGUES.SINEX).entries.map(told)).toEqual([
    'TST1 2008-02-01T12:00 antenna: antenna changed',
    'TST1 2011-03-11T05:46 earthquake: earthquake',
  ]);
});

test('a faulty row is named and left out, and the rest is kept', () => {
  const { entries, warnings } = read(CATALOGUES['NGL steps'].replace('99DEC31', '99DEC32'));
  expect(entries).toHaveLength(3);
  expect(warnings).toEqual([expect.stringMatching(/made-up.txt, line 1: "TST1 {2}99DEC32.* left out/)]);
  const { warnings: clash } = read(CATALOGUES['SPOTGINS events'].replace('51545', '51546'));
  expect(clash).toEqual([expect.stringContaining('line 3: MJD 51546.2500 is not the time 200001020600')]);
});

describe.each(Object.entries(CATALOGUES))('%s', (format, text) => {
  const clean = read(text);

  /** Null for a refusal, which must name the file. */
  function attempt(damaged) {
    try {
      const history = read(damaged);
      for (const entry of history.entries) historyEntrySchema.parse(entry);
      expect(JSON.stringify(history.entries)).not.toMatch(/\\u00[01]|undefined|NaN/);
      return history;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^logs\/made-up.txt(, line \d+)?: \S/);
      return null;
    }
  }

  test('is a catalogue, however it was saved', () => {
    expect(clean).toMatchObject({ format, warnings: [] });
    expect(isCatalogue(new TextFile('a', Buffer.from(text)))).toBe(true);
    expect(read(Buffer.from(`\ufeff${text.replaceAll('\n', '  \r\n\r\n')}`, 'utf16le'))).toEqual(clean);
  });

  test('cut anywhere, it is refused, warns, or has whole rows', () => {
    for (let length = 0; length < text.length; length++) {
      const history = attempt(text.slice(0, length));
      if (!history || history.warnings.length > 0) continue;
      // A list of rows has no mark at its end, so a cut between two of them cannot show.
      const isBetweenRows =
        /\n *$/.test(text.slice(0, length + 1)) || text[length - 1] === '\n' || text[length - 2] === '\n';
      const expected = isBetweenRows && !/log|SINEX/.test(format) ? history.entries.length : clean.entries.length;
      expect(history.entries, text.slice(0, length)).toHaveLength(expected);
      expect(clean.entries).toEqual(expect.arrayContaining(history.entries));
    }
  });

  test('garbled, it never crashes, and loses no entry in silence', () => {
    const garbage = fc.string({ unit: fc.constantFrom(...'x7?ß\x1b|'), minLength: 1, maxLength: 2 });
    fc.assert(
      fc.property(fc.nat(text.length - 1), garbage, (at, chars) => {
        const history = attempt(text.slice(0, at) + chars + text.slice(at + chars.length));
        // Two lines that have become one may pass for one with a long comment.
        if (!history || history.warnings.length > 0 || text.slice(at, at + chars.length).includes('\n')) return;
        expect(history.entries.length).toBeGreaterThanOrEqual(clean.entries.length);
      }),
      { numRuns: 600 },
    );
  });
});
