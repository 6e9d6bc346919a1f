// NGL txyz2: geocentric, in metres, with no header. Note that rYZ comes before rXZ.
import { sigmasToCovariance } from '../geodesy/covariance';
import type { Format } from './format';
import { nextNglRow, openNglTable, readNglEpoch } from './ngl';
import { SeriesBuilder } from './series-builder';
import { numbersByName } from './table/named-fields';

const FIELDS = ['site', 'date', 'year', 'X', 'Y', 'Z', 'sX', 'sY', 'sZ', 'rXY', 'rYZ', 'rXZ', 'antenna'] as const;

export const nglTxyz2: Format = {
  id: 'txyz2',
  name: 'NGL txyz2',
  read(file) {
    const table = openNglTable(file, [FIELDS.length]);
    if (!table) return null;
    const number = numbersByName(table.rows, FIELDS);
    const builder = new SeriesBuilder(table.rows, 'geocentric');
    while (nextNglRow(table)) {
      builder.position.set([number('X'), number('Y'), number('Z')]);
      builder.covariance.set([number('sX'), number('sY'), number('sZ'), number('rXY'), number('rXZ'), number('rYZ')]);
      sigmasToCovariance(builder.covariance);
      builder.add(builder.stationIn(0).toUpperCase(), readNglEpoch(table.rows));
    }
    return builder;
  },
};
