// A comparison's curves, thinned for drawing. All columns follow the same epochs.
import type { ChartColumn } from '../chart/chart';
import type { Term } from '../filter/terms';
import { COMPONENTS, type Component } from '../geodesy/local-frame';
import { decimate } from '../series/decimate';
import { presentComponents } from '../series/series';
import { median, runningMean } from '../statistics/robust';
import type { Footing } from './footing';
import type { FittedComponent } from './model-fit';
import { splitMotion } from './motion';
import { Periodogram, type Spectrum } from './spectrum';
import { normalised } from './whiteness';

/** The running mean of the innovations takes in this share of the epochs on either side. */
const MEAN_REACH_SHARE = 1 / 100;
const LEAST_MEAN_REACH = 5;
/** The trend that can be taken out of the drawing joins the levels of so many epochs at either end. */
const END_SHARE = 1 / 5;

export interface StationDrawing {
  readonly epochsMs: readonly number[];
  readonly components: readonly {
    readonly component: Component;
    /** Without the outliers. */
    readonly measuredMm: ChartColumn;
    /** A trend and the shared steps, which would hide where the models differ. */
    readonly commonMm: ChartColumn;
  }[];
}

/** Of one model in one component. */
export interface ComponentDrawing {
  readonly trackMm: ChartColumn;
  /** v / √S, and its running mean. */
  readonly innovations: ChartColumn;
  readonly meanInnovations: ChartColumn;
  /** Of what the track leaves. */
  readonly spectrum: Spectrum;
}

/** `drawn` are the indices of the epochs that it chose. */
export function drawStation({ series, isOutlier, changesMm }: Footing): { station: StationDrawing; drawn: number[] } {
  const { epochsMs, positionsMm } = series;
  const whole = presentComponents(series).map((component, rank) => {
    const measuredMm = epochsMs.map((_, index) => (isOutlier[index] ? Number.NaN : positionsMm[3 * index + component]));
    const trendAt = trendOf(
      epochsMs,
      measuredMm.map((valueMm, index) => valueMm - changesMm[rank][index]),
    );
    const commonMm = changesMm[rank].map((changeMm, index) => changeMm + trendAt(epochsMs[index]));
    return { component: COMPONENTS[component], measuredMm, commonMm };
  });
  const left = whole.map(
    ({ measuredMm, commonMm }) =>
      (index: number) =>
        measuredMm[index] - commonMm[index],
  );
  const drawn = decimate(epochsMs, 0, epochsMs.length, left);
  const components = whole.map(({ component, measuredMm, commonMm }) => ({
    component,
    measuredMm: columnOf(measuredMm, drawn),
    commonMm: columnOf(commonMm, drawn),
  }));
  return { station: { epochsMs: drawn.map((index) => epochsMs[index]), components }, drawn };
}

export function drawModel(
  terms: readonly Term[],
  components: readonly FittedComponent[],
  { series, intervalDays, isOutlier }: Footing,
  drawn: readonly number[],
): ComponentDrawing[] {
  const periodogram = new Periodogram(series.epochsMs, intervalDays);
  const reach = Math.max(LEAST_MEAN_REACH, Math.round(MEAN_REACH_SHARE * series.epochsMs.length));
  return components.map((fitted) => {
    const { motionMm, residualsMm, noise } = splitMotion(terms, fitted, isOutlier);
    const innovations = normalised(fitted.innovations, isOutlier);
    return {
      trackMm: columnOf(motionMm, drawn),
      innovations: columnOf(innovations, drawn),
      meanInnovations: columnOf(runningMean(innovations, reach), drawn),
      spectrum: periodogram.spectrumOf(residualsMm, noise),
    };
  });
}

function trendOf(epochsMs: Float64Array, valuesMm: Float64Array): (epochMs: number) => number {
  const rows = Uint32Array.from(epochsMs.keys()).filter((index) => !Number.isNaN(valuesMm[index]));
  const middleOf = (part: Uint32Array): number[] =>
    [epochsMs, valuesMm].map((column) => median(Float64Array.from(part, (index) => column[index])));
  const length = Math.ceil(END_SHARE * rows.length);
  const [[firstMs, firstMm], [lastMs, lastMm]] = [rows.subarray(0, length), rows.subarray(-length)].map(middleOf);
  const rateMmPerMs = (lastMm - firstMm) / (lastMs - firstMs) || 0;
  return (epochMs) => firstMm + rateMmPerMs * (epochMs - firstMs);
}

function columnOf(values: Float64Array, drawn: readonly number[]): ChartColumn {
  return drawn.map((index) => (Number.isFinite(values[index]) ? Math.round(1e3 * values[index]) / 1e3 : null));
}
