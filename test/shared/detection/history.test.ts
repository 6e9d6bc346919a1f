import { describe, expect, test } from 'vitest';
import { bodyOf } from '../../../shared/alerts/wording';
import { detect, detectNetwork } from '../../../shared/detection/detect';
import { LiveNetwork } from '../../../shared/detection/live/live-network';
import { observationsByEpoch } from '../../../shared/detection/network/observations';
import { detectionOptions } from '../../../shared/detection/options';
import { COMPONENTS } from '../../../shared/geodesy/local-frame';
import { baseline } from '../../../shared/series/baseline';
import { Random } from '../../../shared/simulation/random';
import { entryAt, stationMoving } from '../../support/logged';
import { alarmsOf, hourlyNetwork } from '../../support/network';
import { dayIso, FIRST_MS, hourIso, seriesOf, whiteSeries } from '../../support/series';

const LIVE = detectionOptions({ mode: 'live' });
const run = (series, history, options = {}) => detect({ ...series, history }, detectionOptions(options));
const stepping = (seed, northMm, days = 300) => whiteSeries(seed, days, (day) => [day >= 200 ? northMm : 0, 0, 0]);
const SEEDS = [1, 2, 3, 4, 5, 6];

test('a jump too small for the archive is found at an antenna’s date', () => {
  const foundWith = (history) =>
    SEEDS.filter((seed) => run(stepping(seed, 2), history).events.some(({ kind }) => kind === 'jump')).length;
  expect(foundWith([])).toBeLessThanOrEqual(2);
  expect(foundWith([entryAt(199.5)])).toBeGreaterThanOrEqual(5);
});

test('hundreds of entries bring no jump to a still station', () => {
  const history = Array.from({ length: 300 }, (_, rank) =>
    entryAt(3 * rank, ['firmware', 'earthquake', 'antenna'][rank % 3], { source: `${rank % 3}` }),
  );
  const events = [1, 2, 3].flatMap((seed) => run(stationMoving(seed, 900, []), history).events);
  expect(events.filter(({ kind }) => kind === 'jump')).toEqual([]);
});

describe('live', () => {
  const history = [entryAt(199.5)];

  test('a small jump raises its alarm sooner at an antenna’s date', () => {
    const promptWith = (logged) =>
      SEEDS.filter((seed) => alarmsOf([{ ...stepping(seed, 2.5, 203), history: logged }], LIVE).length > 0).length;
    expect(promptWith(history)).toBeGreaterThanOrEqual(promptWith([]) + 2);
  });

  test('an entry changes nothing before its time, and lowers the threshold after it', () => {
    const [plain, logged] = [[], history].map(
      (entries) => detect({ ...stepping(1, 6, 203), history: entries }, LIVE, true).track.tests[0].threshold,
    );
    expect(logged.subarray(0, 200)).toEqual(plain.subarray(0, 200));
    expect(logged[201]).toBeLessThan(plain[201] - 4);
  });

  test('the saved state holds no history, and a resumed detector raises the same alarms', () => {
    const network = [{ ...stepping(2, 3, 210), history }];
    const epochs = [...observationsByEpoch(network)];
    const first = new LiveNetwork(LIVE);
    for (const epoch of epochs.slice(0, 201)) first.advance(epoch);
    const saved = structuredClone(first.save());
    expect(JSON.stringify(saved)).not.toContain('antenna');
    const resumed = new LiveNetwork(LIVE, saved);
    const alarms = epochs.slice(201).flatMap((epoch) => resumed.advance(epoch));
    expect(alarms).toHaveLength(1);
    expect(alarms).toEqual(alarmsOf(network, LIVE));
  });
});

describe.each([{ mode: 'archive' }, { mode: 'live' }, { method: 'paper' }])('with %o', (options) => {
  const series = stepping(3, 40);
  const near = (events) => events.filter(({ onset }) => onset >= dayIso(195) && onset <= dayIso(205));

  test('a jump at a change of frame is that, and no event', () => {
    const frame = entryAt(200, 'processing', { what: 'frame changed', from: 'IGS14', to: 'IGS20', isDayOnly: true });
    const { station, events } = run(series, [frame], options);
    expect(near(events)).toEqual([]);
    expect(station.processingChanges).toEqual([{ at: dayIso(199.5), cause: 'frame: IGS14 → IGS20' }]);
    expect(station.history).toMatchObject([{ status: 'frame', event: null, upperBound: null }]);
  });

  test('any other change of processing is named as the cause, in alerts too', () => {
    const { station, events } = run(series, [entryAt(199.6, 'processing', { what: 'products changed' })], options);
    const [event] = near(events);
    expect(event.cause).toMatchObject({ kind: 'processing', entries: [{ source: 'test.log' }] });
    expect(event.explanation).toMatch(/ Likely cause: products changed that day\.$/);
    expect(bodyOf({ id: '', event })).toContain('\nLikely cause: products changed that day\n');
    expect(station.history).toMatchObject([{ status: 'event', event: dayIso(200), size: event.size }]);
  });
});

describe('a change with no jump', () => {
  test('has a bound that holds for steps too small to be found', () => {
    const random = new Random(7);
    const held = SEEDS.flatMap((seed) => {
      const moves = [100, 250, 400, 550, 700].map((epoch) => ({
        epoch,
        sizeMm: [2, 2, 6].map((mostMm) => random.uniform(-mostMm, mostMm)),
      }));
      const history = moves.map(({ epoch }) => entryAt(epoch - 0.5));
      return run(stationMoving(seed, 800, moves), history).station.history.flatMap(({ upperBound }, rank) =>
        upperBound ? COMPONENTS.map((name, c) => upperBound[name] / Math.abs(moves[rank].sizeMm[c])) : [],
      );
    });
    expect(held.length).toBeGreaterThan(40);
    expect(held.filter((ratio) => ratio >= 1).length / held.length).toBeGreaterThanOrEqual(0.95);
    // A bound that is merely huge would hold too.
    expect(held.filter((ratio) => ratio < 3).length / held.length).toBeGreaterThan(0.3);
  });

  test('says so when it is outside the series, too near its end, or not tested', () => {
    const history = [-50, 2, 150, 400].map((day) => entryAt(day));
    const statusesOf = (options) => run(stepping(1, 0), history, options).station.history.map(({ status }) => status);
    expect(statusesOf({})).toEqual(['outside', 'too-few-epochs', 'bounded', 'outside']);
    expect(statusesOf({ method: 'paper', alpha: 0 })).toEqual(['outside', 'untested', 'untested', 'outside']);
    expect(run(seriesOf([[0, 0, 0, 0]]), [entryAt(0)]).station.history[0].status).toBe('too-few-epochs');
  });
});

test('with no history, an event has no cause and a station no list', () => {
  const { station, events } = run(stepping(1, 40), undefined);
  expect([events.map(({ cause }) => cause), 'history' in station]).toEqual([[null], false]);
});

test('a baseline names the change at its other end', () => {
  const other = { ...stepping(2, 30), station: 'BASE', history: [entryAt(199.6)] };
  const { events } = detect(baseline(stepping(1, 0), other), detectionOptions());
  expect(events.map(({ cause }) => cause.description)).toEqual(['antenna changed at BASE that day']);
});

test('a move of the reference names the reference’s own change', async () => {
  const others = hourlyNetwork(1, 200, undefined, { stations: 4, reference: [{ epoch: 120, sizeMm: [0, 0, 60] }] });
  const fixed = { ...seriesOf([[0, 0, 0, 0]]), station: 'REF', history: [entryAt(119.5 / 24)] };
  const { events, stations } = (await detectNetwork([...others, fixed], detectionOptions({ reference: 'REF' }))).result;
  expect(stations.at(-1).history).toMatchObject([{ status: 'event', event: hourIso(120) }]);
  expect(events).toMatchObject([
    { kind: 'reference', onset: hourIso(120), cause: { description: 'antenna changed that day at 11:30' } },
  ]);
});

test('a change is placed among the normal points of a very long series', () => {
  const minutes = 150_100;
  const random = new Random(1);
  const series = {
    ...seriesOf([]),
    epochsMs: Float64Array.from({ length: minutes }, (_, minute) => FIRST_MS + 60_000 * minute),
    positionsMm: Float64Array.from({ length: 3 * minutes }, (_, at) =>
      at % 3 > 0 ? Number.NaN : random.normal() + (at >= 3 * 72_001 ? 9 : 0),
    ),
    covariancesMm2: null,
  };
  const { station, events } = run(series, [entryAt(50), entryAt(80)], { model: 'constant' });
  expect(events).toMatchObject([{ evidence: { knownDate: true }, cause: { at: dayIso(50) } }]);
  expect(station.normalPointEpochs).toBe(2);
  expect(station.history[1].upperBound.north).toBeLessThan(1);
});
