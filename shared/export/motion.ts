// A fitted station as the position and velocity that a CRD and a VEL can hold.

import type { StationEvent, StationSummary } from '../detection/result';
import type { Vector3 } from '../geodesy/ellipsoid';
import { COMPONENTS, LocalFrame } from '../geodesy/local-frame';
import { DAY_MS, JULIAN_YEAR_MS } from '../geodesy/time';
import { processingChangesOf } from '../history/processing';
import type { ReviewedEvent } from '../notebook/reviews';
import type { Series } from '../series/series';
import { type Sampling, sessionStartMs } from './breaks';

/** A few days of data give metres a year. With a sigma beyond the usual plate motion, that is worse than none. */
const MOST_SIGMA_MM_PER_YEAR = 30;
const GOING_ON_MS = 90 * DAY_MS;

export interface Velocity {
  /** North, east and up. */
  readonly mmPerYear: Vector3;
  /** Of its worst component. */
  readonly sigmaMmPerYear: number;
}

export interface FittedStation {
  /** It has three components, and an origin. */
  readonly series: Pick<Series, 'epochsMs' | 'processingChanges' | 'history'> & { readonly originMetres: Vector3 };
  /** The smoother's positions, laid out like the series'. NaN at an epoch that was left out. */
  readonly smoothedMm: Float64Array;
  readonly sampling: Sampling;
  readonly velocity: Velocity | null;
  /** Its own and the reference's, which show in its series too. */
  readonly events: readonly ReviewedEvent[];
}

export interface FittedPosition {
  readonly positionMetres: Vector3;
  /** From the epoch to the nearest data that the position rests on. */
  readonly reachMs: number;
  /** How far the fit there lies from the steady motion. */
  readonly unsteadyMm: number;
}

/** Null when the model has none, or the data are too short to tell it. */
export function velocityOf({ velocity: { north, east, up }, velocitySigma }: StationSummary): Velocity | null {
  if (north === null || east === null || up === null) return null;
  const sigmaMmPerYear = Math.max(...COMPONENTS.map((component) => velocitySigma[component] ?? 0));
  const isPlain = Math.hypot(north, east, up) > 5 * sigmaMmPerYear;
  return isPlain || sigmaMmPerYear <= MOST_SIGMA_MM_PER_YEAR ? { mmPerYear: [north, east, up], sigmaMmPerYear } : null;
}

/**
 * The position at an epoch, after the jumps up to `asOfMs`. It is the mean of the fit over the nearest year between
 * two events, so that seasons and noise cancel, with each epoch of it carried to the wanted one:
 * x(T) = mean of [x̂(t) + v (T − t) + decay(T) − decay(t)].
 */
export function positionAt(station: FittedStation, epochMs: number, asOfMs = epochMs): FittedPosition {
  const { series, smoothedMm, velocity, events } = station;
  const rows = steadyRows(station, asOfMs);
  const begun = events.flatMap(({ event }) =>
    event.decays.length > 0 && Date.parse(event.onset) <= series.epochsMs[rows[0]] ? event : [],
  );
  const carried = (row: number, axis: number): number => {
    const timeMs = series.epochsMs[row];
    const driftMm = ((velocity?.mmPerYear[axis] ?? 0) * (epochMs - timeMs)) / JULIAN_YEAR_MS;
    // A part of a station that is carried to an epoch outside it takes its velocity alone.
    return smoothedMm[3 * row + axis] + driftMm + decayMm(begun, axis, asOfMs) - decayMm(begun, axis, timeMs);
  };
  const mean = (axis: number): number => rows.reduce((sum, row) => sum + carried(row, axis), 0) / rows.length;
  const meanMm: Vector3 = [mean(0), mean(1), mean(2)];
  const nearest = nearestRow(rows, series.epochsMs, asOfMs);
  return {
    positionMetres: new LocalFrame(series.originMetres).toGeocentricMetres(meanMm),
    reachMs: Math.abs(epochMs - series.epochsMs[nearest]),
    unsteadyMm: Math.hypot(...meanMm.map((valueMm, axis) => carried(nearest, axis) - valueMm)),
  };
}

/** Up to a year of the epochs that no lasting change parts from `atMs`. There is always one. */
function steadyRows({ series, smoothedMm, events, sampling }: FittedStation, atMs: number): number[] {
  const { epochsMs } = series;
  const changesMs = processingChangesOf(series).map(({ epochMs }) => epochMs);
  const unsteady: [number, number][] = [];
  for (const { event, kind, status } of events) {
    if (status === 'rejected') continue;
    const [onsetMs, endMs] = [Date.parse(event.onset), Date.parse(event.end ?? '')];
    // With no end it may be going on, or, if it is old, have left the station anywhere.
    const untilMs = endMs || (epochsMs[epochsMs.length - 1] - onsetMs < GOING_ON_MS ? Infinity : onsetMs);
    if (kind !== 'excursion' || untilMs === onsetMs) changesMs.push(onsetMs);
    if (kind === 'excursion' || kind === 'transient') unsteady.push([onsetMs, untilMs]);
  }
  const fitted = [...epochsMs.keys()].filter(
    (row) => !Number.isNaN(smoothedMm[3 * row] + smoothedMm[3 * row + 1] + smoothedMm[3 * row + 2]),
  );
  // A change holds from the start of its first session, as the STA has it.
  const anchor = fitted.findLast((row) => sessionStartMs(epochsMs[row], sampling) <= atMs) ?? fitted[0];
  const startMs = Math.max(...changesMs.filter((changeMs) => changeMs <= epochsMs[anchor]));
  const endMs = Math.min(...changesMs.filter((changeMs) => changeMs > epochsMs[anchor]));
  const rows = fitted.filter(
    (row) =>
      startMs <= epochsMs[row] &&
      epochsMs[row] < endMs &&
      !unsteady.some(([from, to]) => from <= epochsMs[row] && epochsMs[row] < to),
  );
  if (rows.length === 0) return [anchor];
  const [firstMs, lastMs] = [epochsMs[rows[0]], epochsMs[rows[rows.length - 1]]];
  const centredMs = epochsMs[nearestRow(rows, epochsMs, atMs)] - JULIAN_YEAR_MS / 2;
  const fromMs = Math.max(firstMs, Math.min(centredMs, lastMs - JULIAN_YEAR_MS));
  return rows.filter((row) => fromMs <= epochsMs[row] && epochsMs[row] <= fromMs + JULIAN_YEAR_MS + 1);
}

function nearestRow(rows: readonly number[], epochsMs: Float64Array, atMs: number): number {
  return rows.reduce((best, row) => (Math.abs(epochsMs[row] - atMs) < Math.abs(epochsMs[best] - atMs) ? row : best));
}

function decayMm(events: readonly StationEvent[], axis: number, timeMs: number): number {
  let sumMm = 0;
  for (const { onset, decays } of events) {
    const days = Math.max(0, timeMs - Date.parse(onset)) / DAY_MS;
    for (const { amplitude, timeConstantDays } of decays) {
      sumMm += (amplitude[COMPONENTS[axis]] ?? 0) * Math.log1p(days / timeConstantDays);
    }
  }
  return sumMm;
}
