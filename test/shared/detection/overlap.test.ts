import { describe, expect, test } from 'vitest';
import { detect, detectNetwork } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { HOUR_MS } from '../../../shared/geodesy/time';
import { sessionsOf } from '../../../shared/series/overlap';
import { alarmsOf, hourlyNetwork } from '../../support/network';
import { expectWithin } from '../../support/numbers';
import { hourIso, whiteSeries } from '../../support/series';

test.each([1, 2, 3, 4, 6, 12, 24])('sessions of %i hours are told from the noise', (sessionEpochs) => {
  const network = hourlyNetwork(1, 1000, () => [{ epoch: 500, sizeMm: [300, 0, 0] }], { sessionEpochs, stations: 3 });
  expect(network.map((series) => sessionsOf(series))).toEqual(
    Array(3).fill({ epochs: sessionEpochs, intervalMs: HOUR_MS }),
  );
});

test('a random walk has no overlapping sessions', () => {
  const { positionsMm, ...rest } = whiteSeries(2, 2000);
  for (let at = 3; at < positionsMm.length; at++) positionsMm[at] += positionsMm[at - 3];
  expect(sessionsOf({ ...rest, positionsMm }).epochs).toBe(1);
});

test('a stated session length overrules the noise', () => {
  const { station } = detect(whiteSeries(2, 200), detectionOptions({ sessionHours: 72 }));
  expect([station.epochs, station.sessionEpochs]).toEqual([200, 3]);
});

describe('four-hour sessions every hour', () => {
  test.each(['archive', 'live'])('make one jump with its true onset, in %s mode', async (mode) => {
    // The four jumps fall in the four phases of a session.
    const moveAt = (rank) => ({ epoch: 700 + 41 * rank, sizeMm: [20, -15, 0] });
    const network = hourlyNetwork(3, 1100, (rank) => [moveAt(rank)], { sessionEpochs: 4, stations: 4 });
    const { result } = await detectNetwork(network, detectionOptions({ mode, reference: 'REF' }));
    const events = result.events.filter(({ onset }) => onset > hourIso(600));
    expect(events.map(({ kind }) => kind)).toEqual(Array(4).fill('jump'));
    events.forEach(({ onset, size }, rank) => {
      // The jump comes half an hour before the middle of its first hour.
      expectWithin(Date.parse(onset), Date.parse(hourIso(moveAt(rank).epoch - 0.5)), HOUR_MS);
      expectWithin([size.north, size.east], [20, -15], 4);
    });
  });

  test('raise no alarm for a bad hour, though it shows in four epochs', () => {
    const badHours = [300, 401, 502, 603].flatMap((epoch) => [
      { epoch, sizeMm: [90, 60, 200] },
      { epoch: epoch + 1, sizeMm: [-90, -60, -200] },
    ]);
    expect(
      alarmsOf(
        hourlyNetwork(4, 800, () => badHours, { sessionEpochs: 4, stations: 1 }),
        detectionOptions(),
      ),
    ).toEqual([]);
  });
});
