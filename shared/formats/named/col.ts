// The University of Houston's col, saved as ABCD_GOM20_neu_cm.col.
//   Decimal-Year  NS(cm)  EW(cm)  UD(cm)  sigma-NS(cm)  sigma-EW(cm)  sigma-UD(cm)
// Its sigmas are often a hundredth of the scatter, and as weights they would let single days rule the fit.
import type { Format } from '../format';
import { columnOf } from '../table/columns';
import { readByConvention } from './common/convention';
import type { Fields } from './common/fields';
import { lengthUnitOf } from './common/header';
import { topOf } from './common/top';

const HEADING = /^Decimal[-_]Year NS\b.* EW\b.* UD\b/i;
const MEANINGS: Fields = { DE: 'year', NS: 'north', EW: 'east', UD: 'up' };

export const col: Format = {
  id: 'col',
  name: 'col',
  read(file, options) {
    const { header } = topOf(file);
    const labels = header.texts
      .find((text) => HEADING.test(text))
      ?.replaceAll(' (', '(')
      .split(' ');
    if (!labels) return null;
    const columns = labels.map((label) => ({
      ...columnOf(label),
      name: MEANINGS[label.slice(0, 2).toUpperCase()] ?? '-',
    }));
    if (labels.some((label) => /^sig/i.test(label))) {
      file.warn(
        null,
        'the sigmas of a col file are not credible, so they are left out and the scatter weights the epochs',
      );
    }
    const table = { columns, unit: 'cm', station: file.stationFromName.replace(/(?<=.)_.*/, '') } as const;
    return readByConvention(file, options, table, {
      name: 'col',
      statesOrder: true,
      statedUnit: lengthUnitOf(columns[1].unit),
    });
  },
};
