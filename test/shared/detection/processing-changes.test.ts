import { describe, expect, test } from 'vitest';
import { detectNetwork } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { alarmsOf, hourlyNetwork } from '../../support/network';
import { hourIso } from '../../support/series';

const changed = (series, hour) => ({
  ...series,
  processingChanges: [{ epochMs: Date.parse(hourIso(hour)), cause: 'antennas' }],
});
const eventsOf = async (network, options) =>
  (await detectNetwork(network, detectionOptions({ reference: 'REF', ...options }))).result.events.map(
    ({ station, kind, onset }) => [station, kind, onset],
  );

describe.each([1, 2])('a step at a change of processing (seed %i)', (seed) => {
  // The change at hour 80 lies shortly before the noise is estimated again. S2 really jumps at hour 140.
  const movesOf = (shifted) => (rank) => [
    ...(shifted(rank) ? [{ epoch: 80, sizeMm: [30, -20, 85] }] : []),
    ...(rank === 1 ? [{ epoch: 140, sizeMm: [0, 30, 0] }] : []),
  ];
  const real = [['S2', 'jump', hourIso(140)]];

  test.each(['live', 'archive'])(
    'at one station is no event in %s mode, but is one if it is not declared',
    async (mode) => {
      const network = hourlyNetwork(
        seed,
        200,
        movesOf((rank) => rank === 0),
        { stations: 4 },
      );
      expect(await eventsOf(network.with(0, changed(network[0], 80)), { mode })).toEqual(real);
      expect(await eventsOf(network, { mode })).toContainEqual(['S1', 'jump', hourIso(80)]);
    },
  );

  test.each(['live', 'archive'])('at all stations is no move of the reference in %s mode', async (mode) => {
    const network = hourlyNetwork(
      seed,
      200,
      movesOf(() => true),
      { stations: 4 },
    );
    expect(
      await eventsOf(
        network.map((series) => changed(series, 80)),
        { mode },
      ),
    ).toEqual(real);
    expect(await eventsOf(network, { mode })).toContainEqual(['REF', 'reference', expect.any(String)]);
  });
});

test('an outlier at the first epoch after a change raises no alarm', () => {
  const moves = [
    { epoch: 100, sizeMm: [70, 0, 0] },
    { epoch: 101, sizeMm: [-40, 0, 0] },
  ];
  const [series] = hourlyNetwork(4, 170, () => moves, { stations: 1 });
  expect(alarmsOf([changed(series, 100)], detectionOptions({ mode: 'live' }))).toEqual([]);
});

test('the paper’s method fits the step too, and the result lists the change', async () => {
  const [series] = hourlyNetwork(5, 200, () => [{ epoch: 80, sizeMm: [500, 0, 0] }], { stations: 1 });
  const options = detectionOptions({ method: 'paper', model: 'constant', alpha: 0 });
  const { stations, events } = (await detectNetwork([changed(series, 80)], options)).result;
  expect(events).toEqual([]);
  expect(stations[0].processingChanges).toEqual([{ at: hourIso(80), cause: 'antennas' }]);
  // Unfitted, 500 mm would fail the χ² test at every later epoch.
  const tested = (await detectNetwork([changed(series, 80)], { ...options, alpha: 0.001 })).result.stations[0];
  expect(tested.tests.chiSquare.rejected).toBeLessThan(20);
});
