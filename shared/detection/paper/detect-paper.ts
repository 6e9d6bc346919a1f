import { FilterRun } from '../../filter/run';
import type { Series } from '../../series/series';
import { chiSquareThreshold } from '../../statistics/distributions';
import { type Findings, type FoundEvent, type Measured, type Progress, reportEpoch } from '../findings';
import type { DetectionOptions } from '../options';
import { addTest, blankColumn, recordPosition, type Track } from '../track';
import { PairedTest } from './paired-test';
import { paperSetup } from './paper-filter';

/** The method of Bezručka and Hefty. Events come from its paired t test; the χ² test is counted and drawn beside it. */
export function detectByPaper(series: Series, options: DetectionOptions, track?: Track, progress?: Progress): Findings {
  const epochs = series.epochsMs.length;
  const run = new FilterRun(paperSetup(series, options));
  const { filter } = run;
  const paired = new PairedTest(run, options.alpha);
  const chiSquareLimits = [Infinity, ...[1, 2, 3].map((degrees) => chiSquareThreshold(options.alpha, degrees))];
  const drawn = track && { t: addTest(track, 'paired |t|', paired.threshold), chiSquare: addTest(track, 'epoch χ²') };
  const tests = { pairedT: { tested: 0, rejected: 0 }, chiSquare: { tested: 0, rejected: 0 } };
  const events: FoundEvent[] = [];
  const blank = (): Float64Array => blankColumn(3 * epochs);
  const steps =
    options.reference === undefined ? undefined : { innovationsMm: blank(), variancesMm2: blank(), updatesMm: blank() };

  for (let index = 0; index < epochs; index++) {
    run.step(index);
    const event = paired.follow(index);
    if (event) events.push(event);
    if (steps) paired.record(steps, index);
    if (!Number.isNaN(paired.statistic)) tests.pairedT.tested++;
    if (paired.statistic > paired.threshold) tests.pairedT.rejected++;
    tests.chiSquare.tested++;
    if (filter.chiSquare > chiSquareLimits[filter.degrees]) tests.chiSquare.rejected++;
    reportEpoch(progress, index, epochs);
    if (!track || !drawn) continue;
    recordPosition(track, index, run);
    drawn.t.statistic[index] = paired.statistic;
    drawn.chiSquare.statistic[index] = filter.chiSquare;
    drawn.chiSquare.threshold[index] = chiSquareLimits[filter.degrees];
  }
  return { events, outlierEpochsMs: [], velocityMmPerYear: velocityOf(run), tests, steps, warnings: [] };
}

function velocityOf({ space, filter }: FilterRun): Measured | null {
  const state = space.indexOf('velocity');
  if (state < 0) return null;
  const at = space.components.map((_, c) => state * filter.width + c);
  return { value: at.map((i) => filter.x[i]), sigma: at.map((i) => Math.sqrt(filter.varianceOf(i))) };
}
