// SPOTGINS enu: `# KEY : value` lines, a heading that differs between versions, and rows that end in text.
//   #jjjjj.jjjjjjjj  _____E  _____N  _____U  ____dE  ____dN  ____dU  yyyymmddHHMMSS  yyyy.yyyyyyy  Const
//   #MJD  DispEast  DispNorth  DispUp  SigmaEast  SigmaNorth  SigmaUp  CorrEN  CorrEU  CorrNU  yyyy-mm-ddTHH:MM:SS  …
import type { Format } from '../format';
import { columnsLabelled, type Fields } from './common/fields';
import { type Header, placeAt } from './common/header';
import { readNamed } from './common/read-named';
import { remark, unitRemarked } from './common/remarks';
import { topOf } from './common/top';

const TITLE = /^SPOTGINS SOLUTION(?! \[(?!POS))/i;
const HEADING = /^((?:jjjjj\S*|MJD) .+)/i;
/** Version 2 calls the sigmas dE, dN and dU. */
// biome-ignore format: a line for each version
const MEANINGS: Fields = {
  E: 'east', N: 'north', U: 'up', DE: 'seast', DN: 'snorth', DU: 'sup',
  DISPEAST: 'east', DISPNORTH: 'north', DISPUP: 'up', SIGMAEAST: 'seast', SIGMANORTH: 'snorth', SIGMAUP: 'sup',
  CORREN: 'rne', CORREU: 'reu', CORRNU: 'rnu',
};
/** The names of program versions may be blank, or hold a blank. */
const SPARE_FIELDS = 3;

export const spotgins: Format = {
  id: 'spotgins',
  name: 'SPOTGINS enu',
  read(file, options) {
    const { header } = topOf(file);
    if (!header.has(TITLE)) return null;
    const labels =
      labelsOf(header) ?? file.fail(header.lines.at(-1)?.number ?? 1, 'the SPOTGINS header ends without its heading');
    const columns = [{ label: 'MJD', name: 'mjd' } as const, ...columnsLabelled(labels.slice(1), MEANINGS)];
    const lastRead = columns.findLastIndex(({ name }) => name !== '-');
    return readNamed(file, options, {
      columns,
      unit: unitRemarked(header) ?? 'm',
      fieldCounts: [Math.min(lastRead + 3, columns.length), columns.length + SPARE_FIELDS],
      describe: (lines) => ({
        station: lines.text(remark('STATION', '\\w+')),
        frame: lines.text(remark('REF_FRAME', '\\w+')),
        originMetres: placeAt(['X_pos', 'Y_pos', 'Z_pos'].map((key) => lines.numbers(remark(key))[0])),
        layout: labelsOf(lines)?.join(),
      }),
    });
  },
};

function labelsOf(header: Header): string[] | undefined {
  return header.text(HEADING)?.replaceAll('_', '').split(' ');
}
