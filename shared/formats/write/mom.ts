// Hector mom: `MJD value` for one component, here in mm. Hector passes over `#` lines that it does not know, and stops
// at an epoch that is not a whole number of sampling periods after the one before.
import { COMPONENTS, type Component } from '../../geodesy/local-frame';
import { DAY_MS, toMjd } from '../../geodesy/time';
import { presentComponents } from '../../series/series';
import { timeText } from '../../wording';
import { firstCrowded, gridOf, movedOnto } from './epochs';
import { decimal, field, headerOf, headerText } from './fields';
import { nameOf } from './names';
import { offsetTimesMs } from './offsets';
import type { Writer } from './writer';

/** ABCD_0.mom, ABCD_1.mom and ABCD_2.mom. */
const FILE_ORDER: readonly Component[] = ['east', 'north', 'up'];
/** Six decimals of a day hold a multiple of 432 ms exactly, and ten resolve any millisecond. */
const SHORT_MJD_MS = 432;

export const momWriter: Writer = {
  id: 'mom',
  hasOffsets: true,
  holdsSeveral: false,
  write(writing) {
    const { series, offsets, warn } = writing;
    const { originMetres, referenceFrame, positionsMm } = series;
    const { epochsMs, periodMs } = sampled(series.epochsMs, warn);
    const decimals = epochsMs.every((epochMs) => epochMs % SHORT_MJD_MS === 0) ? 6 : 10;
    const offsetLines = offsetTimesMs(offsets, epochsMs).map(
      (atMs) => `# offset ${decimal(toMjd(atMs), atMs % SHORT_MJD_MS === 0 ? 6 : 10)}`,
    );
    const name = nameOf(writing);

    function* linesOf(component: Component): Generator<string> {
      yield headerOf([
        `# sampling period ${Number((periodMs / DAY_MS).toPrecision(15))}`,
        `# station ${name}`,
        `# component ${component}`,
        '# unit mm',
        referenceFrame && `# frame ${headerText(referenceFrame)}`,
        originMetres && `# position ${originMetres.map((metres) => decimal(metres, 6)).join(' ')}`,
        ...offsetLines,
      ]);
      const c = COMPONENTS.indexOf(component);
      for (let index = 0; index < epochsMs.length; index++) {
        const valueMm = positionsMm[3 * index + c];
        if (!Number.isNaN(valueMm)) yield `${decimal(toMjd(epochsMs[index]), decimals)}${field(valueMm, 13, 6)}\n`;
      }
    }

    const present = presentComponents(series).map((c) => COMPONENTS[c]);
    return FILE_ORDER.flatMap((component, number) =>
      present.includes(component) ? { ending: `_${number}.mom`, component, lines: linesOf(component) } : [],
    );
  },
};

function sampled(epochsMs: Float64Array, warn: (doubt: string) => void): { epochsMs: Float64Array; periodMs: number } {
  const grid = gridOf(epochsMs);
  const { periodMs } = grid;
  const crowdedMs = firstCrowded(epochsMs, grid);
  if (crowdedMs === undefined) {
    return { epochsMs: movedOnto(epochsMs, grid, 'the even spacing that Hector needs', warn), periodMs };
  }
  warn(
    `Hector will not read these epochs, as ${timeText(crowdedMs)} shares its sampling period with the one before; ` +
      '--average daily evens them out',
  );
  return { epochsMs, periodMs };
}
