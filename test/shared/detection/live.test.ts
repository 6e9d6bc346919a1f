import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detect, detectNetwork } from '../../../shared/detection/detect';
import { LiveNetwork } from '../../../shared/detection/live/live-network';
import { observationsByEpoch } from '../../../shared/detection/network/observations';
import { detectionOptions } from '../../../shared/detection/options';
import { select } from '../../../shared/series/select';
import { alarmsOf, hourlyNetwork } from '../../support/network';
import { expectWithin, neu } from '../../support/numbers';
import { dayIso, hourIso, hourlySeries, whiteSeries } from '../../support/series';

const live = (more = {}) => detectionOptions({ mode: 'live', ...more });
const options = live({ reference: 'REF' });

describe('a network with jumps, a drift and a move of the reference', () => {
  const moves = [
    [{ epoch: 40, sizeMm: [40, 0, 0] }],
    [{ epoch: 180, sizeMm: [0, 25, 0] }],
    [{ epoch: 220, sizeMm: [50, 50, 0], epochs: 180 }],
    [],
    [],
  ];
  const network = hourlyNetwork(1, 400, (rank) => moves[rank], {
    stations: 5,
    reference: [{ epoch: 130, sizeMm: [15, 15, 0] }],
  });
  const epochs = [...observationsByEpoch(network)];
  const alarms = alarmsOf(network, options);

  test('raises one alarm for each', () => {
    expect(alarms.map(({ station }) => station)).toEqual(['S1', 'REF', 'S2', 'S3']);
  });

  test('cut at any alarm, raises the same alarms up to there', async () => {
    const saidOf = async (part) =>
      (await detectNetwork(part, options)).result.events
        .map(({ station, alarm }) => ({ station, ...alarm }))
        .sort((a, b) => a.at.localeCompare(b.at));
    const whole = await saidOf(network);
    expect(whole).toHaveLength(4);
    for (const [rank, { at }] of whole.entries()) {
      expect(await saidOf(select(network, { toMs: Date.parse(at) }))).toEqual(whole.slice(0, rank + 1));
    }
  });

  test('saved and resumed at any epochs, raises the same alarms and ends in the same state', () => {
    const run = (cuts) => {
      let detector = new LiveNetwork(options);
      const raised = epochs.flatMap((epoch, index) => {
        if (cuts.includes(index)) detector = new LiveNetwork(options, structuredClone(detector.save()));
        return detector.advance(epoch);
      });
      const tests = [...detector.stations.values()].map((station) => station.tests);
      detector.save();
      return [raised, tests, detector.save()];
    };
    const unbroken = run([]);
    const aroundAlarms = alarms.flatMap(({ atMs }) =>
      [-1, 0, 1, 2].map((shift) => epochs.findIndex(({ epochMs }) => epochMs === atMs) + shift),
    );
    fc.assert(
      fc.property(
        fc.array(fc.nat(epochs.length - 1), { minLength: 5, maxLength: 20 }),
        (cuts) => void expect(run(cuts)).toEqual(unbroken),
      ),
      { numRuns: 6, examples: [[aroundAlarms], [[0, 1, 10, 11, 12, 22, 23, 44]]], endOnFailure: true },
    );
  });

  test('goes on from a checkpoint exactly as it would from its first epoch', () => {
    const quick = new LiveNetwork(options);
    let thorough = new LiveNetwork(options);
    epochs.forEach((epoch, index) => {
      if (index % 23 === 0) {
        const saved = structuredClone(thorough.save());
        for (const [, state] of saved.stations) state.checkpoint = null;
        thorough = new LiveNetwork(options, saved);
      }
      const testsOf = (detector) => epoch.observations.map(({ station }) => detector.detectorOf(station).tests);
      expect([quick.advance(epoch), testsOf(quick)]).toEqual([thorough.advance(epoch), testsOf(thorough)]);
    });
    expect(quick.save().stations[0][1].checkpoint).not.toBe(null);
  });

  test('does not depend on the order of the stations', () => {
    expect(alarmsOf(network.toReversed(), options)).toEqual(alarms);
  });

  test('refuses a state that is damaged, newer or for another reference, and an epoch out of order', () => {
    const detector = new LiveNetwork(options);
    detector.advance(epochs[1]);
    const saved = detector.save();
    expect(() => detector.advance(epochs[0])).toThrow(/does not come after/);
    expect(() => new LiveNetwork(options, { ...saved, version: 2 })).toThrow(/cannot be resumed[\s\S]*version/);
    expect(() => new LiveNetwork(live({ reference: 'GOPE' }), saved)).toThrow('its reference is REF, not GOPE');
    saved.stations[0][1].history = saved.stations[0][1].history.subarray(1);
    expect(() => new LiveNetwork(options, saved)).toThrow(/cut short/);
  });
});

test.each([1, 2, 3])("is armed from a station's 12th epoch (seed %i)", (seed) => {
  const series = hourlySeries(
    seed,
    40,
    [0, 11].map((epoch) => ({ epoch, sizeMm: [100, 0, 0] })),
  );
  const [{ onset, alarm }] = detect(series, live()).events;
  expect(onset).toBe(hourIso(11));
  expect([hourIso(12), hourIso(13)]).toContain(alarm.at);
});

test('a verdict is revised as data arrive, and the alarm stays', () => {
  const series = whiteSeries(2, 400, (day) => [day >= 300 && day < 320 ? 25 : 0, 0, 0]);
  const [[early], [late]] = [310, 399].map(
    (day) => detect(select([series], { toMs: Date.parse(dayIso(day)) })[0], live()).events,
  );
  expect([early.kind, late.kind, late.end]).toEqual(['jump', 'excursion', dayIso(320)]);
  expect(late.alarm).toEqual(early.alarm);
  expect(early.explanation).toContain('too early to tell');
});

test('calls an alarm at the end of the data a jump, with the size that it has so far', () => {
  const { events } = detect(
    whiteSeries(15, 202, (day) => [day >= 200 ? 30 : 0, 0, 0]),
    live(),
  );
  expect(events).toMatchObject([{ kind: 'jump', onset: dayIso(200), alarm: { at: dayIso(201) } }]);
  expectWithin(events[0].size.north, 30, 3);
});

test.each([1, -1])('a large jump during a landslide has an alarm of its own (direction %i)', (sign) => {
  const slide = { epoch: 500, sizeMm: [100, 0, 0], epochs: 400 };
  const alarms = alarmsOf([hourlySeries(7, 680, [slide, { epoch: 620, sizeMm: [60 * sign, 0, 0] }])], live());
  expect(alarms).toHaveLength(2);
  expect(alarms[1]).toMatchObject({ kind: 'jump', onsetMs: Date.parse(hourIso(620)) });
});

test('raises about as many false alarms as are asked for', () => {
  // 4 stations of 3000 hours at 30 a year make 41.
  const alarms = alarmsOf(hourlyNetwork(16, 3000, undefined, { stations: 4 }), live({ falseAlarmsPerYear: 30 }));
  expect(alarms.length).toBeGreaterThan(12);
  expect(alarms.length).toBeLessThan(70);
});

describe('the minimal detectable jump', () => {
  const detectableOf = (series, more) => detect(series, detectionOptions(more)).station.minimalDetectableJump.map(neu);

  test('falls with the root of the epochs in white noise, and follows each sigma', () => {
    // For 1 mm of white noise, one epoch must pass a χ² of about 17: √17 + 0.84 is 5 mm.
    const [one, , , six] = detectableOf(whiteSeries(3, 2000));
    expectWithin(one[0], 5, 0.7);
    expectWithin(one[2] / one[0], 3, 0.4);
    expectWithin(one[0] / six[0], Math.sqrt(6), 0.8);
  });

  test('rises when fewer false alarms are allowed, or the history is short', () => {
    const [usual, strict, young] = [
      [500, 0.25],
      [500, 0.001],
      [15, 0.25],
    ].map(([days, falseAlarmsPerYear]) => detectableOf(whiteSeries(3, days), { falseAlarmsPerYear })[2][0]);
    expect(Math.min(strict, young)).toBeGreaterThan(1.15 * usual);
  });
});
