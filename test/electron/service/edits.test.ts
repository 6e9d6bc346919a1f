import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { csvLines } from '../../../shared/formats/write-csv';
import { clientOf, startServer } from '../../support/browser';
import { folderWith } from '../../support/command';
import { expectWithin } from '../../support/numbers';
import { dayIso, whiteSeries } from '../../support/series';

/** A jumps by 20 mm on day 200, and is 15 mm off on days 80 to 99. B shares both, and A steps by 1.5 mm more on day 140. */
const shared = (day) => (day >= 200 ? 20 : 0) + (day >= 80 && day < 100 ? 15 : 0);
const NETWORK = [
  { ...whiteSeries(1, 300, (day) => [shared(day), day >= 140 ? 1.5 : 0, 0]), station: 'A' },
  { ...whiteSeries(2, 290, (day) => [shared(day), 0, 0]), station: 'B' },
];

async function open(flags = []) {
  const server = await startServer([
    'serve',
    join(folderWith({ n: [...csvLines(NETWORK, 'local')].join('') }), 'n'),
    ...flags,
  ]);
  onTestFinished(server.stop);
  const client = clientOf(server.address);
  const analyse = (more) => client.call('station.analyse', { station: 'A', ...more });
  const chart = (more) =>
    client.call('station.chart', { station: 'A', fromMs: 0, toMs: 2e12, removeTrend: false, ...more });
  return { ...client, analyse, chart };
}

const step = (day, more) => ({ type: 'step', id: `s${day}`, station: 'A', onset: dayIso(day), ...more });
const range = (from, to) => ({ type: 'exclusion', id: 'x', station: 'A', from: dayIso(from), to: dayIso(to) });
const briefly = ({ events }) => events.map(({ onset, kind }) => [onset, kind]);

describe.each([[['--mode=archive']], [['--mode=live']], [['--method=paper', '--process-noise=0', '--model=constant']]])(
  '%s',
  (flags) => {
    test('a given step is fitted and tested, and undoing it brings back the very result', async () => {
      const { analyse, put, call } = await open(flags);
      const before = await analyse();
      await put(step(260));
      await put(step(200));
      const given = (await analyse()).events.filter(({ evidence }) => evidence.given);
      expect(given.map(({ onset }) => onset)).toEqual([dayIso(200), dayIso(260)]);
      expectWithin(
        given.map(({ size }) => size.north),
        [20, 0],
        2,
      );
      expect(given[0].pValue).toBeLessThan(1e-20);
      expect(given[1].explanation).toContain('do not bear out');
      expect((await call('workspace.results')).result.events).toEqual(expect.arrayContaining(given));
      await call('notebook.undo');
      await call('notebook.undo');
      expect(await analyse()).toEqual(before);
    });
  },
);

test("a moved step takes the place of the detector's", async () => {
  const { analyse, put } = await open();
  await put(step(202, { movedFrom: dayIso(200) }));
  expect(briefly(await analyse()).slice(-1)).toEqual([[dayIso(202), 'jump']]);
  expect(briefly(await analyse())).not.toContainEqual([dayIso(200), 'jump']);
});

test('a range left out leaves the fit and stays in the chart; all epochs cannot be left out', async () => {
  const { analyse, chart, put, entries } = await open();
  const before = await chart();
  expect(briefly(await analyse())).toContainEqual([dayIso(80), 'excursion']);
  await put(range(80, 99));
  const after = await analyse();
  expect(briefly(after)).toEqual([[dayIso(200), 'jump']]);
  expect(after.station).toMatchObject({ epochs: 300, leftOut: 20 });
  const { components, isLeftOut } = await chart();
  expect(components[0].measuredMm).toEqual(before.components[0].measuredMm);
  expect([79, 80, 99, 100].map((day) => [isLeftOut[day], components[0].filteredMm[day] === null])).toEqual(
    [false, true, true, false].map((is) => [is, is]),
  );
  await expect(put(range(0, 299))).rejects.toThrow('would leave out every epoch of A');
  expect(await entries()).toEqual([range(80, 99)]);
});

test('subtracting a neighbour removes what they share, and an overlay lies on the station', async () => {
  const { analyse, chart } = await open();
  const { entry, events } = await analyse({ minus: 'B' });
  expect(entry).toMatchObject({ id: 'A − B', epochs: 290 });
  expect(events).toEqual([]);
  const { components } = await chart({ minus: 'B' });
  expectWithin(components[0].measuredMm[250], NETWORK[0].positionsMm[750] - NETWORK[1].positionsMm[750], 0.02);
  const { neighbour } = await chart({ neighbour: 'B' });
  expectWithin(neighbour.valuesMm[0][250], 20, 4);
});

test('the smoothed track of a fixed position is the mean of all epochs', async () => {
  const { chart } = await open(['--method=paper', '--model=constant', '--process-noise=0', '--sigma-scale=1']);
  const { components } = await chart({ withSmoothed: true });
  const meanMm = (c) => components[c].measuredMm.reduce((sum, valueMm) => sum + valueMm) / 300;
  for (const day of [0, 150, 299])
    expectWithin(
      components.map(({ smoothedMm }) => smoothedMm[day]),
      [0, 1, 2].map(meanMm),
      0.002,
    );
});
