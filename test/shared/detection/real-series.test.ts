// The expected sizes are those of the sample data's own notes: ten-day medians after and before the event.
import { describe, expect, test } from 'vitest';
import { detect, detectNetwork } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { DAY_MS, HOUR_MS } from '../../../shared/geodesy/time';
import { needsSamples } from '../../support/needs';
import { expectWithin } from '../../support/numbers';
import { readFolder, readSample } from '../../support/samples';

needsSamples();

const EARTHQUAKES = [
  ['gage-mendocino-2026/P157.cwu.igs14.csv.gz', '2024-12-05', [30, -14], 5],
  ['gage-mendocino-2026/P163.cwu.igs14.csv.gz', '2024-12-05', [17, -12], 5],
  ['ngl-misc/AREQ.IGS08.txyz2.gz', '2001-06-23', [-299, -437], 40],
  ['gage-misc-2026/AB07.cwu.igs14.csv.gz', '2020-07-22', [-177, 147], 10],
  ['gage-california-2d/position.P570.cwu.nam14.csv.gz', '2019-07-06', [0, -53], 5],
];

describe.each(['archive', 'live'])('in %s mode', (mode) => {
  test.each(EARTHQUAKES)('%s has one jump on %s', (path, date, sizeMm, toleranceMm) => {
    const daysAfter = (time) => (Date.parse(time) - Date.parse(`${date}T12:00Z`)) / DAY_MS;
    const { events } = detect(readSample(path), detectionOptions({ mode }));
    const near = events.filter(({ onset }) => Math.abs(daysAfter(onset)) <= 10);
    expect(near).toMatchObject([{ kind: 'jump' }]);
    const [{ onset, size, alarm }] = near;
    expect([0, 1]).toContain(daysAfter(onset));
    expect(Math.hypot(size.north - sizeMm[0], size.east - sizeMm[1])).toBeLessThan(toleranceMm);
    if (mode === 'live') expectWithin(daysAfter(alarm.at), 2.5, 2.5);
  });

  test.each([
    ['greece-ntua/span.cts.gz', '2015-11-17', [-60, -76], 6],
    ['japan-tohoku/J188neu9818.csv.gz', '2011-03-11', [-522, 892], 70],
  ])('%s has one jump on %s, with a decay and no staircase', (path, date, sizeMm, toleranceMm) => {
    const { events } = detect(readSample(path), detectionOptions({ mode }));
    const near = events.filter(
      ({ onset, kind }) => Math.abs(Date.parse(onset) - Date.parse(date)) < (kind === 'jump' ? 1000 : 30) * DAY_MS,
    );
    expect(near).toMatchObject([{ kind: 'jump', onset: `${date}T12:00:00Z` }]);
    expect(near[0].decays).not.toEqual([]);
    expect(Math.hypot(near[0].size.north - sizeMm[0], near[0].size.east - sizeMm[1])).toBeLessThan(toleranceMm);
  });

  test.each(['la01', 'la02', 'la05'])('each ice-stream slip at %s is one event', (station) => {
    const [series] = readFolder('subdaily-whillans', new RegExp(`^${station}364`));
    const { events } = detect(series, detectionOptions({ mode }));
    // The onsets are those of the published catalogue.
    for (const slipMs of ['2010-12-30T11:24:45Z', '2010-12-30T20:38:00Z'].map(Date.parse)) {
      const near = events.filter(({ onset }) => Math.abs(Date.parse(onset) - slipMs) < 2 * HOUR_MS);
      expect(near).toMatchObject([{ kind: 'transient' }]);
      expectWithin(Date.parse(near[0].onset), slipMs, HOUR_MS / 6);
    }
  });

  test('the metre-sized epochs of P157 in January 2024 are outliers and no event', () => {
    const { station, events } = detect(readSample(EARTHQUAKES[0][0]), detectionOptions({ mode }));
    expect(station.outlierEpochs).toEqual(expect.arrayContaining(['2024-01-13T12:00:00Z', '2024-01-31T12:00:00Z']));
    expect(events.filter(({ onset }) => onset > '2023-12' && onset < '2024-03')).toEqual([]);
  });
});

test('the snow at SC03 makes excursions and no jump, alone or in its network', async () => {
  const network = readFolder('pbo-cascadia');
  const alone = detect(
    network.find(({ station }) => station === 'SC03'),
    detectionOptions(),
  ).events;
  const together = (await detectNetwork(network, detectionOptions())).result.events.filter(
    ({ station }) => station === 'SC03',
  );
  for (const events of [alone, together]) {
    expect(events.filter(({ kind }) => kind === 'jump')).toEqual([]);
    // Slow slip there stays under 12 mm; what goes further is snow.
    const snow = events.filter(({ size }) => Math.hypot(size.north, size.east) > 12 || Math.abs(size.up) > 15);
    expect(new Set(snow.map(({ kind }) => kind))).toEqual(new Set(['excursion']));
  }
});
