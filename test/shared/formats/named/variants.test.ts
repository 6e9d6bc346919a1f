import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../../../shared/errors';
import { FORMAT_CHOICES } from '../../../../shared/formats/registry';
import { MINUTE_MS } from '../../../../shared/geodesy/time';
import { positionAt } from '../../../../shared/series/series';
import { NAMED_FIXTURES } from '../../../support/named-fixtures';
import { expectWithin } from '../../../support/numbers';
import { dayIso, readText } from '../../../support/series';

const { pos, neu, mom, jpl } = NAMED_FIXTURES;
const WITHOUT_SIGMAS = ['mom', 'tenu', 'col', 'geonet', 'kin', 'japan'];
const CORRELATED = ['pos', 'tenv', 'jpl', 'spotgins', 'tms', 'rtklib', 'igs'];
const FRAMED = ['pos', 'neu', 'spotgins', 'geonet', 'tms', 'geocsv', 'csrs', 'kin'];
const read = (text, options = {}, name = 'test') => readText(text, options, name);
const lastOf = ({ network: [series] }) => positionAt(series, series.epochsMs.length - 1);
const later = (text) => text.replace(/2020(?=[-/. ]?0)/g, '2021').replaceAll('588', '598');

describe.each(Object.entries(NAMED_FIXTURES))('%s', (id, text) => {
  test('is known by its content, under no extension or a wrong one', () => {
    for (const file of [
      read(text),
      read(text, {}, 'test.pos'),
      read(text.replaceAll('\n', '\r\n'), { format: id }, 'test.neu'),
    ]) {
      const [series] = file.network;
      expect([file.formatId, series.station, series.referenceFrame]).toEqual([
        id,
        'TEST',
        FRAMED.includes(id) ? 'IGS14' : null,
      ]);
      expectWithin(
        series.epochsMs,
        [0, 1, 2].map(dayIso).map(Date.parse),
        ['neu', 'tenu', 'col'].includes(id) ? 5 * MINUTE_MS : 0,
      );
      expectWithin(lastOf(file).filter(Number.isFinite), id === 'mom' ? [2] : [2, 4, 6], 0.01);
      expect(file.layout.columns).toHaveLength(id === 'cts' ? 16 : file.rows[0].length);
      if (WITHOUT_SIGMAS.includes(id)) expect(series.covariancesMm2).toBeNull();
      // Correlations of 0.1 north-east, 0.3 north-up and 0.2 east-up.
      else
        expectWithin(
          series.covariancesMm2.slice(-6),
          [1, 4, 9, ...(CORRELATED.includes(id) ? [0.2, 0.9, 1.2] : [0, 0, 0])],
          0.01,
        );
    }
  });

  test('cut or garbled, gives a sound series or an error that names the file', () => {
    const bytes = fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode(' ,;"\t\n-+.e#%*:09')));
    const damage = fc.array(fc.tuple(fc.nat(text.length - 1), bytes), { maxLength: 4 });
    const isSound = ({ epochsMs, positionsMm, covariancesMm2, originMetres, history = [] }) =>
      epochsMs.every((epochMs, row) => epochMs > (epochsMs[row - 1] ?? -Infinity)) &&
      [...(originMetres ?? []), ...history.map(({ atMs }) => atMs)].every(Number.isFinite) &&
      positionsMm.every(
        (valueMm, at) =>
          Number.isNaN(valueMm) ||
          (Number.isFinite(valueMm) && (covariancesMm2?.[at + 3 * Math.floor(at / 3)] ?? 1) > 0),
      );
    fc.assert(
      fc.property(damage, fc.nat(2 * text.length), (changes, length) => {
        const content = new TextEncoder().encode(text);
        for (const [at, byte] of changes) content[at] = byte;
        try {
          return read(content.subarray(0, length)).network.every(isSound);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          return /^test(, line \d+)?: \S/.test(error.message);
        }
      }),
      { numRuns: 120 },
    );
  });

  test('cut in the middle of its last row, is refused or flagged', () => {
    const lines = text.trimEnd().split('\n');
    const last = lines.findLastIndex((line) => /\d/.test(line));
    const cut = [...lines.slice(0, last), lines[last].slice(0, lines[last].length / 2)].join('\n');
    const expected = read(text).warnings.length;
    const outcome = () => {
      if (read(cut).warnings.length > expected) throw new InputError('test', last + 1, 'flagged');
    };
    expect(outcome).toThrow(`test, line ${last + 1}: `);
  });
});

test('no two formats share an id', () => {
  expect(new Set(FORMAT_CHOICES.map(({ id }) => id)).size).toBe(FORMAT_CHOICES.length);
});

describe('pasted files', () => {
  test.each(['pos', 'neu', 'spotgins', 'geonet', 'tms', 'csrs'])(
    'of %s change the frame where the second begins',
    (id) => {
      const text = NAMED_FIXTURES[id];
      const [series] = read(text + later(text).replaceAll('IGS14', 'IGS20')).network;
      expect(series).toMatchObject({
        referenceFrame: 'IGS20',
        processingChanges: [{ epochMs: series.epochsMs[3], cause: 'frame: IGS14 → IGS20' }],
      });
      expect(series.epochsMs).toHaveLength(6);
    },
  );

  test('count from the first origin, and keep their stations apart', () => {
    expectWithin(lastOf(read(neu + later(neu).replace('# Z : 0', '# Z : 0.1'))), [102, 4, 6], 1e-3);
    const { network } = read(pos + pos.replace('TEST', 'NEXT'));
    expect(network.map(({ station, epochsMs }) => [station, epochsMs.length])).toEqual([
      ['TEST', 3],
      ['NEXT', 3],
    ]);
  });

  test('in another order are refused', () => {
    expect(() => read(neu + later(neu).replace(': NEU', ': ENU'))).toThrow('line 11: this header gives other columns');
  });
});

describe('a file that states no order or unit', () => {
  const bare = neu.replace(/^#.*\n/gm, '');

  test('is read by its extension, with a warning, or asks', () => {
    expect(read(bare, {}, 'test.neu').warnings).toContainEqual(
      expect.stringContaining('as neu (north, east, up in m)'),
    );
    expect(() => read(bare)).toThrow(/--columns.*--unit/);
  });

  test('is corrected by --columns and --unit, unless those fit another table', () => {
    const columns = ['year', 'east', 'north', 'up', '-', '-', '-'];
    const corrected = read(bare, { columns, unit: 'cm', years: 'julian' }, 'test.neu');
    expectWithin(lastOf(corrected), [0.04, 0.02, 0.06], 1e-9);
    expect(corrected.warnings).toEqual([]);
    expectWithin(lastOf(read(jpl, { columns, unit: 'cm' })), [2, 4, 6], 1e-9);
    expect(lastOf(read(mom, { columns: ['mjd', 'up', '-'], unit: 'mm' }))[2]).toBe(0.002);
  });

  test('is in mm if its numbers are too large for metres', () => {
    const sopac =
      '2020.0014 2020 1 1.0 2.0 3.0 1.5 1.5 4.0 0.1 0.2 0.3\n2020.0041 2020 2 2.0 4.0 6.0 1.5 1.5 4.0 0.1 0.2 0.3\n';
    expect(lastOf(read(sopac))).toEqual([2, 4, 6]);
    expect(read('58849.5 1.0\n58850.5 3.5\n', {}, 'abcd_2.mom').network).toMatchObject([
      { station: 'ABCD', positionsMm: Float64Array.of(Number.NaN, Number.NaN, 1, Number.NaN, Number.NaN, 3.5) },
    ]);
  });

  test('yields to a heading, even below a long header', () => {
    const headed = `${'# a remark\n'.repeat(20)}# Year DE(mm) DN(mm) DU(mm) SDE(mm) SDN(mm) SDU(mm)\n${bare}`;
    expectWithin(lastOf(read(headed, {}, 'test.neu')), [0.004, 0.002, 0.006], 1e-9);
    expect(read('# offset 2020.5 7\n'.repeat(300) + bare).formatId).toBe('neu');
  });
});

test('--time-scale and --years overrule a format', () => {
  const firstMs = (text, options) => read(text, options).network[0].epochsMs[0] - Date.parse(dayIso(0));
  for (const id of ['csrs', 'kin', 'kenv']) expect(firstMs(NAMED_FIXTURES[id], { timeScale: 'utc' })).toBe(18_000);
  expect(firstMs(pos, { timeScale: 'gps' })).toBe(-18_000);
  expect(firstMs(neu, { years: 'calendar' })).toBe(-720 * MINUTE_MS);
});

test('--columns that fit make a plain table of a mom, which keeps the name of its file', () => {
  const mom = '# sampling period 1.0\n58849.5 1.0\n58850.5 2.0\n';
  const read = (options) => readText(mom, options, 'ABCD_0.mom').network[0];
  const columns = ['mjd', 'up'];
  expect(read({ columns, unit: 'mm' }).station).toBe('ABCD_0');
  expect(read({ columns, unit: 'mm', format: 'mom' }).station).toBe('ABCD');
  expect(read({ columns: ['mjd', 'up', 'sup'], unit: 'm' }).station).toBe('ABCD');
});
