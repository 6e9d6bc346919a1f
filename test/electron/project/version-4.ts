// The simulated files that version-4/posun.db was saved from. Never save that file anew: it stands for the projects
// that users have, and must open in every later release.
import { csvLines } from '../../../shared/formats/write-csv';
import { seriesOf, whiteSeries } from '../../support/series';

const csv = (series, station) => [...csvLines([{ ...series, station }], 'local')].join('');
const loadMm = (day) => 10 * Math.sin(day / 10);

/** SIMA jumps 20 mm north on day 200, 2020-07-19, and goes up and down with the load. */
export const FILES = {
  'SIMA.csv': csv(
    whiteSeries(4, 300, (day) => [day >= 200 ? 20 : 0, 0, loadMm(day)]),
    'SIMA',
  ),
  'load.csv': csv(seriesOf(Array.from({ length: 300 }, (_, day) => [day, 0, 0, loadMm(day)])), 'SIMA'),
  'log.csv': 'station,date,description\nSIMA,2020-03-01,receiver replaced\nSIMA,2020-07-19,new antenna\n',
};
