import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../shared/errors';
import { parseEpoch, parsePlainIso } from '../../../shared/formats/text/dates';
import { parsePlainNumber, parseTypedNumber } from '../../../shared/formats/text/numbers';
import { csvLines } from '../../../shared/formats/write-csv';
import { GAGE_CSV, TENV3, TXYZ2 } from '../../support/fixtures';
import { expectClose, expectWithin } from '../../support/numbers';
import { readText, whiteSeries } from '../../support/series';

const encode = (text) => new TextEncoder().encode(text);
const write = (series, frame) => [...csvLines([series], frame)].join('');

test('the fast number reader agrees with Number to the last bit, or stands back', () => {
  let read = 0;
  fc.assert(
    fc.property(fc.stringMatching(/^[+-]?\d{0,9}\.?\d{0,9}([eE][+-]?\d{0,2})?[x.]?$/), (text) => {
      const value = parsePlainNumber(encode(text), 0, text.length);
      if (Number.isNaN(value)) return;
      read++;
      expect(value).toBe(Number(text));
    }),
    { numRuns: 5000 },
  );
  expect(read).toBeGreaterThan(1000);
});

test('both readers of ISO times agree with Date', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 4e9 }), (seconds) => {
      const text = new Date(1000 * seconds).toISOString().replace('.000', '');
      expect([parsePlainIso(encode(text), 0, text.length), parseEpoch(text)]).toEqual([1000 * seconds, 1000 * seconds]);
    }),
  );
});

test.each([
  '4033469.25',
  '4033469,25',
  '4,033,469.25',
  '4.033.469,25',
  '4 033 469,25',
  "4'033'469.25",
  '0.403346925D+07',
])('%s is 4033469.25', (text) => expect(parseTypedNumber(text).value).toBe(4033469.25));

test('what is written reads back the same, in both frames and under any station name', () => {
  const names = fc.stringMatching(/^[\w'=+@#"-][\w ,;"'<>žŠ=]{0,8}\w$/);
  fc.assert(
    fc.property(fc.nat(), names, fc.constantFrom('local', 'geocentric'), (seed, station, frame) => {
      const series = { ...whiteSeries(seed, 5), station, originMetres: [4072810, 1258556, 4728707] };
      series.positionsMm.fill(0, 0, 3);
      if (frame === 'geocentric') series.covariancesMm2.set([0.3, -0.5, 1.1], 3);
      const { network, warnings } = readText(write(series, frame));
      expect({ network, warnings }).toMatchObject({ network: [{ station }], warnings: [] });
      expect([...network[0].epochsMs]).toEqual([...series.epochsMs]);
      expectWithin(network[0].positionsMm, series.positionsMm, 1e-4);
      expectClose(network[0].covariancesMm2, series.covariancesMm2, 1e-7);
    }),
  );
});

test('a name that a spreadsheet would run is written as text', () => {
  expect(write({ ...whiteSeries(1, 1), station: '=SUM(A1,"x")' }, 'local')).toContain(`\n"'=SUM(A1,""x"")",`);
});

test('a cut or garbled file gives a sound series or an error with its line, never a crash', () => {
  const files = fc.constantFrom(GAGE_CSV, TENV3, TXYZ2, write(whiteSeries(1, 4), 'local'));
  const bytes = fc.oneof(fc.nat(255), fc.constantFrom(...encode(' ,;"\t\n-.e#0')));
  const damage = fc.array(fc.tuple(fc.nat(2000), bytes), { maxLength: 4 });
  fc.assert(
    fc.property(files, damage, fc.nat(300), (text, changes, cut) => {
      const content = encode(text.slice(0, text.length - (cut % 2) * cut));
      for (const [at, byte] of changes) content[at % content.length] = byte;
      let network = [];
      try {
        ({ network } = readText(content));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toMatch(/^site\.csv, line \d+: \S/);
      }
      for (const { epochsMs, positionsMm, covariancesMm2 } of network) {
        expect(epochsMs.every((epochMs, index) => epochMs > (epochsMs[index - 1] ?? -Infinity))).toBe(true);
        positionsMm.forEach((valueMm, at) => {
          const varianceMm2 = covariancesMm2?.[at + 3 * Math.floor(at / 3)] ?? 1;
          expect(Number.isNaN(valueMm) || (Number.isFinite(valueMm) && varianceMm2 > 0)).toBe(true);
        });
      }
    }),
    { numRuns: 3000 },
  );
});
