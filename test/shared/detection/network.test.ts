import { describe, expect, test } from 'vitest';
import { detect, detectNetwork } from '../../../shared/detection/detect';
import { commonErrors } from '../../../shared/detection/network/common-mode';
import { detectionOptions } from '../../../shared/detection/options';
import { sliceEpochs } from '../../../shared/series/series';
import { Random } from '../../../shared/simulation/random';
import { horizontal, hourlyNetwork } from '../../support/network';
import { expectWithin, neu } from '../../support/numbers';
import { dayIso, hourIso, whiteSeries } from '../../support/series';

const resultOf = async (network, given) => (await detectNetwork(network, detectionOptions(given))).result;
const lasting = ({ events }) => events.filter(({ kind }) => kind !== 'excursion');
const named = (events) => events.map(({ station, kind }) => `${station} ${kind}`);

test('the common error cuts the variance by the share β ρ of theory, and not at an unrelated station', () => {
  // Seven others at ρ = ½: β = 3.5 / 4, so the share is 0.4375.
  const random = new Random(1);
  const common = random.normals(20_000);
  const slots = Uint32Array.from(common.keys());
  const stations = [1, 1, 1, 1, 1, 1, 1, 1, 0].map((loading) => ({
    slots,
    residualsMm: common.map((value) => loading * value + random.normal()),
  }));
  const meanSquare = (values) => values.reduce((sum, value) => sum + value ** 2, 0) / values.length;
  const cuts = commonErrors(stations, slots.length).map(({ errorMm }, rank) => {
    const { residualsMm } = stations[rank];
    return 1 - meanSquare(residualsMm.map((valueMm, index) => valueMm - errorMm[index])) / meanSquare(residualsMm);
  });
  expectWithin(cuts, [...Array(8).fill(0.4375), 0], 0.025);
});

describe.each(['archive', 'live'])('in %s mode', (mode) => {
  const withReference = { mode, reference: 'REF' };

  test('a station that jumps is named alone, with what its neighbours did', async () => {
    const result = await resultOf(
      hourlyNetwork(2, 700, (rank) => (rank === 2 ? [{ epoch: 500, sizeMm: [12, -9, 0] }] : [])),
      withReference,
    );
    expect(lasting(result)).toMatchObject([
      {
        station: 'S3',
        kind: 'jump',
        onset: hourIso(500),
        evidence: { neighbours: { moved: 0 }, reference: { quartile: false } },
      },
    ]);
    expect(lasting(result)[0].explanation).toMatch(/none of [56] other stations stepped then\.$/);
    expect(Math.min(...result.stations.map(({ commonShare }) => commonShare.north))).toBeGreaterThan(0.05);
  });

  test.each([10, 40, 2000])(
    'a move of the reference by %i mm is one event, with its own motion as the size',
    async (sizeMm) => {
      const moveMm = horizontal(sizeMm, 1);
      const { events, stations } = await resultOf(
        hourlyNetwork(3, 700, undefined, { reference: [{ epoch: 500, sizeMm: moveMm }] }),
        withReference,
      );
      expect(events).toMatchObject([{ station: 'REF', kind: 'reference', onset: hourIso(500) }]);
      expectWithin([events[0].size.north, events[0].size.east], moveMm.slice(0, 2), 3);
      expect(events[0].evidence.reference).toMatchObject({ stations: 7, quartile: true, translation: { agreeing: 7 } });
      if (mode === 'live') expect(events[0].alarm).toMatchObject({ kind: 'reference', at: hourIso(501) });
      // The stations' own velocity is 15 mm a year northwards.
      for (const { velocity, velocitySigma } of stations) expectWithin(velocity.north, 15, 4 * velocitySigma.north);
    },
  );

  test('a station that jumps with the reference keeps its own event', async () => {
    const own = (rank) => (rank === 0 ? [{ epoch: 500, sizeMm: [0, 30, 0] }] : []);
    const { events } = await resultOf(
      hourlyNetwork(4, 700, own, { reference: [{ epoch: 500, sizeMm: [20, 0, 0] }] }),
      withReference,
    );
    expect(named(events)).toEqual(['REF reference', 'S1 jump']);
    expectWithin(
      events.map(({ size }) => [size.north, size.east]),
      [
        [20, 0],
        [0, 30],
      ],
      4,
    );
  });

  test('snow on the reference is its excursion, and nothing at the others', async () => {
    const reference = [
      { epoch: 500, sizeMm: [15, 10, -30] },
      { epoch: 512, sizeMm: [-15, -10, 30] },
    ];
    expect(named((await resultOf(hourlyNetwork(5, 700, undefined, { reference }), withReference)).events)).toEqual([
      'REF excursion',
    ]);
  });

  test('a reference that starts to creep is one transient', async () => {
    const reference = [{ epoch: 500, sizeMm: [60, 60, 0], epochs: 300 }];
    expect(named((await resultOf(hourlyNetwork(5, 800, undefined, { reference }), withReference)).events)).toEqual([
      'REF transient',
    ]);
  });

  test.each([2, 3, 4])('%i of seven stations that move together are not the reference', async (moving) => {
    const network = hourlyNetwork(6, 700, (rank) => (rank < moving ? [{ epoch: 500, sizeMm: [20, 10, 0] }] : []));
    expect(named(lasting(await resultOf(network, withReference)))).toEqual(
      network.slice(0, moving).map(({ station }) => `${station} jump`),
    );
  });

  test('with no reference named, a jump of all stations is reported at each', async () => {
    const events = lasting(
      await resultOf(
        hourlyNetwork(7, 700, () => [{ epoch: 500, sizeMm: [20, 10, 0] }]),
        { mode },
      ),
    );
    expect(events.map(({ kind, onset }) => `${kind} ${onset}`)).toEqual(Array(7).fill(`jump ${hourIso(500)}`));
    for (const { size } of events) expectWithin([size.north, size.east], [20, 10], 4);
    expect(events[0].evidence.neighbours).toEqual({ observed: 6, moved: 6 });
  });

  test('with two stations beside the reference, the two cases cannot be told apart', async () => {
    const network = hourlyNetwork(8, 700, undefined, { stations: 2, reference: [{ epoch: 500, sizeMm: [20, 0, 0] }] });
    const events = lasting(await resultOf(network, withReference));
    expect(named(events)).toEqual(['S1 jump', 'S2 jump']);
    expect(events[0].evidence.reference).toEqual({ stations: 2, quartile: null, translation: null });
    expect(events[0].explanation).toContain('cannot be told apart');
  });

  test('stations may come and go, far from each other, and the reference may have rows', async () => {
    const whole = hourlyNetwork(9, 900, undefined, { stations: 8, reference: [{ epoch: 700, sizeMm: [0, 15, 0] }] });
    const network = whole.map((series, rank) => {
      const part =
        rank < 2
          ? sliceEpochs(series, 0, 200 + 100 * rank)
          : sliceEpochs(series, rank < 5 ? 0 : 70 * rank, series.epochsMs.length);
      return { ...part, positionsMm: part.positionsMm.map((valueMm) => valueMm + 1000 * rank) };
    });
    const fixed = { ...whole[0], station: 'Ref', positionsMm: whole[0].positionsMm.map(() => 0) };
    const { events, stations } = await resultOf([fixed, ...network], withReference);
    expect([stations.length, ...named(events)]).toEqual([9, 'Ref reference']);
  });

  test('copies of one series do not hide its jump, nor make others', async () => {
    const series = whiteSeries(10, 600, (day) => [day >= 400 ? 8 : 0, 0, 0]);
    const { events } = await resultOf(
      [...'ABCDE'].map((station) => ({ ...series, station })),
      { mode },
    );
    expect(events.map(({ kind, onset }) => `${kind} ${onset}`)).toEqual(Array(5).fill(`jump ${dayIso(400)}`));
  });
});

describe('a step too small for a station alone', () => {
  const sizesMm = [30, 12, 1.6, 0, 0, 0];
  const network = sizesMm.map((sizeMm, rank) => ({
    ...whiteSeries(20 + rank, 800, (day) => [day >= 500 ? sizeMm : 0, 0, 0]),
    station: `S${rank}`,
  }));
  const small = network[2];

  test('is found where its neighbours show an earthquake', async () => {
    expect(detect(small, detectionOptions()).events).toEqual([]);
    const { events } = await resultOf(network, {});
    expect(events.map(({ station, kind, onset }) => `${station} ${kind} ${onset}`)).toEqual(
      [0, 1, 2].map((rank) => `S${rank} jump ${dayIso(500)}`),
    );
    expect(events[2].evidence.knownDate).toBe(true);
  });

  test('is found at a known date of its own, and at no other', () => {
    const eventsWith = (station, day) =>
      detect(small, detectionOptions({ knownDates: [{ station, at: dayIso(day) }] })).events;
    expect(eventsWith('s2', 499.6)).toMatchObject([{ kind: 'jump', evidence: { knownDate: true } }]);
    expect([...eventsWith('S1', 499.6), ...eventsWith('S2', 300)]).toEqual([]);
  });
});

test("the paper's method gives a move of the reference to the reference, by the quartile test", async () => {
  const network = hourlyNetwork(11, 600, undefined, { reference: [{ epoch: 500, sizeMm: [40, -30, 0] }] });
  const { events } = await resultOf(network, { method: 'paper', reference: 'REF' });
  const near = events.filter(({ alarm }) => alarm.at >= hourIso(500) && alarm.at < hourIso(524));
  expect(near).toMatchObject([
    { station: 'REF', kind: 'reference', onset: hourIso(500), evidence: { reference: { quartile: true } } },
  ]);
  expectWithin(neu(near[0].size), [40, -30, 0], 8);
});
