// The layouts of an RTKLIB solution: a time in one or two fields, then one of four kinds of position.
import type { Column } from '../table/columns';
import { columnsLabelled, type Fields } from './common/fields';
import { placeAt } from './common/header';
import { decimalsOf, numberIn } from './common/top';

// biome-ignore format: a line for each group of fields
const MEANINGS: Fields = {
  LATITUDE: 'latitude', LONGITUDE: 'longitude', HEIGHT: 'height',
  'X-ECEF': 'x', 'Y-ECEF': 'y', 'Z-ECEF': 'z',
  'E-BASELINE': 'east', 'N-BASELINE': 'north', 'U-BASELINE': 'up',
  SDN: 'snorth', SDE: 'seast', SDU: 'sup', SDX: 'sx', SDY: 'sy', SDZ: 'sz',
  SDNE: 'rne', SDEN: 'rne', SDUN: 'rnu', SDNU: 'rnu', SDEU: 'reu', SDUE: 'reu', SDXY: 'rxy', SDZX: 'rxz', SDYZ: 'ryz',
};

/** The labels after the time, for rows that have lost their header. */
const USUAL_LABELS = {
  degrees: 'latitude longitude height Q ns sdn sde sdu sdne sdeu sdun age ratio',
  minutes: "latitude(d') longitude(d') height Q ns sdn sde sdu sdne sdeu sdun age ratio",
  geocentric: 'x-ecef y-ecef z-ecef Q ns sdx sdy sdz sdxy sdyz sdzx age ratio',
  baseline: 'e-baseline n-baseline u-baseline Q ns sde sdn sdu sden sdnu sdue age ratio',
};
const FIELDS_FROM_Q = 10;

/** A date and its time of day are one field between commas, and two between blanks. Null if the row has no time. */
export function timeColumns([first = '', second = '']: readonly string[]): Column[] | null {
  if (/^\d{4}[/-]\d\d?[/-]\d\d?$/.test(first) && second.includes(':'))
    return [
      { label: 'date', name: 'epoch' },
      { label: 'time', name: 'time' },
    ];
  if (/^\d{4}[/-].*:/.test(first)) return [{ label: 'time', name: 'epoch' }];
  return /^\d{3,4}$/.test(first) && numberIn(second) >= 0
    ? [
        { label: 'week', name: 'week' },
        { label: 'seconds', name: 'sow' },
      ]
    : null;
}

export function positionColumns(labels: string): Column[] {
  const words = labels.replace(/\(d' ?\)/gi, ' minutes seconds').replace(/\(\S*\)/g, '');
  // Above degrees, minutes and seconds, RTKLIB misnames sdun.
  return columnsLabelled(words.replace(/sdeu sdue/i, 'sdeu sdun').split(' '), MEANINGS);
}

/** Null for a row that does not have RTKLIB's quality flag and count of satellites in their place. */
export function usualLabels(row: readonly string[]): string | null {
  const time = timeColumns(row);
  const position = row.slice(time?.length, -FIELDS_FROM_Q);
  const [quality = '', satellites = ''] = row.slice(-FIELDS_FROM_Q);
  if (!time || !/^[1-7]$/.test(quality) || !/^\d\d?$/.test(satellites)) return null;
  if (position.length === 7) return USUAL_LABELS.minutes;
  if (position.length !== 3) return null;
  if (placeAt(position.map((field) => numberIn(field)))) return USUAL_LABELS.geocentric;
  return Math.max(decimalsOf(position[0]), decimalsOf(position[1])) > 6 ? USUAL_LABELS.degrees : USUAL_LABELS.baseline;
}
