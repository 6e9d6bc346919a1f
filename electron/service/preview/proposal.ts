// Guesses for the options that a file's error asks for.

import type { Proposal } from '../../../shared/calls/preview';
import type { ReadOptions } from '../../../shared/formats/format';
import { LEAST_SCATTER_IN_MM } from '../../../shared/formats/named/common/convention';
import type { SeriesFile } from '../../../shared/formats/registry';
import { columnsNamed, faultOfColumns } from '../../../shared/formats/table/columns';
import type { Cut } from './cut';
import { asksFor } from './flags';
import { guessColumns, usualChange } from './guess-columns';

const SAMPLED_EPOCHS = 1000;

/** The series under some options, or the error. */
export type Attempt = (read: ReadOptions) => SeriesFile | string;

/** Null if the error is none that a missing option explains. */
export function propose(given: ReadOptions, fault: string, cut: Cut, attempt: Attempt): Proposal | null {
  const lacks = (option: keyof ReadOptions, outcome: SeriesFile | string): boolean =>
    given[option] === undefined && typeof outcome === 'string' && asksFor(option, outcome);
  const reasons: string[] = [];
  let read: ReadOptions = {};
  let outcome: SeriesFile | string = fault;
  const tryWith = (more: ReadOptions): SeriesFile | string => attempt({ ...given, ...read, ...more });

  if (lacks('columns', outcome)) {
    const columns = guessColumns(cut);
    if (faultOfColumns(columnsNamed(columns))) return null;
    read = { format: 'table', columns };
    reasons.push('Columns are named by the look of their numbers.');
    if (columns.includes('north')) reasons.push('Numbers do not tell north from east, and many files put east first.');
    if (columns.includes('latitude')) reasons.push('Check that latitude and longitude put the station in its place.');
    outcome = tryWith({});
  }
  const lacksUnit = lacks('unit', outcome);
  if (lacksUnit) {
    read = { ...read, unit: 'mm' };
    outcome = tryWith({});
  }
  if (lacks('dateOrder', outcome)) {
    const [dayFirst, monthFirst] = [tryWith({ dateOrder: 'dmy' }), tryWith({ dateOrder: 'mdy' })];
    const isDayFirst = lengthMsOf(dayFirst) <= lengthMsOf(monthFirst);
    read = { ...read, dateOrder: isDayFirst ? 'dmy' : 'mdy' };
    outcome = isDayFirst ? dayFirst : monthFirst;
    reasons.push(`No date tells day from month. With the ${isDayFirst ? 'day' : 'month'} first they lie closest.`);
  }
  if (lacksUnit && typeof outcome !== 'string') {
    const scatter = usualChange(outcome.network[0].positionsMm.subarray(0, 3 * SAMPLED_EPOCHS), 3);
    if (scatter < LEAST_SCATTER_IN_MM) read = { ...read, unit: 'm' };
    const by = Number.isNaN(scatter) ? '' : `; values change by about ${+scatter.toPrecision(2)} from row to row`;
    reasons.push(`No unit is stated${by}.`);
  } else if (lacksUnit) reasons.push('No unit is stated.');
  return reasons.length > 0 ? { read, reasons } : null;
}

function lengthMsOf(outcome: SeriesFile | string): number {
  if (typeof outcome === 'string') return Infinity;
  const { epochsMs } = outcome.network[0];
  return epochsMs[epochsMs.length - 1] - epochsMs[0];
}
