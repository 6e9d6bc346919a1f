// Daily or weekly means: each epoch is carried to the middle of its interval, screened, and weighted by its covariance.
import { PACKED_LENGTH } from '../geodesy/covariance';
import { DAY_MS, HOUR_MS } from '../geodesy/time';
import { samplingIntervalDays } from '../series/sampling';
import { allocateColumn, presentComponents, type Series } from '../series/series';
import { median } from '../statistics/robust';
import type { Average } from './corrections';
import { type Interval, intervalsOf } from './intervals';
import { levelsOf } from './levels';
import { WeightedSum } from './weighted-sum';

/** An epoch is gross when it lies this far from its interval's level, in scatters and in millimetres. */
const GROSS_SCATTERS = 5;
const LEAST_GROSS_MM = 3;
/** Epochs within this time share their errors, and make the mean no better than one of them would. */
const CORRELATED_MS = HOUR_MS;
/** A scatter below a hundredth of a millimetre is rounding, and no sigma. */
const LEAST_VARIANCE_MM2 = 1e-4;

/** A series with no two epochs in one interval stays as it is. */
export function averaged<S extends Series>(series: S, average: Average): S {
  const { epochsMs, positionsMm, covariancesMm2 } = series;
  const intervals = intervalsOf(series, average);
  if (intervals.length === epochsMs.length) return series;
  const levels = [0, 1, 2].map((c) => levelsOf(series, c, intervals));
  // Without sigmas the scatter stands in for them, so that a thinly filled interval still counts for less.
  const usualMm2 = levels.map(({ scattersMm }) => median(scattersMm) ** 2);
  const hasSigmas = covariancesMm2 !== null || presentComponents(series).every((c) => usualMm2[c] > LEAST_VARIANCE_MM2);
  const sharing = Math.max(1, CORRELATED_MS / (samplingIntervalDays(epochsMs) * DAY_MS));
  const means = {
    epochsMs: allocateColumn(intervals.length),
    positionsMm: allocateColumn(3 * intervals.length),
    covariancesMm2: hasSigmas ? allocateColumn(PACKED_LENGTH * intervals.length) : null,
  };
  const plainMm2 = Float64Array.from([...usualMm2.map((mm2) => (hasSigmas ? mm2 : 1)), 0, 0, 0]);
  const sum = new WeightedSum();
  const [levelMm, mmPerMs, limitMm, residualMm] = Array.from({ length: 4 }, () => new Float64Array(3));
  const addSound = ({ start, end, middleMs }: Interval): void => {
    for (let row = start; row < end; row++) {
      let isGross = false;
      for (let c = 0; c < 3; c++) {
        residualMm[c] = positionsMm[3 * row + c] - mmPerMs[c] * (epochsMs[row] - middleMs) - levelMm[c];
        if (Math.abs(residualMm[c]) > limitMm[c]) isGross = true;
      }
      if (!isGross) sum.add(residualMm, covariancesMm2 ?? plainMm2, covariancesMm2 ? PACKED_LENGTH * row : 0);
    }
  };

  intervals.forEach((interval, rank) => {
    for (let c = 0; c < 3; c++) {
      const { levelsMm, velocitiesMmPerMs, scattersMm } = levels[c];
      levelMm[c] = levelsMm[rank] || 0;
      mmPerMs[c] = velocitiesMmPerMs[rank];
      limitMm[c] = Number.isNaN(levelsMm[rank])
        ? Infinity
        : Math.max(GROSS_SCATTERS * scattersMm[rank], LEAST_GROSS_MM);
    }
    sum.clear();
    addSound(interval);
    if (sum.count === 0) {
      limitMm.fill(Infinity);
      addSound(interval);
    }
    sum.solve();
    means.epochsMs[rank] = interval.middleMs;
    for (let c = 0; c < 3; c++) means.positionsMm[3 * rank + c] = levelMm[c] + sum.meanMm[c];
    if (!means.covariancesMm2) return;
    for (let k = 0; k < PACKED_LENGTH; k++)
      means.covariancesMm2[PACKED_LENGTH * rank + k] = Math.min(sharing, sum.count) * sum.covarianceMm2[k];
  });
  return { ...series, ...means, crossTable: undefined };
}
