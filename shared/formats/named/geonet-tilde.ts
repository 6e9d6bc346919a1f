// CSV from Tilde, the data service of New Zealand's GeoNet: a row for each observation, as a rule of one component.
// The component is the row's `aspect`, or else a part of the file's name, as in WGTN.east.csv.
import { quote } from '../../errors';
import { COMPONENTS } from '../../geodesy/local-frame';
import type { Format } from '../format';
import { SeriesBuilder } from '../series-builder';
import { MM_PER_UNIT } from '../table/columns';
import { rowsBelow } from '../table/heading';
import { findLabels } from '../table/named-fields';
import { parseEpoch } from '../text/dates';
import { ComponentRows } from './common/component-rows';
import { columnsLabelled, layoutOf } from './common/fields';
import { lengthUnitOf } from './common/header';

const COMPONENT_IN_NAME = /[._-](north|east|up)[._-]/i;

export const geonetTilde: Format = {
  id: 'tilde',
  name: 'GeoNet Tilde csv',
  read(file, options) {
    const heading = findLabels(file, ['TIMESTAMP', 'VALUE']);
    const inName = COMPONENT_IN_NAME.exec(file.baseName)?.[1];
    if (!heading || !(inName || heading.labels.includes('ASPECT'))) return null;
    const { labels } = heading;
    const [time, value, error, station, aspect, unitField] = [
      /^TIMESTAMP$/,
      /^VALUE$/,
      /^ERR(OR)?$/,
      /^STATION$/,
      /^ASPECT$/,
      /^(VALUE.?)?UNITS?$/,
    ].map((label) => labels.findIndex((one) => label.test(one)));
    const usualUnit = options.unit ?? 'm';
    if (unitField < 0 && !options.unit)
      file.warn(null, "the file states no unit, so it is read in m, as GeoNet's notes say; --unit names another");

    const rows = rowsBelow(file, heading);
    const builder = new SeriesBuilder(rows, 'local');
    const epochs = new ComponentRows(builder);
    while (rows.next()) {
      rows.expectFields(labels.length);
      const name = (aspect < 0 ? (inName as string) : rows.text(aspect)).toLowerCase();
      const component =
        COMPONENTS.find((one) => one === name) ?? rows.fail(`the aspect ${quote(name)} is not north, east or up`);
      const unit =
        unitField < 0 ? usualUnit : (lengthUnitOf(rows.text(unitField)) ?? rows.fail('the unit is not mm, cm or m'));
      const epochMs = parseEpoch(rows.text(time)) || rows.fail(`${quote(rows.text(time))} is no valid time`);
      const mm = (field: number): number =>
        field < 0 ? Number.NaN : MM_PER_UNIT[unit] * rows.number(field, labels[field]);
      builder.layout ??= layoutOf(
        columnsLabelled(labels, { TIMESTAMP: 'epoch', STATION: 'station', VALUE: component }),
        unit,
      );
      epochs.add(
        station < 0 ? file.stationFromName : builder.stationIn(station),
        epochMs,
        COMPONENTS.indexOf(component),
        mm(value),
        mm(error),
      );
    }
    return epochs.finish();
  },
};
