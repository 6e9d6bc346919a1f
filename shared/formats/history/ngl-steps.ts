// The steps of the Nevada Geodetic Laboratory. Code 1 is a logged change, and 3 a change of products.
// Code 2 is an earthquake near enough to have moved the station: radius and distance in km, magnitude, the USGS's id.
//   0ARJ  96JUN28  1  Radome_Type_Changed
//   JPLM  94JAN17  2   363.078    33.464  6.7 ci3144585
import { parseEpoch } from '../text/dates';
import type { Catalogue, Happening } from './catalogue';
import { described, kindIn } from './description';
import { notLike, numberIn, readListing } from './listing';

const ROW = /^\s*\S+\s+\d\d[a-z]{3}\d\d\s+[123]\s+\S/i;

export const nglSteps: Catalogue = {
  name: 'NGL steps',
  recognises: (file) => 2 * file.head.filter(({ text }) => ROW.test(text)).length >= file.head.length,
  read: (file) =>
    readListing(file, undefined, ([station, date = '', code, ...rest], line) => {
      const atMs = parseEpoch(date.replace(/^(\d\d)([a-z]{3})(\d\d)$|.+/i, '$3-$2-$1'));
      const happening = code === '2' ? earthquakeIn(rest) : changeIn(code, rest);
      if (happening && !Number.isNaN(atMs)) return [{ station, atMs, isDayOnly: true, ...happening }];
      return notLike(code === '2' ? 'JPLM 94JAN17 2 363.0 33.4 6.7 id' : 'POTS 11FEB15 1 Antenna_Changed', line);
    }),
};

function changeIn(code: string, words: readonly string[]): Happening | null {
  const text = words.join(' ').replaceAll('_', ' ');
  if (text === '' || /\d\d[A-Z]{3}\d\d/.test(text)) return null;
  if (code === '3') return { ...described('', 'processing'), note: text };
  if (code !== '1') return null;
  // Every word has a capital, but a station's code is to keep its own.
  const lowered = text.replace(/\b[A-Z][a-z]+\b/g, (word) => word.toLowerCase());
  return described(lowered.replace(/ (type|make and model) changed$/, ' changed'), kindIn(text) ?? 'offset');
}

function earthquakeIn(words: readonly string[]): Happening | null {
  // Some rows have bars between these.
  const fields = words.flatMap((word) => word.split('|'));
  const [radiusKm, distanceKm, magnitude] = [0, 1, 2].map((field) => numberIn(fields[field]));
  if (fields.length !== 4 || !(radiusKm >= 0 && distanceKm >= 0 && magnitude < 10)) return null;
  return { kind: 'earthquake', what: 'earthquake', magnitude, distanceKm, note: `USGS ${fields[3]}` };
}
