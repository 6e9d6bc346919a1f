// Large files of simulated series: one station's rows, repeated under many names.
import { closeSync, openSync, writeSync } from 'node:fs';
import { csvLines } from '../../../shared/formats/write-csv';
import { toGpsWeek, toJulianYear, toMjd } from '../../../shared/geodesy/time';
import { positionAt } from '../../../shared/series/series';
import { Random } from '../../../shared/simulation/random';
import { whiteSeries } from '../../support/series';

const DAYS = 9000;

function simulated() {
  const series = whiteSeries(1, DAYS, (day) => [0.04 * day, 0.05 * day, 0]);
  const random = new Random(2);
  const covariancesMm2 = series.covariancesMm2.map((variance) => variance * (1 + 0.1 * random.normal()) ** 2);
  return { ...series, covariancesMm2, originMetres: [4033469.9276, 23673.1031, 4924301.4359] };
}

/** With the widths and decimals of NGL's own files. */
function* tenv3Lines(series) {
  yield 'site YYMMMDD yyyy.yyyy __MJD week d reflon _e0(m) __east(m) ____n0(m) _north(m) u0(m) ____up(m) _ant(m)\n';
  for (const [row, epochMs] of series.epochsMs.entries()) {
    const [, day, month, year] = new Date(epochMs).toUTCString().toUpperCase().split(' ');
    const [north, east, up] = positionAt(series, row).map((mm) => (mm / 1000).toFixed(6).padStart(9));
    const sigmas = [1, 0, 2].map((c) => (Math.sqrt(series.covariancesMm2[6 * row + c]) / 1000).toFixed(6));
    const time = `${toJulianYear(epochMs).toFixed(4)} ${Math.floor(toMjd(epochMs))} ${toGpsWeek(epochMs).week}`;
    const date = `${year.slice(2)}${month}${day} ${time} ${new Date(epochMs).getUTCDay()}`;
    const values = `  13.1  -2308 ${east}   5805351 ${north}   144 ${up}  0.1206`;
    yield `TEST ${date} ${values} ${sigmas.join(' ')}  0.031204 -0.064817  0.102395\n`;
  }
}

export const LAYOUTS = {
  'local CSV': { linesOf: (series) => csvLines([series], 'local') },
  'local CSV, stations mixed': { linesOf: (series) => csvLines([series], 'local'), isMixed: true },
  'geocentric CSV': { linesOf: (series) => csvLines([series], 'geocentric') },
  tenv3: { linesOf: tenv3Lines },
};

/** Writes about so many bytes, and returns the number of rows. */
export function writeSeries(path, { linesOf, isMixed }, bytes) {
  const [heading, ...lines] = linesOf(simulated());
  const tails = lines.map((line) => line.slice('TEST'.length));
  const length = Math.round(bytes / lines.join('').length);
  const names = Array.from({ length }, (_, rank) => `S${String(rank).padStart(3, '0')}`);
  const file = openSync(path, 'w');
  writeSync(file, heading);
  if (isMixed) for (const tail of tails) writeSync(file, names.join(tail) + tail);
  else for (const name of names) writeSync(file, name + tails.join(name));
  closeSync(file);
  return names.length * tails.length;
}
