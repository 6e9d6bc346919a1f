// SINEX TMS: blocks from +NAME to -NAME. TIMESERIES/COLUMNS names the fields of TIMESERIES/DATA, and gives their units.

import { COMPONENTS } from '../../geodesy/local-frame';
import type { Format } from '../format';
import { type EquipmentPeriod, equipmentChanges } from '../history/equipment';
import { sinexTimeMs } from '../sinex/time';
import { type Column, columnOf, coordinatesOf, hasColumn } from '../table/columns';
import type { TextFile } from '../text/text-file';
import { checkClosed } from './common/ending';
import { type Header, placeAt } from './common/header';
import { readNamed, type Statements } from './common/read-named';
import { remark } from './common/remarks';
import { type HeaderMarks, sectionsOf } from './common/sections';

const TITLE = /^\W*=TMS\b/i;
const MARKS: HeaderMarks = { opens: /^(-TIMESERIES\/DATA|%=TMS)/i, closes: /^\+TIMESERIES\/DATA/i };
/** After the station, point, solution and technique: the start, the end, and the rest in its columns. */
const PERIOD = /(\d+:\d{3}:\d{5}) +(\d+:\d{3}:\d{5}) (.*)/;
const NAME_WIDTH = 20;

const part = (rest: string, rank: number): string => rest.slice(rank * (NAME_WIDTH + 1)).slice(0, NAME_WIDTH);
const EQUIPMENT: Readonly<Record<string, (rest: string) => Partial<EquipmentPeriod>>> = {
  'SITE/ANTENNA': (rest) => ({ antenna: part(rest, 0), antennaSerial: part(rest, 1) }),
  'SITE/RECEIVER': (rest) => ({ receiver: part(rest, 0), receiverSerial: part(rest, 1), firmware: part(rest, 2) }),
  'SITE/ECCENTRICITY': (rest) => {
    const [axes, up, north, east] = rest.trim().split(/ +/);
    return axes === 'UNE' ? { upMetres: +up, northMetres: +north, eastMetres: +east } : {};
  },
};

export const sinexTms: Format = {
  id: 'tms',
  name: 'SINEX TMS',
  read(file, options) {
    if (!file.head.some(({ text }) => TITLE.test(text))) return null;
    const [header] = sectionsOf(file, MARKS).headers;
    const columns = columnsOf(header);
    if (columns.length === 0)
      file.fail(header.lines.at(-1)?.number ?? 1, 'there is no block TIMESERIES/COLUMNS; the file may be cut short');
    const isLocal = coordinatesOf(columns) === COMPONENTS;
    const intervalSeconds = header.numbers(remark('DATA SAMPLING INTERVAL'))[0];
    const isKinematic = hasColumn(columns, ['time']) && intervalSeconds < 1800;
    const builder = readNamed(file, options, {
      ...MARKS,
      columns,
      timeScale: isKinematic && header.has(remark('TIME SYSTEM', 'G|GPS')) ? 'gps' : 'utc',
      years: 'calendar',
      describe: (lines) => describe(file, lines, isLocal),
    });
    return checkClosed(builder, '-TIMESERIES/DATA');
  },
};

/** A block's lines without its comments, as words and as written. */
function blockOf({ texts, lines }: Header, name: string): { words: string[]; written: string }[] {
  const start = texts.findIndex((text) => text.toUpperCase() === `+${name}`);
  const end = texts.findIndex((text, at) => at > start && /^[+-][A-Z]/i.test(text));
  return lines
    .map(({ text }, at) => ({ words: texts[at].split(' '), written: text }))
    .filter(({ written }, at) => start >= 0 && at > start && at < end && written[0] !== '*');
}

function columnsOf(header: Header): Column[] {
  const columns = blockOf(header, 'TIMESERIES/COLUMNS')
    .filter(({ words }) => words.length > 1)
    .sort((a, b) => +a.words[0] - +b.words[0])
    .map(({ words: [, label, unit] }) => {
      const { name } = columnOf(label);
      // A column with no unit has its description there. GPSWEEK has the day as its last digit.
      return {
        label,
        name: name === 'week' ? '-' : name,
        unit: /^[a-z]{1,11}$/.test(unit ?? '') ? unit : undefined,
      } as const;
    });
  const isSecondDate = (column: Column): boolean =>
    column.name === 'epoch' && columns.find(({ name }) => name === 'epoch') !== column;
  // Local columns come with the local sigmas, and count from the stated origin.
  const isSpare = ({ name }: Column): boolean =>
    hasColumn(columns, ['north']) && hasColumn(columns, ['snorth']) && /^[xyz]$/.test(name);
  return columns.map((column) => (isSecondDate(column) || isSpare(column) ? { ...column, name: '-' } : column));
}

function describe(file: TextFile, header: Header, isLocal: boolean): Statements {
  const reference = blockOf(header, 'TIMESERIES/REF_COORDINATE')[0]?.words ?? [];
  const [x, y, z, system] = reference.slice(reference.findIndex((word) => word.includes(':')) + 1);
  return {
    station: header.text(/^=TMS(?: \S+){7} (\S+)$/i) ?? reference[0],
    frame: header.text(remark('REFERENCE SYSTEM', '\\w+')) ?? system,
    originMetres: isLocal ? placeAt([+x, +y, +z]) : undefined,
    layout: JSON.stringify(columnsOf(header)),
    history: Object.keys(EQUIPMENT).flatMap((block) => equipmentChanges(periodsOf(file, header, block))),
  };
}

function periodsOf(file: TextFile, header: Header, block: string): EquipmentPeriod[] {
  const periods = blockOf(header, block).map(({ written }) => {
    const [, start = '', end = '', rest = ''] = PERIOD.exec(written) ?? [];
    const [installedMs, removedMs] = [sinexTimeMs(start, -Infinity), sinexTimeMs(end, Infinity)];
    return { station: '', installedMs, removedMs, ...EQUIPMENT[block](rest) };
  });
  if (!periods.some(({ installedMs }) => Number.isNaN(installedMs))) return periods;
  file.warn(null, `${block} is not laid out in its columns, so its history is left out`);
  return [];
}
