import { DAY_MS } from '../../geodesy/time';
import { chiSquareOf, type FoundEvent, type Measured, pValueOf } from '../findings';
import type { EventKind } from '../result';
import type { StepSearch } from './search';
import { type ShapeEvidence, shapeJudge } from './shape';
import { onsetOf, type Step } from './step';

/** A station that is back within this many sampling intervals has made an excursion. */
export const RETURN_INTERVALS = 120;
/** It is back when less than this share of its furthest displacement is left. */
const RETURNED_SHARE = 0.35;
/** By how much, in χ², another shape must beat a step; being the best of many, it has a head start. */
const SHAPE_MARGIN = 2;

/** Groups the steps into events, in time order, and says of each whether it stays and whether it was abrupt. */
export function judgeSteps(search: StepSearch): FoundEvent[] {
  const steps = [...search.steps].sort((a, b) => a.index - b.index);
  const judgeShape = shapeJudge(search);
  const events: FoundEvent[] = [];
  for (let first = 0; first < steps.length; ) {
    const step = steps[first];
    const excursion = excursionFrom(search, steps.slice(first));
    const sizeMm = excursion?.furthest ?? search.sizeOf(step);
    const kind = excursion ? 'excursion' : kindOfLoneStep(judgeShape(step));
    events.push({ kind, onsetIndex: onsetOf(step), sizeMm, pValue: pValueOf(sizeMm), alarm: null });
    first += excursion?.steps ?? 1;
  }
  return events;
}

/** The shortest run of steps, from the first, that brings the station back. */
function excursionFrom(search: StepSearch, steps: readonly Step[]): { steps: number; furthest: Measured } | null {
  const { fit } = search;
  const [first] = steps;
  const deadlineMs = fit.epochsMs[first.index] + RETURN_INTERVALS * fit.intervalDays * DAY_MS;
  let furthest = search.sizeOf(first);
  const { sigma } = furthest;
  const distance = ({ value }: Measured): number => Math.sqrt(chiSquareOf({ value, sigma }));
  for (let last = 1; last < steps.length && fit.epochsMs[steps[last].index] <= deadlineMs; last++) {
    const levels = steps.slice(0, last + 1).map(({ level }) => level);
    const net = search.inLocalNoise(fit.estimate(levels), first.index);
    if (distance(net) < RETURNED_SHARE * distance(furthest)) return { steps: last + 1, furthest };
    if (distance(net) > distance(furthest)) furthest = net;
  }
  return null;
}

function kindOfLoneStep({ ramp, comingBack }: ShapeEvidence): EventKind {
  if (Math.max(ramp, comingBack) <= SHAPE_MARGIN) return 'jump';
  return ramp > comingBack ? 'transient' : 'excursion';
}
