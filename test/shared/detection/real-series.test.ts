// The expected sizes are those of the sample data's own notes: ten-day medians after and before the event.
import { describe, expect, test } from 'vitest';
import { detect } from '../../../shared/detection/detect';
import { detectionOptions } from '../../../shared/detection/options';
import { DAY_MS } from '../../../shared/geodesy/time';
import { needsSamples, readSample } from '../../support/needs';
import { expectWithin } from '../../support/numbers';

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

  test('the metre-sized epochs of P157 in January 2024 are outliers and no event', () => {
    const { station, events } = detect(readSample(EARTHQUAKES[0][0]), detectionOptions({ mode }));
    expect(station.outlierEpochs).toEqual(expect.arrayContaining(['2024-01-13T12:00:00Z', '2024-01-31T12:00:00Z']));
    expect(events.filter(({ onset }) => onset > '2023-12' && onset < '2024-03')).toEqual([]);
  });
});
