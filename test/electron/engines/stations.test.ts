import { expect, test } from 'vitest';
import { groupByStation } from '../../../electron/engines/files/stations';

const LONG = '_R_20240010000_01H_30S_MO.crx.gz';

test.each([
  ['the marker over the name', { 'abcd0010.24o': 'hers' }, { HERS: 1 }],
  ['a standard name over a marker that is no id', { 'koot001a.24d.Z': 'Kootwijk' }, { KOOT: 1 }],
  ['any name over no marker', { 'folder.x/pillar7.obs.gz': '' }, { PILLAR7: 1 }],
  ['markers in words', { a: 'Pillar 1', b: 'Pillar 2', c: 'Pillar 2' }, { 'PILLAR 1': 1, 'PILLAR 2': 2 }],
  ['a short and a long id as one', { a: 'BRUX', b: 'BRUX00BEL' }, { BRUX00BEL: 2 }],
  [
    'two monuments apart',
    { [`BRUX00BEL${LONG}`]: 'BRUX', [`BRUX10BEL${LONG}`]: 'BRUX' },
    { BRUX00BEL: 1, BRUX10BEL: 1 },
  ],
])('a file’s station: %s', (_, markers, expected) => {
  const groups = groupByStation(Object.entries(markers).map(([path, marker]) => ({ path, marker })));
  expect(Object.fromEntries(groups.map(({ station, files }) => [station, files.length]))).toEqual(expected);
});
