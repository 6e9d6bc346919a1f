import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  mergedNavigationNames,
  observationNames,
  productNames,
  stationNavigationNames,
} from '../../../shared/download/guesses';
import { parseName, STANDARD_NAME, standardName } from '../../../shared/download/names';
import { PRODUCTS } from '../../../shared/download/outcome';
import { fillTemplate, parseAddress } from '../../../shared/download/template';
import { DAY_MS, HOUR_MS } from '../../../shared/geodesy/time';

// Days of the year and of GPS weeks are worked out by hand: week 1949 starts on 2017-05-14, day 134.
test.each([
  ['kais329w.18o', 'KAIS_20183292200_01H_MO.rnx'],
  ['KOSG0010.95D.Z', 'KOSG_19950010000_01D_MO.rnx'],
  ['hers001a45.18d.gz', 'HERS_20180010045_15M_MO.rnx'],
  ['hour3280.24n.gz', 'BRDC_20243280000_01D_MN.rnx'],
  ['BRDC00WRD_S_20243280000_01D_MN.rnx.gz', 'BRDC_20243280000_01D_MN.rnx'],
  ['JDPR00IND_R_20241460600_01H_30S_MN.rnx.gz', 'JDPR00IND_20241460600_01H_MN.rnx'],
  ['igu19490_06.sp3.Z', 'IGS0OPSULT_20171330600_02D_ORB.SP3'],
  ['igr19491.erp', 'IGS0OPSRAP_20171350000_01D_ERP.ERP'],
  ['COD19497.ERP.Z', 'COD0OPSFIN_20171340000_07D_ERP.ERP'],
  ['COD19491.EPH_R', 'COD0OPSRAP_20171350000_01D_ORB.SP3'],
])('%s is %s', (name, standard) => {
  expect(standardName(parseName(name))).toBe(standard);
});

test.each([
  'hers001a.18g.gz',
  'hers366a.18o',
  'hers001a.18o.gz.part',
  '../hers001a.18o',
  'hers001a.18o\n',
  'igl19491.sp3',
  'igs19491.clk',
  'HERS00GBR_R_20180010000_01H_RN.rnx.gz',
])('%j is passed over', (name) => {
  expect(parseName(name)).toBeNull();
});

test('every name that is tried says what was looked for', () => {
  const hours = fc.integer({ min: Date.UTC(1995, 0) / HOUR_MS, max: Date.UTC(2060, 0) / HOUR_MS });
  const property = fc.property(hours, fc.constantFrom(HOUR_MS / 4, HOUR_MS, DAY_MS), (hour, lengthMs) => {
    const floor = (stepMs) => hour * HOUR_MS - ((hour * HOUR_MS) % stepMs);
    const expectAll = (names, meaning) => {
      for (const name of names) expect(parseName(name), name).toMatchObject(meaning);
    };
    const startMs = floor(lengthMs);
    expectAll(observationNames('HERS00GBR', startMs, lengthMs), { holding: 'observations', startMs, lengthMs });
    expectAll(stationNavigationNames('HERS00GBR', startMs, lengthMs), { holding: 'navigation', startMs, lengthMs });
    expectAll(mergedNavigationNames(floor(DAY_MS)), { id: 'BRDC', startMs: floor(DAY_MS) });
    for (const product of PRODUCTS) {
      const issueMs = floor(product === 'ultra-rapid' ? 6 * HOUR_MS : DAY_MS);
      expectAll(productNames('orbits', product, issueMs), { holding: 'orbits', product, startMs: issueMs });
    }
  });
  fc.assert(property, { numRuns: 30 });
});

test('whatever is changed in a remote name, it is passed over or has a plain standard name', () => {
  const names = fc.constantFrom(
    'hers001a.18o',
    'HERS00GBR_R_20180010000_01H_30S_MO.crx',
    'igu19490_06.sp3',
    'IGS0OPSFIN_20230010000_01D_15M_ORB.SP3',
  );
  const property = fc.property(names, fc.nat(40), fc.constantFrom(...'/\\.09_ \nZßſ'), (name, at, character) => {
    const parsed = parseName(name.slice(0, at) + character + name.slice(at + 1));
    return parsed === null || STANDARD_NAME.test(standardName(parsed));
  });
  fc.assert(property, { numRuns: 2000 });
});

test('an address is filled in, and one with a password is refused without repeating it', () => {
  const { folder } = parseAddress('ftp://me@example.org/{yyyy}/{doy}/{hh}{h}/{week}{dow}/{station}/{STATION9}');
  expect(fillTemplate(folder, Date.UTC(2024, 10, 23, 5), 'Hers00gbr')).toBe('/2024/328/05f/23416/hers/HERS00GBR/');
  expect(() => parseAddress('ftp://me:secret@example.org/')).toThrow(/^(?!.*secret).*may not hold a password/);
  expect(() => parseAddress('ftp://example.org/{year}/')).toThrow(/"{year}" is none of the fields/);
});
