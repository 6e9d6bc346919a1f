import { expect, test } from 'vitest';
import { decimate } from '../../../shared/series/decimate';
import { joinStations } from '../../../shared/series/join';
import { select } from '../../../shared/series/select';
import { expectWithin } from '../../support/numbers';
import { dayIso, seriesOf } from '../../support/series';

const north = (...rows) => seriesOf(rows.map(([day, valueMm]) => [day, valueMm, 0, 0]));
const from = (file, series, more = {}) => ({ file, format: 'CSV', series: { ...series, ...more } });

test('files of one station join about the earliest origin, and the last file wins a repeated epoch', () => {
  const { network, warnings } = joinStations([
    from('later', north([2, 0], [3, 1]), { originMetres: [6378137, 0, 0.01] }),
    from('earlier', north([1, 0], [2, 7]), { originMetres: [6378137, 0, 0] }),
  ]);
  expectWithin(network[0].positionsMm, [0, 0, 0, 7, 0, 0, 11, 0, 0], 1e-6);
  expect(warnings).toEqual(['TEST: 1 repeated epoch across files; the last file wins']);
});

test('files in different reference frames stay apart', () => {
  const { network, warnings } = joinStations([
    from('a', north([1, 0]), { referenceFrame: 'IGS14' }),
    from('b', north([2, 0]), { referenceFrame: 'NAM14' }),
  ]);
  expect(network.map(({ station }) => station)).toEqual(['TEST', 'TEST/2']);
  expect(warnings).toEqual([expect.stringContaining('another reference frame')]);
});

test('a selection includes both its ends', () => {
  const network = [north([1, 10], [2, 20], [3, 30], [4, 40]), { ...north([2, 0]), station: 'OTHER' }];
  const chosen = select(network, { stations: ['test'], fromMs: Date.parse(dayIso(2)), toMs: Date.parse(dayIso(3)) });
  expect(chosen.map(({ positionsMm }) => [...positionsMm])).toEqual([[20, 0, 0, 30, 0, 0]]);
});

test('thinning a million epochs keeps a spike and both edges of a gap', () => {
  const epochsMs = new Float64Array(1e6).map((_, index) => index + (index >= 700_001 ? 5000 : 0));
  const kept = decimate(epochsMs, 0, 1e6, [(index) => (index === 123_457 ? -9 : Math.sin(index))]);
  expect(kept.length).toBeLessThan(15_000);
  expect(kept).toEqual(expect.arrayContaining([0, 123_457, 700_000, 700_001, 999_999]));
});
