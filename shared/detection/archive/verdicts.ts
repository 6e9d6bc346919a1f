import { DAY_MS } from '../../geodesy/time';
import { chiSquareOf, type FoundEvent, type Measured, pValueOf, shareAlong } from '../findings';
import type { EventKind } from '../result';
import type { StepSearch } from './search';
import { ShapeJudge } from './shape';
import { onsetOf, type Step } from './step';

/** A station that is back within this many sampling intervals has made an excursion. */
export const RETURN_INTERVALS = 120;
/** It is back when less than this share of its furthest displacement is left. */
const RETURNED_SHARE = 0.35;
/** By how much, in χ², another shape must beat a step; being the best of many, it has a head start. */
const SHAPE_MARGIN = 2;
/** Steps this many sampling intervals apart, or fewer, may be stairs of one gradual change. */
const STAIR_INTERVALS = 40;
/** What each further stair would gain in χ² by chance, its epoch and height being free. */
const STAIR_PRICE = 12;

/** An event, and how many steps it takes in. */
interface Verdict {
  readonly kind: EventKind;
  readonly sizeMm: Measured;
  readonly steps: number;
}

/** Groups the steps into events, in time order, and says of each whether it stays and whether it was abrupt. */
export function judgeSteps(search: StepSearch): FoundEvent[] {
  const judge = new ShapeJudge(search);
  const events: FoundEvent[] = [];
  for (let rest = [...search.steps].sort((a, b) => a.index - b.index); rest.length > 0; ) {
    const { kind, sizeMm, steps } =
      asExcursion(search, rest) ?? asStaircase(search, judge, rest) ?? asLoneStep(search, judge, rest[0]);
    events.push({ kind, onsetIndex: onsetOf(rest[0]), sizeMm, pValue: pValueOf(sizeMm), alarm: null });
    rest = rest.slice(steps);
  }
  return events;
}

function intervalsBetween({ fit }: StepSearch, earlier: Step, later: Step): number {
  return (fit.epochsMs[later.index] - fit.epochsMs[earlier.index]) / DAY_MS / fit.intervalDays;
}

function netSize(search: StepSearch, steps: readonly Step[]): Measured {
  return search.inLocalNoise(search.fit.estimate(steps.map(({ level }) => level)), steps[0].index);
}

/** The shortest run of steps, from the first, that brings the station back. */
function asExcursion(search: StepSearch, steps: readonly Step[]): Verdict | null {
  let furthest = search.sizeOf(steps[0]);
  const { sigma } = furthest;
  const distance = ({ value }: Measured): number => Math.sqrt(chiSquareOf({ value, sigma }));
  for (
    let last = 1;
    last < steps.length && intervalsBetween(search, steps[0], steps[last]) <= RETURN_INTERVALS;
    last++
  ) {
    const net = netSize(search, steps.slice(0, last + 1));
    if (distance(net) < RETURNED_SHARE * distance(furthest))
      return { kind: 'excursion', sizeMm: furthest, steps: last + 1 };
    if (distance(net) > distance(furthest)) furthest = net;
  }
  return null;
}

/** The longest run of steps, from the first, that one ramp describes as well. */
function asStaircase(search: StepSearch, judge: ShapeJudge, steps: readonly Step[]): Verdict | null {
  const firstSize = search.sizeOf(steps[0]);
  const goesOn = (rank: number): boolean =>
    intervalsBetween(search, steps[rank - 1], steps[rank]) <= STAIR_INTERVALS &&
    shareAlong(search.sizeOf(steps[rank]).value, firstSize) > 0;
  let length = 1;
  while (length < steps.length && goesOn(length)) length++;
  for (; length > 1; length--) {
    const run = steps.slice(0, length);
    if (judge.rampOverStaircase(run) > -STAIR_PRICE * (length - 1)) {
      return { kind: 'transient', sizeMm: netSize(search, run), steps: length };
    }
  }
  return null;
}

function asLoneStep(search: StepSearch, judge: ShapeJudge, step: Step): Verdict {
  const { ramp, comingBack } = judge.ofStep(step);
  const rival = ramp > comingBack ? 'transient' : 'excursion';
  return { kind: Math.max(ramp, comingBack) > SHAPE_MARGIN ? rival : 'jump', sizeMm: search.sizeOf(step), steps: 1 };
}
