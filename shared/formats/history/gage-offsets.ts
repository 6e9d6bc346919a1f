// The offsets that GAGE estimates, in mm. The comment begins with AN (antenna), EQ (earthquake) or UN (unknown).
//  .Site  YYYY MM DD  HR MN  dN (mm)  sN (mm)  dE (mm)  sE (mm)  dU (mm)  sU (mm)  TYPE  ! Description
import { parseEpoch } from '../text/dates';
import type { Catalogue, Happening } from './catalogue';
import { described, kindIn } from './description';
import { equipmentChanges } from './equipment';
import { notLike, numberIn, readListing } from './listing';

const TITLE = /^\s*GAGE\sOffset\sestimates/i;
const HEADING = /^\s*\.?Site\s+YYYY\s+MM\s+DD\s+HR\s+MN\s+dN/i;
const ROW = /^\s*\S+\s+\d{4}(\s+\d\d?){4}(\s+[-\d.]+){6}\s+(Break|OffEq)\b/i;
/** An offset with no data on one side keeps the sigma of its prior, some hundreds of mm, and its size says nothing. */
const UNDETERMINED_SIGMA_MM = 100;

export const gageOffsets: Catalogue = {
  name: 'GAGE offsets',
  recognises: (file) => file.head.some(({ text }) => TITLE.test(text) || HEADING.test(text) || ROW.test(text)),
  read(file) {
    const first =
      file.head.find(({ text }) => HEADING.test(text) || ROW.test(text)) ??
      file.fail(file.head[file.head.length - 1].number, 'no rows follow the header; the file may be cut short');
    return readListing(file, first, (words, line) => {
      if (HEADING.test(line.text)) return [];
      const [station, year, month, day, hour, minute = ''] = words;
      const atMs = parseEpoch(`${year}-${month}-${day} ${hour}:${minute.padStart(2, '0')}`);
      const numbers = words.slice(6, 12).map(numberIn);
      if (!ROW.test(line.text) || [atMs, ...numbers].some(Number.isNaN)) {
        return notLike('site YYYY MM DD HR MN dN sN dE sE dU sU Break ! comment', line);
      }
      const [north, northSigma, east, eastSigma, up, upSigma] = numbers;
      const isDetermined = Math.max(northSigma, eastSigma, upSigma) < UNDETERMINED_SIGMA_MM;
      const comment = words.slice(13).join(' ').replace(/^! ?/, '');
      const happening = /^OffEq/i.test(words[12]) ? earthquakeIn(comment) : breakIn(comment);
      return [{ station, atMs, isDayOnly: false, ...happening, ...(isDetermined && { sizeMm: [north, east, up] }) }];
    });
  },
};

/** EQ 49 Location 35.74083 242.44250 ID ANSS(ComCat) ci38457511 */
function earthquakeIn(comment: string): Happening {
  const id = /ComCat\) (\S+)/i.exec(comment)?.[1];
  return id ? { kind: 'earthquake', what: 'earthquake', note: `USGS ${id}` } : described(comment, 'earthquake');
}

function breakIn(comment: string): Happening {
  if (/^AN\b/i.test(comment)) return swapIn(comment);
  // The words are an analyst's guesses, such as "Jump before antenna change", and name no cause but a new model.
  const note = comment.replace(/^UN\b ?/i, '');
  return { ...described('', kindIn(note) === 'processing' ? 'processing' : 'offset'), ...(note && { note }) };
}

/** AN Antenna swap A to B Receiver C to D Dome E to F, or with the dome first. */
function swapIn(comment: string): Happening {
  const [antennas, radomes] = ['Antenna', 'Dome'].map(
    (part) => new RegExp(`${part} (?:swap )?(\\S+) to (\\S+)`, 'i').exec(comment)?.slice(1) ?? [],
  );
  const [change] = equipmentChanges(
    [0, 1].map((side) => ({ station: '', installedMs: side, antenna: antennas[side], radome: radomes[side] })),
  );
  if (change) return { kind: change.kind, what: change.what, from: change.from, to: change.to };
  const note = antennas.length > 0 ? `for another ${antennas[1]}` : comment.slice(3);
  return { ...described('', 'antenna'), ...(note && { note }) };
}
