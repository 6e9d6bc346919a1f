// The events of SPOTGINS: station, MJD, the same time as YYYYMMDDhhmm, CHANGE or EQ, and a description.
//   AJAC00FRA 54796.0000 200811260000 CHANGE Receiver & Antenna change
import { fromMjd, MINUTE_MS } from '../../geodesy/time';
import { parseEpoch } from '../text/dates';
import type { Catalogue, Happening } from './catalogue';
import { described, kindIn } from './description';
import { notLike, numberIn, readListing } from './listing';

const ROW = /^\s*\S+\s+\d{5}(\.\d*)?\s+\d{12}\s+(CHANGE|EQ)\b/i;
const HEADING = /^\s*#_*SITE\s+D+\.D+\s+YYYYMMDDHRMN/i;

export const spotginsEvents: Catalogue = {
  name: 'SPOTGINS events',
  recognises: (file) => file.head.some(({ text }) => ROW.test(text) || HEADING.test(text)),
  read: (file) =>
    readListing(file, undefined, ([station, mjd, stamp, type, ...words], line) => {
      if (!ROW.test(line.text)) return notLike('AJAC00FRA 54796.0000 200811260000 CHANGE Antenna change', line);
      const atMs = parseEpoch(`${stamp.slice(0, 8)}T${stamp.slice(8)}`);
      if (!(Math.abs(atMs - fromMjd(numberIn(mjd))) < 2 * MINUTE_MS)) return `MJD ${mjd} is not the time ${stamp}`;
      const text = words.join(' ');
      const happening = type.toUpperCase() === 'EQ' ? described(text, 'earthquake') : changeIn(text);
      return [{ station, atMs, isDayOnly: false, ...happening }];
    }),
};

function changeIn(text: string): Happening {
  // "Other site log entry (firmware upgrade, cable change, ...)" only gives examples.
  if (/^Other\b/i.test(text)) return { kind: 'firmware', what: 'new entry in the site log' };
  const words = text.toLowerCase().replace(' & ', ' and ');
  return described(words.replace(/ change$/, ' changed'), kindIn(text) ?? 'equipment');
}
