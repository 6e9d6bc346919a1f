import { JULIAN_YEAR_DAYS } from '../../geodesy/time';
import { chiSquareThreshold } from '../../statistics/distributions';
import { CANDIDATE_EPOCHS } from './step-test';

/**
 * The largest of many overlapping tests is not χ²; it passes a threshold as often as this many independent tests
 * an epoch would. Found on simulated stations with flicker noise and outliers (`npm run bench:alarms`).
 */
const TESTS_PER_EPOCH = 6;
/** The past may exceed its share of false alarms by this many before it is believed over the model. */
const CHANCE_EXCESS = 1;

/** The threshold that gives the wanted rate if the noise is as modelled. */
export function modelledThreshold(
  falseAlarmsPerYear: number,
  intervalDays: number,
  components: number,
  calibratedEpochs: number,
): number {
  const chance = (falseAlarmsPerYear * intervalDays) / JULIAN_YEAR_DAYS / TESTS_PER_EPOCH;
  const knownNoise = chiSquareThreshold(Math.min(chance, 0.01), components);
  // With the variance estimated from ν degrees, ν ln(1 + statistic / ν) is what follows χ².
  const degrees = calibratedEpochs * components;
  return degrees * Math.expm1(knownNoise / degrees);
}

/**
 * The threshold that would have given the wanted rate in a station's own past, from its statistic at each epoch.
 * Real bad days come in runs and agree with each other, which no model of independent outliers foresees.
 */
export function observedThreshold(falseAlarmsPerYear: number, intervalDays: number, statistics: Float64Array): number {
  const peaks: number[] = [];
  for (let index = 0; index < statistics.length; index++) {
    const nearby = statistics.subarray(Math.max(0, index - CANDIDATE_EPOCHS), index + CANDIDATE_EPOCHS);
    if (nearby.every((statistic) => statistic <= statistics[index])) peaks.push(statistics[index]);
  }
  const allowed = (falseAlarmsPerYear * statistics.length * intervalDays) / JULIAN_YEAR_DAYS;
  return peaks.sort((a, b) => b - a)[Math.floor(allowed) + CHANCE_EXCESS] ?? 0;
}
