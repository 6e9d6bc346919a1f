// Epochs in a format that holds them less finely than a series does.
import { DAY_MS, HOUR_MS, MINUTE_MS, NOON_MS, WEEK_MS } from '../../geodesy/time';
import { samplingIntervalDays } from '../../series/sampling';
import { median } from '../../statistics/robust';

/** The epochs `phaseMs` + k `periodMs`. */
export interface Grid {
  readonly periodMs: number;
  readonly phaseMs: number;
}

export const NOONS: Grid = { periodMs: DAY_MS, phaseMs: NOON_MS };

const ROUND_UNITS_MS = [HOUR_MS, MINUTE_MS, 1000];
/** How far, as a share of the period, an interval or a time of day may be from the round one that it stands for. */
const ROUNDING_SHARE = 0.05;
/** A grid may be so much finer than the usual interval before most of it is gaps. */
const MOST_NODES_PER_INTERVAL = 12;
/** Epochs that are usually further apart are those of daily or longer sessions. */
const LEAST_DAILY_MS = 0.75 * DAY_MS;

export function nodeOf({ periodMs, phaseMs }: Grid, epochMs: number): number {
  return phaseMs + periodMs * Math.round((epochMs - phaseMs) / periodMs);
}

/** The first epoch that has the same node as the one before it. */
export function firstCrowded(epochsMs: Float64Array, grid: Grid): number | undefined {
  return epochsMs.find((epochMs, index) => index > 0 && nodeOf(grid, epochMs) === nodeOf(grid, epochsMs[index - 1]));
}

/** Each epoch at its node, with a warning if any has moved. `where` names the nodes. */
export function movedOnto(
  epochsMs: Float64Array,
  grid: Grid,
  where: string,
  warn: (doubt: string) => void,
): Float64Array {
  const nodesMs = epochsMs.map((epochMs) => nodeOf(grid, epochMs));
  const farthestMs = nodesMs.reduce((most, nodeMs, index) => Math.max(most, Math.abs(nodeMs - epochsMs[index])), 0);
  if (farthestMs > 0) warn(`epochs are moved to ${where}, by up to ${spanText(farthestMs)}`);
  return nodesMs;
}

/** The grid that the epochs lie on, or else the one that they scatter about. */
export function gridOf(epochsMs: Float64Array): Grid {
  const usualMs = Math.round(samplingIntervalDays(epochsMs) * DAY_MS);
  const commonMs = epochsMs.reduce((divisor, ms) => commonDivisor(Math.round(ms - epochsMs[0]), divisor), 0) || DAY_MS;
  const isSubdaily = usualMs <= LEAST_DAILY_MS || epochsMs.some((ms, index) => ms - epochsMs[index - 1] === commonMs);
  if (commonMs % DAY_MS === 0 || (isSubdaily && MOST_NODES_PER_INTERVAL * commonMs >= usualMs)) {
    return { periodMs: commonMs, phaseMs: epochsMs[0] };
  }
  const periodMs = roundPeriodMs(usualMs);
  const phaseMs = usualPhaseMs(epochsMs, periodMs);
  const noonMs = nodeOf(NOONS, phaseMs);
  const isAtNoon = periodMs >= DAY_MS && Math.abs(phaseMs - noonMs) <= ROUNDING_SHARE * DAY_MS;
  return { periodMs, phaseMs: isAtNoon ? noonMs : phaseMs };
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}

function roundPeriodMs(usualMs: number): number {
  const isNear = (periodMs: number): boolean => Math.abs(periodMs - usualMs) <= ROUNDING_SHARE * usualMs;
  if (usualMs > LEAST_DAILY_MS) return isNear(WEEK_MS) ? WEEK_MS : DAY_MS;
  return ROUND_UNITS_MS.map((unitMs) => unitMs * Math.round(usualMs / unitMs)).find(isNear) ?? usualMs;
}

/** The median phase, taken about the mean direction so that it does not matter where a period begins. */
function usualPhaseMs(epochsMs: Float64Array, periodMs: number): number {
  const radiansPerMs = (2 * Math.PI) / periodMs;
  const sumOf = (part: (angle: number) => number): number =>
    epochsMs.reduce((sum, epochMs) => sum + part((epochMs % periodMs) * radiansPerMs), 0);
  const mean = { periodMs, phaseMs: Math.round(Math.atan2(sumOf(Math.sin), sumOf(Math.cos)) / radiansPerMs) };
  return Math.round(mean.phaseMs + median(epochsMs.map((epochMs) => epochMs - nodeOf(mean, epochMs))));
}

function spanText(ms: number): string {
  if (ms >= HOUR_MS) return `${Number((ms / HOUR_MS).toFixed(1))} h`;
  return ms >= MINUTE_MS ? `${Number((ms / MINUTE_MS).toFixed(1))} min` : `${ms / 1000} s`;
}
