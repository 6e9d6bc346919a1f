// Where among a series' epochs its history expects a step, and how much easier a step there is made.
import { DAY_MS } from '../geodesy/time';
import { indexAtOrAfter } from '../series/series';
import { type Change, isVisit } from './changes';

/** A change of this weight, an antenna's, gets the whole allowance. */
const FULL_WEIGHT = 0.5;
/** A session that holds less than this share of its time on one side of a change is taken to lie on the other. */
const SESSION_EDGE = 0.05;
/** The tests of so many successive epochs are nearly one test, and so need not share an allowance. */
const ALIKE_EPOCHS = 2;
/** What the day before and the day after a logged visit get, as logs are at times a day off. */
const DAY_OFF_SHARE = 0.1;
/** From this share of the allowance on, a change's date is known in the sense of the verdicts. */
const KNOWN_SHARE = 0.25;

export interface ExpectedStep {
  /** Of the allowance of false steps that one change of antenna gets; at most 1. */
  readonly share: number;
  readonly isKnown: boolean;
}

/** By the index of the first epoch at the new position. */
export type ExpectedSteps = ReadonlyMap<number, ExpectedStep>;

export interface Sampling {
  readonly epochsMs: Float64Array;
  /** The time that each epoch stands for. */
  readonly sessionMs: number;
}

/** A change shows first in the session that it falls in, or in the next. One in a gap shows after the gap. */
export function onsetsOf({ fromMs, toMs }: Pick<Change, 'fromMs' | 'toMs'>, sampling: Sampling): number[] {
  const { epochsMs, sessionMs } = sampling;
  const reachMs = (0.5 - SESSION_EDGE) * sessionMs;
  const first = Math.max(indexAtOrAfter(epochsMs, fromMs - reachMs), 1);
  const last = Math.min(indexAtOrAfter(epochsMs, toMs + reachMs), epochsMs.length - 1);
  return Array.from({ length: Math.max(last - first + 1, 0) }, (_, rank) => first + rank);
}

/**
 * A weighted Bonferroni rule: each change gets an allowance by its weight, and spreads it over the epochs that it may
 * show at. All shrink alike when together they would come to more than `mostAllowances`.
 */
export function expectedSteps(changes: readonly Change[], sampling: Sampling, mostAllowances: number): ExpectedSteps {
  const allowanceOf = ({ weight }: Change): number => Math.min(weight / FULL_WEIGHT, 1);
  const crowding = Math.max(changes.reduce((sum, change) => sum + allowanceOf(change), 0) / mostAllowances, 1);
  const expected = new Map<number, ExpectedStep>();
  const { epochsMs, sessionMs } = sampling;
  const spread = (fromMs: number, toMs: number, allowance: number): void => {
    if (toMs + sessionMs < epochsMs[0]) return;
    const indices = onsetsOf({ fromMs, toMs }, sampling);
    // Live, part of the time is still to come, or is too long ago.
    const unseenMs = Math.max(epochsMs[0] - fromMs, 0) + Math.max(toMs - epochsMs[epochsMs.length - 1], 0);
    const epochs = indices.length + Math.floor(unseenMs / sessionMs);
    for (const index of indices) {
      const before = expected.get(index);
      expected.set(index, {
        share: Math.min((before?.share ?? 0) + allowance * Math.min(ALIKE_EPOCHS / epochs, 1), 1),
        isKnown: before?.isKnown || allowance >= KNOWN_SHARE,
      });
    }
  };
  for (const change of changes) {
    const allowance = allowanceOf(change) / crowding;
    const { fromMs, toMs, kind } = change;
    spread(fromMs, toMs, allowance);
    if (isVisit(kind)) spread(fromMs - DAY_MS, toMs + DAY_MS, DAY_OFF_SHARE * allowance);
  }
  return expected;
}
