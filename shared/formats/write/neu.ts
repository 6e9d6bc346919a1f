// neu: `year N E U sN sE sU` in metres, under `#` lines. Years are Julian, as Hector takes them.
import { toJulianYear } from '../../geodesy/time';
import type { Series } from '../../series/series';
import { decimal, field, headerOf, headerText } from './fields';
import { warnOfMissingValues } from './lacks';
import { nameOf } from './names';
import { offsetTimesMs } from './offsets';
import { Sigmas } from './sigmas';
import type { Writer } from './writer';

/** A bit each for north, east and up. */
const ALL_COMPONENTS = 7;
/** The decimals of a year that resolve a second, and a millisecond. */
const YEAR_DECIMALS = { second: 8, millisecond: 11 };

export const neuWriter: Writer = {
  id: 'neu',
  hasOffsets: true,
  holdsSeveral: false,
  write(writing) {
    const { series, offsets, warn } = writing;
    const { epochsMs, originMetres, referenceFrame, covariancesMm2 } = series;
    const offsetsMs = offsetTimesMs(offsets, epochsMs);
    const hasFractions = [epochsMs, offsetsMs].some((times) => times.some((ms) => ms % 1000 !== 0));
    const decimals = hasFractions ? YEAR_DECIMALS.millisecond : YEAR_DECIMALS.second;
    const yearOf = (epochMs: number): string => decimal(toJulianYear(epochMs), decimals);
    const header = headerOf([
      `# Site : ${nameOf(writing)}`,
      referenceFrame && `# Datum: ${headerText(referenceFrame)}`,
      ...(originMetres ?? []).map((metres, axis) => `# ${'XYZ'[axis]} : ${decimal(metres, 6)}`),
      '# Components : NEU',
      '# Unit : m',
      '# Years : Julian',
      ...offsetsMs.map((atMs) => `# offset ${yearOf(atMs)} ${ALL_COMPONENTS}`),
    ]);
    const sigmas = covariancesMm2 && new Sigmas(series, { sigma: 6, correlation: 6 });
    if (sigmas) sigmas.warnOfRaised(warn);
    else warn('there are no sigmas, so their columns are left out');
    warnOfMissingValues(writing);
    return [{ ending: '.neu', lines: linesOf(series, header, yearOf, sigmas) }];
  },
};

function* linesOf(
  { epochsMs, positionsMm }: Series,
  header: string,
  yearOf: (epochMs: number) => string,
  sigmas: Sigmas | null,
): Generator<string> {
  yield header;
  for (let index = 0; index < epochsMs.length; index++) {
    let line = yearOf(epochsMs[index]);
    for (let c = 0; c < 3; c++) line += field(positionsMm[3 * index + c] / 1000, 12, 6);
    const sigmasMetres = sigmas?.at(index);
    for (let c = 0; sigmasMetres && c < 3; c++) line += field(sigmasMetres[c], 9, 6);
    yield `${line}\n`;
  }
}
