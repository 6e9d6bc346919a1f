import { expect, test } from 'vitest';
import { imported, joinImported } from '../../../electron/project/imported';
import { LocalFrame } from '../../../shared/geodesy/local-frame';
import { joinStations } from '../../../shared/series/join';
import { positionAt, sliceEpochs } from '../../../shared/series/series';
import { expectWithin } from '../../support/numbers';
import { dayIso, seriesOf, whiteSeries } from '../../support/series';

const N = Number.NaN;
const from = (file, series, more = {}) => ({ file, format: 'CSV', series: { ...series, ...more } });
const days = (start, end, seed = 1, northMm = 0) =>
  sliceEpochs(
    whiteSeries(seed, 100, () => [northMm, 0, 0]),
    start,
    end,
  );
const stations = (...sources) => joinStations(sources).network.map(({ station }) => station);

test('files of one component each merge, though their epochs differ', () => {
  const offset = { station: 'TEST', atMs: 5, isDayOnly: true, kind: 'offset', what: 'declared offset' };
  const one = (file, rows) => from(file, seriesOf(rows), { history: [{ ...offset, source: file }] });
  const { network, warnings } = joinStations([
    one('e', [
      [1, N, 10, N],
      [2, N, 11, N],
    ]),
    one('n', [
      [2, 20, N, N],
      [3, 21, N, N],
    ]),
  ]);
  expect([...network[0].positionsMm]).toEqual([N, 10, N, 20, 11, N, 21, N, N]);
  expect([...network[0].covariancesMm2.subarray(0, 12)]).toEqual([N, 1, N, 0, 0, 0, 1, 1, N, 0, 0, 0]);
  expect(network[0].history).toHaveLength(1);
  expect(warnings).toEqual([]);
});

test('successive realisations of the global frame join with a change of frame; overlapping ones stay apart', () => {
  const [early, late] = [from('a', days(0, 50), { referenceFrame: 'IGb08' }), { referenceFrame: 'ITRF2014' }];
  expect(joinStations([from('b', days(50, 100), late), early]).network).toMatchObject([
    {
      referenceFrame: 'ITRF2014',
      processingChanges: [{ epochMs: Date.parse(dayIso(50)), cause: 'frame: IGb08 → ITRF2014' }],
    },
  ]);
  expect(stations(early, from('b', days(49, 100), late))).toEqual(['TEST', 'TEST/2']);
});

test('two centres stay apart by their names, and files that disagree where they overlap are warned of', () => {
  const twoNames = [from('TEST.cwu.igs14.pos', days(0, 50)), from('d/TEST.nmt.igs14.pos.gz', days(50, 100))];
  expect(joinStations(twoNames).warnings).toEqual([expect.stringContaining('another analysis centre')]);
  const isWarned = (later) =>
    joinStations([from('a', days(0, 70)), from('b', later)])
      .warnings.join()
      .includes('steadily');
  expect([days(30, 100, 2, 4), days(30, 100, 2), days(0, 100, 2, 4)].map(isWarned)).toEqual([true, false, false]);
});

test('a file that names no frame joins one in a global frame, but none that is fixed to a plate', () => {
  const both = (referenceFrame) => stations(from('a', days(0, 70)), from('b', days(30, 100), { referenceFrame }));
  expect([both('IGS14'), both('NAM14')]).toEqual([['TEST'], ['TEST', 'TEST/2']]);
});

test("a file that overlaps a project's series in another frame takes the name of no other stored series", () => {
  const inFrame = (frame, series, station = 'TEST') => ({
    ...imported({ ...series, referenceFrame: frame }, frame, 'CSV'),
    station,
  });
  const stored = [inFrame('IGS14', days(0, 70)), inFrame('NAM14', days(0, 70), 'TEST/2')];
  const { network } = joinImported(stored, [inFrame('IGS20', days(30, 100))]);
  expect(network.map(({ station, referenceFrame }) => `${station} ${referenceFrame}`)).toEqual([
    'TEST IGS14',
    'TEST/2 NAM14',
    'TEST/3 IGS20',
  ]);
});

test('joining keeps what two sources say of one change', () => {
  const history = ['log', 'list'].map((source) => ({ atMs: 5, what: 'antenna changed', source }));
  expect(joinStations([from('a', days(0, 50), { history }), from('b', days(50, 100))]).network[0].history).toEqual(
    history,
  );
});

test('a file that counts from its own first epoch gets a step, and any other step at the seam a warning', () => {
  const [early, late] = [from('a', days(0, 50, 1, 30)), days(50, 100)];
  expect(joinStations([early, from('b', late)]).warnings).toEqual([expect.stringContaining('count from one zero')]);
  late.positionsMm.fill(0, 0, 3);
  expect(joinStations([early, from('b', late)])).toMatchObject({
    network: [{ processingChanges: [{ epochMs: late.epochsMs[0] }] }],
    warnings: [],
  });
});

test('a station that flows away is turned into the axes of its first file', () => {
  const first = new LocalFrame([498_000, -1_269_000, 6_209_000]);
  const second = new LocalFrame(first.toGeocentricMetres([-500_000, 300_000, 0]));
  const endMm = second.toLocalMm(first.toGeocentricMetres([-900_000, 400_000, -20_000]));
  const [joined] = joinStations([
    from('a', seriesOf([[1, 0, 0, 0]]), { originMetres: first.originMetres }),
    from('b', seriesOf([[2, ...endMm]]), { originMetres: second.originMetres }),
  ]).network;
  expectWithin(positionAt(joined, 1), [-900_000, 400_000, -20_000], 1e-3);
});
