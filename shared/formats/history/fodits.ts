// The discontinuities that Bernese's FODITS has estimated, from its program output. Sizes are north, east and up in m.
//    2 ACOM 12767M001   DISC EST 2013-12-08 11:59:45  9999.999 NEW-DISC -.43624E-03 0.74085E-03 -.40636E-02 …
import { parseEpoch } from '../text/dates';
import type { Catalogue } from './catalogue';
import { described } from './description';
import { notLike, numberIn, readListing, wordsOf } from './listing';

const ESTIMATE = /\sDISC\sEST\s/;
/** The remark of the offset with which every series starts. */
const START_OF_SERIES = 'OFFST-TS';

export const fodits: Catalogue = {
  name: 'FODITS output',
  recognises: (file) => file.head.some(({ text }) => /^\s*Program\s*:\s*FODITS\b/i.test(text)),
  read(file) {
    let isWhole = false;
    const entries = readListing(file, undefined, (_, line) => {
      isWhole ||= line.text.includes('SUMMARY OF RESULTS');
      const [before, after] = line.text.split(ESTIMATE);
      if (after === undefined) return [];
      const station = wordsOf(before).slice(1).join(' ');
      const [date, time, , remark, ...numbers] = wordsOf(after);
      if (remark === START_OF_SERIES) return [];
      const atMs = parseEpoch(`${date} ${time}`);
      const [north, east, up, sigma] = [0, 1, 2, 3].map((at) => Math.round(1e5 * numberIn(numbers[at])) / 100);
      if (station === '' || [atMs, north, east, up, sigma].some(Number.isNaN)) {
        return notLike('1 name DISC EST date time period remark north east up sigma', line);
      }
      // STA is a change in the station information file, and ERQ an earthquake.
      const kind = remark.startsWith('STA') ? 'equipment' : remark.startsWith('ERQ') ? 'earthquake' : 'offset';
      return [{ station, atMs, isDayOnly: false, ...described('', kind), sizeMm: [north, east, up] }];
    });
    if (!isWhole) file.warn(null, 'the output ends before its summary, and may be cut short');
    return entries;
  },
};
