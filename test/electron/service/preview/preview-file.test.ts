import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flagsOf } from '../../../../electron/service/preview/flags';
import { previewFile } from '../../../../electron/service/preview/preview-file';
import { GAGE_CSV } from '../../../support/fixtures';
import { needsSamples } from '../../../support/needs';
import { sample } from '../../../support/paths';
import { rowsXml, workbookOf } from '../../../support/workbook';

const lookAt = (source, read = {}, isCorrected = false, station = undefined) =>
  previewFile({ source, read, isCorrected, detail: { station } }).preview;
const preview = (text, ...more) => lookAt({ name: 'made/up.txt', content: new Uint8Array(Buffer.from(text)) }, ...more);
const namesOf = ({ columns }) => columns.map(({ name }) => name).join();
const firstOf = ({ understood }) => understood.shown.earliest[0];
const rowsOf = (row) => [1, 2, 3, 4].map(row).join('\n');

test('a recognised file shows its format, columns, rows and epochs, and needs no flag', () => {
  const shown = preview(gzipSync(GAGE_CSV));
  expect(shown).toMatchObject({ kind: 'series', proposal: null, fault: null, flags: '' });
  expect(shown.columns.slice(0, 2)).toEqual([
    { label: 'Date', name: 'epoch' },
    { label: 'North (mm)', name: 'north' },
  ]);
  expect(shown.rows[1].slice(0, 4)).toEqual(['2020-01-03', '1.25', '-0.50', '-8.00']);
  expect(shown.understood.layout).toMatchObject({ unit: 'mm', timeScale: 'utc' });
  expect(shown.understood.stations).toMatchObject([{ id: 'TST1', epochs: 2, lastMs: Date.UTC(2020, 0, 3, 12) }]);
  expect(shown.understood.shown.plot.componentsMm.map(([, second]) => second)).toEqual([1.25, -0.5, -8]);
  expect(firstOf(shown).sigmasMm).toEqual([2, 1.5, 7]);
});

test('a correction overrules the unit of a format, and an option for all files does not', () => {
  const corrected = preview(GAGE_CSV, { unit: 'cm' }, true);
  expect(corrected.understood.shown.earliest[1].positionMm).toEqual([12.5, -5, -80]);
  expect(corrected.flags).toBe('--format table --columns epoch,north,east,up,snorth,seast,sup,- --unit cm');
  const general = preview(GAGE_CSV, { unit: 'cm', columns: ['epoch', 'up'] });
  expect(general.understood.shown.plot.componentsMm[0][1]).toBe(1.25);
  expect(general.read).toEqual({});
});

test('GPS time is 18 s ahead in 2020', () => {
  const shown = preview('epoch,north,east,up\n2020-01-01T00:00:30Z,1,2,3\n', { timeScale: 'gps' }, true);
  expect(firstOf(shown).epochMs).toBe(Date.UTC(2020, 0, 1, 0, 0, 12));
});

test('any station of a file can be shown, and a lacking component is null', () => {
  const shown = preview('station,epoch,north,east\nA,2020-01-01,1,2\nB,2020-01-01,3,4\n', {}, false, 'B');
  expect(shown.understood.stations.map(({ id }) => id)).toEqual(['A', 'B']);
  expect(firstOf(shown)).toMatchObject({ positionMm: [3, 4, null], sigmasMm: [null, null, null] });
});

test('a date that blanks cut into words stands in one column', () => {
  const { rows } = preview('date north east up\n21. 3. 2023 1.5 2.5 3.5\n22. 3. 2023 1.5 2.5 3.5\n');
  expect(rows[0]).toEqual(['21. 3. 2023', '1.5', '2.5', '3.5']);
});

test('a fault comes with its line, and the rows are still shown', () => {
  const shown = preview('epoch,north,east,up\r\n2020-01-01,1,2,3\r\n\r\n2020-01-02,1,x2,3\r\n');
  expect(shown).toMatchObject({ kind: 'faulty', proposal: null, understood: null });
  expect(shown.fault).toEqual({ message: 'line 4: east is not a number: "x2"', lineText: '2020-01-02,1,x2,3' });
  expect(namesOf(shown)).toBe('epoch,north,east,up');
  expect(shown.rows[0]).toEqual(['2020-01-01', '1', '2', '3']);
});

test.each([
  ['', {}, /empty/],
  ['\0\x01\x02', {}, /binary/],
  ['Dear colleague,\nthe data follow.', {}, /unknown format/],
  ['Dear colleague,\nthe data follow.', { format: 'table' }, /needs --columns/],
  ['20200101 1.5 2.5 3.5', { format: 'table', columns: ['north', 'north', 'up', '-'] }, /both mean north/],
  [GAGE_CSV, { format: 'none' }, /no format "none"/],
])('%j under %j is refused with its cause', (text, read, cause) => {
  expect(preview(text, read, true)).toMatchObject({ fault: { message: expect.stringMatching(cause) }, proposal: null });
});

test('a workbook with two tables offers its sheets', () => {
  const sheet = (site) =>
    rowsXml([
      ['Site', 'Date', 'North [mm]', 'East [mm]'],
      [site, '2020-01-01', 1, 2],
    ]);
  const workbook = workbookOf({ One: sheet('AAAA'), Two: sheet('BBBB') });
  expect(preview(workbook)).toMatchObject({ kind: 'unsettled', sheets: ['One', 'Two'] });
  expect(preview(workbook, { sheet: 'Two' }, true).understood.shown.id).toBe('BBBB');
});

test('any table is either understood or has a fault, and can be sent as JSON', () => {
  const word = fc.constantFrom('2020', '20200101', '3/4/2020', '12:00', '1', '-0.5', '1,5', 'NaN', 'up', '"', '#', '');
  const table = fc.array(fc.array(word, { maxLength: 8 }), { maxLength: 5 });
  fc.assert(
    fc.property(table, fc.constantFrom(' ', ',', ';', '\t'), (rows, separator) => {
      const shown = preview([...rows, ...rows].map((row) => row.join(separator)).join('\n'));
      if (shown.kind !== 'history') expect(shown.understood === null).toBe(shown.fault !== null);
      expect(JSON.parse(JSON.stringify(shown))).toEqual(shown);
    }),
    { numRuns: 500 },
  );
});

describe('a proposal', () => {
  test.each([
    ['epoch,north,east,up,snorth,seast,sup', 'mm', (n) => `2020010${n} ${n}.5 -${n}.1 3.${n} 1.1 1.2 3.3`],
    ['epoch,north,snorth,east,seast,up,sup', 'mm', (n) => `2020010${n} ${n}.5 1.1 -${n}.1 1.2 -3.${n} 3.3`],
    ['station,epoch,time,north,east,up,-', 'm', (n) => `ab1,2020-01-01,00:0${n}:00,0.00${n},0.01${n},-0.0${n},7`],
    ['mjd,-,north,east', 'cm', (n) => `5884${n}.5;2020.00${n};${n},5;-${n},1`],
    ['year,doy,x,y,z,sx,sy,sz', 'm', (n) => `2020 ${n} 4027881.33${n} 306998.80${n} 4919499.05${n} .003 .001 .004`],
    [
      'week,sow,latitude,longitude,height',
      'm',
      (n) => `2086 ${259_200 + 30 * n} 48.1500000${n} 17.1100000${n} 200.0${n}`,
    ],
    ['week,dow,north,east,up', 'mm', (n) => `2200 ${n} ${n}.5 -${n}.1 3.${n}`],
    ['day,month,year,north,east,up', 'mm', (n) => `2${n} 3 2023 ${n}.5 -${n}.1 3.${n}`],
  ])('names %s', (columns, unit, row) => {
    // Centimetres are never proposed, so there they are given.
    const shown = preview(rowsOf(row), unit === 'cm' ? { unit } : {});
    expect(namesOf(shown)).toBe(columns);
    expect(shown).toMatchObject({ kind: 'unsettled', fault: null, understood: { layout: { unit } } });
    expect(shown.read.columns).toBeUndefined();
  });

  test.each([
    ['mdy', (n) => `03/0${n}/2023,1,2,${n}`],
    ['dmy', (n) => `0${n}/03/2023,1,2,${n}`],
  ])('takes the order %s, which makes the dates daily', (dateOrder, row) => {
    const shown = preview(`date,north [mm],east [mm],up [mm]\n${rowsOf(row)}`);
    expect(shown.proposal.read).toEqual({ dateOrder });
    expect(shown.understood.shown).toMatchObject({
      firstMs: Date.UTC(2023, 2, 1, 12),
      lastMs: Date.UTC(2023, 2, 4, 12),
    });
  });

  test('keeps the labels of a heading that says too little', () => {
    const shown = preview(`deň;sever;východ;výška\n${rowsOf((n) => `2020-01-0${n};${n},5;-${n},1;3,${n}`)}`);
    expect(shown.columns[2]).toEqual({ label: 'východ', name: 'east' });
  });
});

describe('of the unlabelled samples', () => {
  needsSamples();
  // Epochs and first days as the samples' own table lists them.
  test.each([
    ['gage-norcal-oregon/P157.gz', 'epoch,north,east,up,snorth,seast,sup', 'mm', 5385, '2006-05-11'],
    ['formats/IQQE.txt.gz', 'year,month,day,north,east,up', 'm', 4268, '2002-09-09'],
    ['formats/BANC.txt', 'epoch,longitude,latitude,height', 'm', 358, '2016-11-01'],
  ])('%s is proposed as %s in %s', (path, columns, unit, epochs, first) => {
    const shown = lookAt({ name: sample(path) });
    expect([shown.kind, namesOf(shown), shown.understood.layout.unit]).toEqual(['unsettled', columns, unit]);
    expect(shown.understood.shown).toMatchObject({ epochs, firstMs: Date.parse(`${first}T12:00Z`) });
  });
});

describe('a named sample read as a plain table', () => {
  needsSamples();
  test.each(['europe/ONSA.series', 'formats/madocalib_MIZU_20250401-0000.pppar.pos'])('%s keeps its epochs', (path) => {
    const source = { name: sample(path) };
    const { asTable, shown } = lookAt(source).understood;
    expect(lookAt(source, asTable, true).understood.shown.plot).toEqual(shown.plot);
  });
});

test('flags are quoted for a shell', () => {
  expect(flagsOf({ sheet: "Jan's $HOME", columns: ['-', 'epoch', 'up'], years: 'julian' })).toBe(
    "--sheet 'Jan'\\''s $HOME' --columns=-,epoch,up --years julian",
  );
});
