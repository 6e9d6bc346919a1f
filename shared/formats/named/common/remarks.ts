// What the `#` lines of neu and mom files may say, as `# key value` or `# key : value`.

import { toGeocentric } from '../../../geodesy/ellipsoid';
import type { Logged } from '../../history/catalogue';
import type { LengthUnit } from '../../table/columns';
import { toWholeSecond } from '../../table/numeric-dates';
import type { Rows } from '../../text/rows';
import { type Header, placeAt } from './header';
import type { Statements } from './read-named';
import { decimalsOf } from './top';

/** From this many decimals on, a year or an MJD resolves the millisecond. */
const FINE_DECIMALS = 10;

export function remark(keys: string, value = '.+'): RegExp {
  return new RegExp(`^(?:${keys})(?: ?[:=] ?| )(${value})(?: |$)`, 'i');
}

/** Not a line that only begins with the word, such as `Site name: Potsdam`. */
const STATION = remark(
  '(?:site|station)(?: id| code)?',
  '(?!(?:name|id|code|position|coordinates|description)\\b)[^:=]+$',
);
const FRAME = remark('datum|(?:reference )?frame', '[^ :=]+');
const UNIT = /(?:^units?(?: ?[:=] ?| )|values are in )(\w+)/i;

export function unitRemarked(header: Header): LengthUnit | undefined {
  return header.unit(UNIT);
}

export function remarksOf(header: Header): Statements {
  const first = (keys: string): number => header.numbers(remark(keys))[0];
  const [latitudeDegrees, longitudeDegrees, heightMetres] = ['latitude', 'longitude', 'height'].map(first);
  return {
    station: header.text(STATION),
    frame: header.text(FRAME),
    originMetres:
      placeAt(header.numbers(remark('position'))) ??
      placeAt(['x', 'y', 'z'].map(first)) ??
      placeAt(toGeocentric({ latitudeDegrees, longitudeDegrees, heightMetres })),
  };
}

/** The years or MJDs of the `# offset` lines. */
export function offsetsIn(header: Header): string[] {
  return header.all(remark('offset', '\\d+\\.?\\d*'));
}

export function declaredOffset(atMs: number, isDayOnly = false): Omit<Logged, 'station'> {
  return { atMs, isDayOnly, kind: 'offset', what: 'offset declared' };
}

/** To the second, or to the millisecond where the digits resolve that. */
export function epochAsWritten(text: string, epochMs: number): number {
  return decimalsOf(text) >= FINE_DECIMALS ? epochMs : toWholeSecond(epochMs);
}

/** Reads a row's first field as a year or an MJD, and takes no whole number for a bare date. */
export function exactEpochs(toMs: (value: number) => number): (rows: Rows) => number {
  return (rows) => epochAsWritten(rows.text(0), toMs(rows.number(0, 'the epoch')));
}
