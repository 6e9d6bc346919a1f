// The search describes one happening by as many steps and ramps as it takes. This puts them together again.
import { DAY_MS } from '../../geodesy/time';
import { chiSquareOf, lengthOf, type Measured, shareAlong } from '../findings';
import { inWander } from './local-noise';
import { STAIR_PRICE, type StepSearch } from './search';
import type { ShapeJudge } from './shape';
import { isRamp, type Step } from './step';

const RETURN_INTERVALS = 120;
/** It is back when less than this share of its furthest displacement is left. */
const RETURNED_SHARE = 0.35;
const MELTED_SHARE = 0.5;
const LOST_SHARE = 0.7;
/** Changes this many sampling intervals apart, or fewer, may be parts of one. */
const JOIN_INTERVALS = 40;
/** A step beside a ramp is part of it when the ramp goes as far in this many epochs. */
const RAMP_EPOCHS_IN_STEP = 12;

/** A station that is back within this time has made an excursion. */
export function returnTimeMs(intervalMs: number): number {
  return Math.max(RETURN_INTERVALS * intervalMs, DAY_MS / 4);
}

export interface Episode {
  /** `lone` is a single step, whose kind is still to be judged. */
  readonly form: 'returning' | 'gradual' | 'lone';
  /** In time order. */
  readonly steps: readonly Step[];
  readonly sizeMm: Measured;
}

export class EpisodeFinder {
  constructor(
    private readonly search: StepSearch,
    private readonly judge: ShapeJudge,
  ) {}

  /** In time order. */
  episodes(): Episode[] {
    const { search } = this;
    const alone = (step: Step): Episode => ({ form: 'lone', steps: [step], sizeMm: search.sizeOf(step) });
    const episodes = search.steps.filter((step) => search.isGiven(step)).map(alone);
    let rest = search.steps
      .filter((step) => !search.isGiven(step) && !this.isAftermath(step))
      .sort((a, b) => a.index - b.index);
    while (rest.length > 0) {
      const episode = this.asReturning(rest) ?? this.asRamps(rest) ?? this.asStaircase(rest) ?? alone(rest[0]);
      episodes.push(episode);
      rest = rest.filter((step) => !episode.steps.includes(step));
    }
    return episodes.sort((a, b) => a.steps[0].index - b.steps[0].index);
  }

  /** A ramp that only mends the decay after a jump, or stands in for one. */
  private isAftermath(ramp: Step): boolean {
    if (!isRamp(ramp)) return false;
    const { fit, steps } = this.search;
    const size = this.search.sizeOf(ramp);
    return steps.some((jump) => {
      if (isRamp(jump) || jump.index > ramp.end || jump.decays.length === 0) return false;
      const decayedMm = jump.decays.reduce((sum, decay) => {
        let rise = 0;
        for (let index = Math.max(ramp.index, jump.index); index <= ramp.end; index++)
          rise += decay.rises[index - jump.index];
        return sum + rise * lengthOf(fit.estimate([decay]));
      }, 0);
      return this.intervalsBetween(ramp.index, jump.index) <= JOIN_INTERVALS && lengthOf(size) < 2 * decayedMm;
    });
  }

  /** The shortest run of steps, from the first, that brings the station back. */
  private asReturning(all: readonly Step[]): Episode | null {
    const { epochsMs, intervalDays } = this.search.fit;
    const untilMs = epochsMs[all[0].index] + returnTimeMs(intervalDays * DAY_MS);
    const steps = all.filter(({ end }) => epochsMs[end] <= untilMs);
    if (steps[0] !== all[0]) return null;
    let furthest = this.search.sizeOf(steps[0]);
    const { sigma } = furthest;
    const distance = ({ value }: Measured): number => Math.sqrt(chiSquareOf({ value, sigma }));
    for (let length = 2; length <= steps.length; length++) {
      const run = steps.slice(0, length);
      const net = this.netSize(run);
      // Snow that melts may leave some other slow motion behind; and what is left may be mere noise.
      const isMelted =
        run.some(isRamp) && shareAlong(net.value, furthest) < MELTED_SHARE && distance(net) < distance(furthest);
      const isClose = this.touch(run[0], run[length - 1]);
      const isLost =
        chiSquareOf(inWander(net, this.search.fit)) < this.search.thresholds.step &&
        (isClose || distance(net) < LOST_SHARE * distance(furthest));
      if (isLost || (isClose && isMelted) || distance(net) < RETURNED_SHARE * distance(furthest))
        return { form: 'returning', steps: run, sizeMm: furthest };
      if (distance(net) > distance(furthest)) furthest = net;
    }
    return null;
  }

  /** Ramps that touch, from the first step on, with the small steps among them. Drifts belong together at any distance. */
  private asRamps(steps: readonly Step[]): Episode | null {
    const ramps = steps.filter(isRamp);
    const isPart = (step: Step): boolean => isRamp(step) || ramps.some((ramp) => this.isStairOf(step, ramp));
    if (!isPart(steps[0])) return null;
    const run = [steps[0]];
    for (const step of steps.slice(1).filter(isPart)) {
      if (run.some((member) => this.touch(member, step) || (this.isDrift(member) && this.isDrift(step))))
        run.push(step);
    }
    return { form: 'gradual', steps: run, sizeMm: this.netSize(run) };
  }

  /** The longest run of steps, from the first, that one ramp describes as well. A step in an outage is no stair. */
  private asStaircase(steps: readonly Step[]): Episode | null {
    const { search } = this;
    const firstSize = search.sizeOf(steps[0]);
    const goesOn = (rank: number): boolean =>
      !isRamp(steps[rank]) &&
      !search.thresholds.isAtKnownDate(steps[rank]) &&
      [rank - 1, rank].every((stair) => search.fit.outageDaysAt(steps[stair].index) === 0) &&
      this.touch(steps[rank - 1], steps[rank]) &&
      shareAlong(search.sizeOf(steps[rank]).value, firstSize) > 0;
    let length = 1;
    while (length < steps.length && goesOn(length)) length++;
    for (; length > 1; length--) {
      const run = steps.slice(0, length);
      if (this.judge.rampOverStaircase(run) > -STAIR_PRICE * (length - 1)) {
        return { form: 'gradual', steps: run, sizeMm: this.netSize(run) };
      }
    }
    return null;
  }

  private isStairOf(step: Step, ramp: Step): boolean {
    const isBeside =
      step.index < ramp.index ? this.touch(step, ramp) : this.intervalsBetween(ramp.end, step.index) <= JOIN_INTERVALS;
    if (!isBeside) return false;
    const { value, sigma } = this.search.sizeOf(step);
    const perEpochMm = this.search.sizeOf(ramp).value.map((valueMm) => valueMm / (ramp.end - ramp.index + 1));
    return RAMP_EPOCHS_IN_STEP * Math.abs(shareAlong(perEpochMm, { value, sigma })) > 1;
  }

  /** A drift touches only what is near its onset. */
  private touch(earlier: Step, later: Step): boolean {
    return this.intervalsBetween(this.isDrift(earlier) ? earlier.index : earlier.end, later.index) <= JOIN_INTERVALS;
  }

  private isDrift(step: Step): boolean {
    return isRamp(step) && step.end === this.search.fit.length - 1;
  }

  private intervalsBetween(earlier: number, later: number): number {
    const { epochsMs, intervalDays } = this.search.fit;
    return (epochsMs[later] - epochsMs[earlier]) / DAY_MS / intervalDays;
  }

  private netSize(steps: readonly Step[]): Measured {
    return this.search.inLocalNoise(this.search.fit.estimate(steps.map(({ level }) => level)), steps[0].index);
  }
}
