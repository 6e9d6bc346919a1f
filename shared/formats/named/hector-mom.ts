// Hector's mom: one component, with no sigma and no unit. A third field is Hector's fitted model.
//   # sampling period 1.0
//   # offset 55285.0
//   52759.5 -0.01165
import { COMPONENTS, type Component } from '../../geodesy/local-frame';
import { fromMjd } from '../../geodesy/time';
import type { Format } from '../format';
import { readByConvention, unitBySize } from './common/convention';
import { columnsFrom } from './common/fields';
import {
  declaredOffset,
  epochAsWritten,
  exactEpochs,
  offsetsIn,
  remark,
  remarksOf,
  unitRemarked,
} from './common/remarks';
import { hasExtension, isMjd, mostRows, topOf } from './common/top';

const COMPONENT_REMARK = remark('component', COMPONENTS.join('|'));
/** ABCD_0, _1 and _2 are Hector's own names. */
const SUFFIXES: Readonly<Record<Component, RegExp>> = {
  east: /(?<=.)_(0|E|EAST)$/,
  north: /(?<=.)_(1|N|NORTH)$/,
  up: /(?<=.)_(2|U|UP)$/,
};

export const hectorMom: Format = {
  id: 'mom',
  name: 'Hector mom',
  read(file, options) {
    const { header, typical } = topOf(file);
    const isMarked = header.has(/^sampling period\b/i) || hasExtension(file, 'mom') || options.format === 'mom';
    if (!isMarked || !mostRows(file, (row) => isMjd(row[0]) && row.length <= 3)) return null;
    const stated = COMPONENTS.find((component) => component === header.text(COMPONENT_REMARK)?.toLowerCase());
    const named = COMPONENTS.find((component) => SUFFIXES[component].test(file.stationFromName));
    return readByConvention(
      file,
      options,
      {
        columns: columnsFrom({ MJD: 'mjd', value: stated ?? named ?? 'north', model: '-' }).slice(0, typical.length),
        unit: unitBySize(file, 1),
        station: named && file.stationFromName.replace(SUFFIXES[named], ''),
        epochOf: stated && exactEpochs(fromMjd),
        describe: (lines) => ({
          ...remarksOf(lines),
          layout: [lines.text(COMPONENT_REMARK), unitRemarked(lines)].join(''),
          history: offsetsIn(lines)
            .filter(isMjd)
            .map((mjd) => declaredOffset(epochAsWritten(mjd, fromMjd(+mjd)))),
        }),
      },
      { name: 'Hector mom', statesOrder: stated !== undefined, statedUnit: unitRemarked(header) },
    );
  },
};
