// The daily solutions F2, F3 and F5 of Japan's GEONET: blocks as in SINEX, and rows in metres with no sigmas.
//   +SITE/INF
//    ID           960627
//   +DATA
//    2025 01 01 12:00:00 -3.9572354769E+06  3.3103681855E+06  3.7375297057E+06  3.6103633280E+01  …
import type { Format } from '../format';
import { checkClosed } from './common/ending';
import { columnsFrom } from './common/fields';
import { readNamed } from './common/read-named';
import { topOf } from './common/top';

// biome-ignore format: a line for each group of fields
const COLUMNS = columnsFrom({
  yyyy: 'year', mm: 'month', dd: 'day', 'HH:MM:SS': 'time',
  X: 'x', Y: 'y', Z: 'z', Lat: '-', Lon: '-', Height: '-',
});

export const geonetPos: Format = {
  id: 'geonet',
  name: 'GEONET pos',
  read(file, options) {
    if (!topOf(file).header.has(/^\+SITE\/INF$/i)) return null;
    const builder = readNamed(file, options, {
      columns: COLUMNS,
      opens: /^(-DATA|\+SITE\/INF)\b/i,
      closes: /^\+DATA\b/i,
      describe: (header) => ({ station: header.text(/^ID (\S+)/i), frame: header.text(/^COORDINATE (\S+)/i) }),
    });
    return checkClosed(builder, '-DATA');
  },
};
