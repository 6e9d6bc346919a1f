// The history in a SINEX file: its discontinuities, and its stations' antennas, eccentricities and receivers.
import { boundedLines } from '../bernese/lines';
import { INCOMPLETE, isSinex, openSinex, rowsOf, type Sinex, timeIn } from '../sinex/blocks';
import { readDiscontinuities } from '../sinex/discontinuities';
import { type ColumnRange, type Fields, fieldsOf } from '../text/fixed-columns';
import type { TextFile } from '../text/text-file';
import type { Catalogue, Logged } from './catalogue';
import { described } from './description';
import { type EquipmentPeriod, equipmentChanges } from './equipment';

//  ALBH  A ---- C 94:104:74100 95:011:80100 AOAD/M_T        EMRA 92172
//  ALBH  A ---- C 92:351:72300 93:113:57600 ROGUE SNR-8C         312   Meenix 7.3
//  ALBH  A ---- C 92:125:00000 92:146:00000 UNE   0.1290   0.0000   0.0000
const PERIOD = { code: [2, 5], point: [7, 8], start: [17, 28], end: [30, 41] } as const;
const DEVICE = { type: [43, 62], serial: [64, 68], firmware: [70, 80] } as const;
const ECCENTRICITY = { axes: [43, 45], up: [47, 54], north: [56, 63], east: [65, 72] } as const;

const HISTORY_BLOCK = /^\+(SOLUTION\/DISCONTINUITY|SITE\/(ANTENNA|RECEIVER|ECCENTRICITY))/i;
const POSITION_BLOCK = /^\+SOLUTION\/(ESTIMATE|APRIORI|NORMAL)/i;
/** A header line that counts some estimates. */
const HAS_ESTIMATES = /^%=SNX.{54} [ 0]*[1-9]/i;

export const sinexHistory: Catalogue = {
  name: 'SINEX',
  recognises: (file) => isSinex(file) || file.head.some(({ text }) => HISTORY_BLOCK.test(text) && !isTimeSeries(file)),
  mayHoldPositions(file) {
    const listsBreaks = file.head.some(({ text }) => /^\+SOLUTION\/DISCONTINUITY/i.test(text));
    if (!listsBreaks && file.head.some(({ text }) => HAS_ESTIMATES.test(text))) return true;
    let hasHistory = false;
    for (const { text } of boundedLines(file)) {
      if (POSITION_BLOCK.test(text)) return true;
      hasHistory ||= HISTORY_BLOCK.test(text);
    }
    return !hasHistory;
  },
  read(file) {
    const sinex = openSinex(file);
    if (![...sinex.blocks.keys()].some((name) => HISTORY_BLOCK.test(`+${name}`))) {
      file.fail(null, 'this SINEX has no SOLUTION/DISCONTINUITY, SITE/ANTENNA or SITE/RECEIVER, and so no history');
    }
    if (sinex.header !== '' && sinex.breaksOffAt) file.warn(sinex.breaksOffAt, `%ENDSNX is missing; ${INCOMPLETE}`);
    return [...breaksIn(sinex), ...equipmentIn(sinex)];
  },
};

/** SINEX TMS has blocks of the same names, in other columns. */
function isTimeSeries(file: TextFile): boolean {
  return file.head.some(({ text }) => /^\s*%=TMS/i.test(text));
}

/** A break of the velocity alone is no step. */
function breaksIn(sinex: Sinex): Logged[] {
  const segments = readDiscontinuities(sinex);
  const others = new Set(segments.map(({ kind }) => kind).filter((kind) => kind !== 'P' && kind !== 'V'));
  if (others.size > 0) sinex.file.warn(null, `rows of kind ${[...others].join(', ')} are not read; only P is a step`);
  const positions = segments.filter(({ kind }) => kind === 'P');
  const listed = new Set(positions.map(({ code, point, solution }) => `${code} ${point} ${solution}`));
  return positions.flatMap(({ code, point, solution, startMs, endMs, cause }) => {
    const has = (step: number): boolean => listed.has(`${code} ${point} ${solution + step}`);
    const words = cause.replace(/^-\s*(P -\s*)?/, '');
    const at = (atMs: number, text: string): Logged[] =>
      Number.isFinite(atMs) ? [{ station: code, atMs, isDayOnly: false, ...described(text) }] : [];
    // An excerpt may lack the segment that a break ends. And the last one may end only because the data do.
    return [...(solution > 1 && !has(-1) ? at(startMs, '') : []), ...(has(1) || words !== '' ? at(endMs, words) : [])];
  });
}

function equipmentIn(sinex: Sinex): Logged[] {
  const changesIn = <Field extends string>(
    block: string,
    columns: Readonly<Record<Field, ColumnRange>>,
    read: (fields: Fields<Field>) => Partial<EquipmentPeriod>,
  ): Logged[] =>
    equipmentChanges(
      rowsOf(sinex, block).map((row) => {
        const period = fieldsOf(sinex.file, row, PERIOD);
        return {
          station: period.text('code').toUpperCase(),
          monument: period.text('point'),
          installedMs: timeIn(period, 'start', -Infinity),
          removedMs: timeIn(period, 'end', Infinity),
          ...read(fieldsOf(sinex.file, row, columns)),
        };
      }),
    );
  return [
    ...changesIn('SITE/ANTENNA', DEVICE, ({ text }) => ({ antenna: text('type'), antennaSerial: text('serial') })),
    ...changesIn('SITE/ECCENTRICITY', ECCENTRICITY, ({ text, number }) => {
      const [first, second, third] = [number('up'), number('north'), number('east')];
      return text('axes').toUpperCase() === 'XYZ'
        ? { geocentricMetres: [first, second, third] }
        : { upMetres: first, northMetres: second, eastMetres: third };
    }),
    ...changesIn('SITE/RECEIVER', DEVICE, ({ text }) => ({
      receiver: text('type'),
      receiverSerial: text('serial'),
      firmware: text('firmware'),
    })),
  ];
}
