import { FilterRun } from '../../filter/run';
import { chiSquareThreshold } from '../../statistics/distributions';
import { type Findings, type FoundEvent, type Measured, type Progress, pValueOf, reportEpoch } from '../findings';
import { givenIndices, processingSteps, withoutProcessing } from '../given-steps';
import type { StationJob } from '../robust-station';
import { addTest, blankColumn, recorderFor, recordPosition, type Track } from '../track';
import { PairedTest } from './paired-test';
import { paperSetup } from './paper-filter';

/** The method of Bezručka and Hefty. Events come from its paired t test; the χ² test is counted and drawn beside it. */
export function detectByPaper(
  { series, options, givenSteps = [] }: StationJob,
  track?: Track,
  progress?: Progress,
): Findings {
  const { epochsMs } = series;
  const epochs = epochsMs.length;
  const run = new FilterRun(paperSetup(series, options, givenSteps));
  const [runs, recorder] = [[run], track && recorderFor(track)];
  const { filter } = run;
  const paired = new PairedTest(run, options.alpha);
  const chiSquareLimits = [Infinity, ...[1, 2, 3].map((degrees) => chiSquareThreshold(options.alpha, degrees))];
  const drawn = track && { t: addTest(track, 'paired |t|', paired.threshold), chiSquare: addTest(track, 'epoch χ²') };
  const tests = { pairedT: { tested: 0, rejected: 0 }, chiSquare: { tested: 0, rejected: 0 } };
  const events: FoundEvent[] = [];
  const blank = (): Float64Array => blankColumn(3 * epochs);
  const steps =
    options.reference === undefined ? undefined : { innovationsMm: blank(), variancesMm2: blank(), updatesMm: blank() };
  const changes = new Set(givenIndices(epochsMs, processingSteps(series)));

  for (let index = 0; index < epochs; index++) {
    recorder?.begin(runs, epochsMs[Math.max(index - 1, 0)], epochsMs[index]);
    run.step(index);
    if (changes.has(index)) paired.passOver(index);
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
  const velocity = run.space.indexOf('velocity');
  const given = givenEvents(run, givenIndices(epochsMs, [...givenSteps, ...processingSteps(series)]));
  return {
    events: [...events, ...withoutProcessing(given, series)].sort((a, b) => a.onsetMs - b.onsetMs),
    outlierEpochsMs: [],
    velocityMmPerYear: velocity < 0 ? null : estimateOfState(run, velocity),
    tests,
    steps,
    warnings: [],
  };
}

/** Given steps are the model's last states. */
function givenEvents(run: FilterRun, indices: readonly number[]): FoundEvent[] {
  const { epochsMs } = run.setup;
  return indices.map((index, rank) => {
    const sizeMm = estimateOfState(run, run.space.states.length - indices.length + rank);
    const evidence = { epochsSince: epochsMs.length - index, given: true };
    return { kind: 'jump', onsetMs: epochsMs[index], sizeMm, pValue: pValueOf(sizeMm), evidence };
  });
}

function estimateOfState({ space, filter }: FilterRun, state: number): Measured {
  const at = space.components.map((_, c) => state * filter.width + c);
  return { value: at.map((i) => filter.x[i]), sigma: at.map((i) => Math.sqrt(filter.varianceOf(i))) };
}
