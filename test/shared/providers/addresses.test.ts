import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fillFields, matchesOf, parseFileAddress } from '../../../shared/providers/address';
import { agoText } from '../../../shared/providers/age';
import { codesIn } from '../../../shared/providers/code';
import { PRESETS } from '../../../shared/providers/provider';

const NOW_MS = Date.UTC(2025, 2, 9, 23);

describe('the presets', () => {
  const TILDE = 'https://tilde.geonet.org.nz/v4/data/gnss/POTS/displacement/-/1d';
  const NGL = 'https://geodesy.unr.edu/gps_timeseries/IGS20';
  test.each([
    ['ngl', [`${NGL}/tenv3/IGS20/POTS.tenv3`], ['.tenv3']],
    ['ngl-rapid', [`${NGL}/rapids/IGS20/POTS.tenv3`, `${NGL}/tenv3/IGS20/POTS.tenv3`], ['.rapid.tenv3', '.tenv3']],
    [
      'ngl-5min',
      [`${NGL}/rapids_5min/kenv/POTS/POTS.{newest}.kenv.zip`, `${NGL}/kenv/POTS/POTS.{newest}.kenv.zip`],
      ['.rapid.kenv', '.kenv'],
    ],
    [
      'earthscope',
      [
        'https://web-services.unavco.org/gps/data/position/POTS/v3?analysisCenter=cwu&referenceFrame=igs14&starttime=&endtime=&report=long&dataPostProcessing=Uncleaned&refCoordOption=from_analysis_center',
      ],
      ['.csv'],
    ],
    ['epn', ['https://epncb.eu/ftp/product/cumulative/C{newest}/pbo/POTS00DEU*.pos'], ['.pos']],
    [
      'sonel',
      ['https://api.sonel.org/v1/products/vlm/gnss/timeseries?solution=ULR7A&acro=POTS&format=neu&sampling=daily'],
      ['.neu'],
    ],
    ['spotgins', ['https://geodesy-plotter.ipgp.fr/data/POTS00DEU/SPOTGINS_POTS00DEU.enu'], ['.enu']],
    ['jpl', ['https://sideshow.jpl.nasa.gov/pub/JPL_GPS_Timeseries/repro2018a/post/point/POTS.series'], ['.series']],
    [
      'geonet',
      ['east', 'north', 'up'].map((axis) => `${TILDE}/${axis}/1995-01-01/2025-03-09`),
      ['.east.csv', '.north.csv', '.up.csv'],
    ],
    ['igs', ['ftp://igs-rf.ign.fr/pub/crd/POTS_igs.xyz'], ['.xyz']],
  ])('%s expands to its provider’s addresses', (name, urls, endings) => {
    const addresses = PRESETS[name].series.map(parseFileAddress);
    const urlOf = ({ server, parts, query }) => `${server.origin}/${parts.join('/')}${query}`;
    expect(addresses.map((address) => fillFields(urlOf(address), 'POTS00DEU', NOW_MS))).toEqual(urls);
    expect(addresses.map(({ ending }) => ending)).toEqual(endings);
  });
});

describe('codes', () => {
  test('are taken in any case and between any usual separators, each once', () => {
    expect(codesIn(' pots, WTZR00deu;\tPOTS\nBEJ_ 0759').codes).toEqual(['POTS', 'WTZR00DEU', 'BEJ_', '0759']);
  });

  test.each(['../x', 'POT', 'POTSDAM', 'a/bc', 'PO%2', 'ÁBCD', 'AB&C', 'POTS00DE/', '{{}}'])('%s is none', (text) => {
    expect(codesIn(`POTS ${text}`)).toEqual({ codes: [], fault: expect.stringContaining('is no station code') });
  });
});

describe('a listing', () => {
  const names = (part, listed, code) => matchesOf(part, listed, code, NOW_MS).map(({ name }) => name);

  test('gives the highest number, not the last in the alphabet', () => {
    expect(names('C{newest}', ['C999', 'C2385', 'C2370', 'C2400_test', 'Current', '..'], 'POTS')[0]).toBe('C2385');
  });

  test('gives a station’s logs under either length of its code, and no other monument’s', () => {
    const listed = ['pots_20210215.log', 'POTS00DEU_20240101.log', 'pots10deu_20250101.log', 'potsx_20260101.log'];
    expect(names('{station9}_{newest}.log', listed, 'POTS00DEU')).toEqual([listed[1], listed[0]]);
    expect(names('{station9}*.log', listed, 'POTS00DEU').sort()).toEqual([listed[1], listed[0]]);
    const codes = matchesOf('{station9}_{newest}.log', listed, 'POTS', NOW_MS).map(({ code }) => code);
    expect(codes).toEqual(['POTS10DEU', 'POTS00DEU', 'POTS']);
  });

  test('cannot lead out of its folder, and the rest of a name is no pattern', () => {
    expect(names('*', ['..', '.', '', 'a/b', 'a\r\nDELE b', 'ok'], 'POTS')).toEqual(['ok']);
    expect(names('(a+).*', ['(a+).pos', 'aaa.pos'], 'POTS')).toEqual(['(a+).pos']);
  });
});

describe('an address', () => {
  test.each([
    ['/home/me/{STATION}.pos', 'starts with https://'],
    ['file:///data/{STATION}.pos', 'starts with https://'],
    ['https://{STATION}.example.org/a', 'host’s name can hold no field'],
    ['https://me:secret@example.org/{STATION}', 'may not hold a password'],
    ['https://example.org/{SSSS}.pos', '"{SSSS}" is none of the fields'],
    ['https://example.org/{STATION.pos', 'brace without its partner'],
    ['https://example.org/{STATION}/', 'must name a file'],
    ['https://example.org/{STATION}#../../x', 'ending'],
    ['ftp://example.org/{STATION}%0D%0ADELE', 'control character'],
    ['https://example.org/*{STATION}*', 'only once'],
  ])('%s is refused', (text, cause) => {
    expect(() => parseFileAddress(text)).toThrow(cause);
  });

  test('of any make is refused in words, or has a plain ending and can be matched', () => {
    const pieces = [
      '{STATION}',
      '{station9}',
      '{newest}',
      '{today}',
      '%2F',
      '%7B',
      '%2A',
      '..',
      'pos',
      ...'*/.?#%{}([$',
    ];
    const paths = fc.array(fc.constantFrom(...pieces), { maxLength: 8 });
    fc.assert(
      fc.property(paths, (path) => {
        let address = null;
        try {
          address = parseFileAddress(`https://example.org/${path.join('')}`);
        } catch (error) {
          expect(error.constructor).toBe(Error);
          return;
        }
        expect(address.ending).toMatch(/^(\.[a-z\d]+)*$/i);
        for (const part of address.parts) expect(matchesOf(part, ['..'], 'POTS', NOW_MS)).toEqual([]);
      }),
      { numRuns: 1000 },
    );
  });
});

test('an age is told in the unit that suits it', () => {
  expect([59e3, 60e3, 47.9 * 3600e3, 72 * 3600e3].map(agoText)).toEqual([
    'just now',
    '1 minute ago',
    '47 hours ago',
    '3 days ago',
  ]);
});
