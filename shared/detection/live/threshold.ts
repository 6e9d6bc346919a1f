// Thresholds from the wanted rate of false alarms. The constants were found on simulated networks, and
// `npm run bench:detection` measures what they give.
import { JULIAN_YEAR_DAYS } from '../../geodesy/time';
import { chiSquareThreshold, poissonTail } from '../../statistics/distributions';
import { CANDIDATE_EPOCHS } from './step-test';

/** The share of the false alarms that the drift test may raise. */
const DRIFT_SHARE = 0.1;
/** A Bayes factor passes A about once in A epochs (Pollak, 1987); the prior spent on large steps makes it this much rarer. */
const RARITY = 18;
export const LEAST_THRESHOLD = 2;
/** The drift test passes a threshold as often as this many independent tests an epoch would. */
const DRIFT_TESTS_PER_EPOCH = 0.3;
/** A variance from n epochs is taken to be too small by as much as that of Student's t would be at this χ². */
const DOUBTED_CHI_SQUARE = 18;
/** A station's past is believed over the model when it passes the threshold more often than chance would at this level. */
const MISFIT_ALPHA = 0.15;

/** The wanted number of false alarms in one epoch. */
export function falseAlarmChance(falseAlarmsPerYear: number, intervalDays: number): { step: number; drift: number } {
  const chance = (falseAlarmsPerYear * intervalDays) / JULIAN_YEAR_DAYS;
  return { step: (1 - DRIFT_SHARE) * chance, drift: DRIFT_SHARE * chance };
}

/** For twice the logarithm of the Bayes factor, if the noise is as modelled. */
export function stepThreshold(chance: number): number {
  return Math.max(-2 * Math.log(RARITY * chance), LEAST_THRESHOLD);
}

export function driftThreshold(chance: number, components: number): number {
  return chiSquareThreshold(Math.min(chance / DRIFT_TESTS_PER_EPOCH, 0.01), components);
}

/** The factor on the variances, and so on the χ² that an alarm takes, while the noise is known from few epochs. */
export function shortHistoryFactor(epochs: number): number {
  // With a variance from ν degrees, ν ln(1 + statistic / ν) is what follows χ².
  return Math.expm1(DOUBTED_CHI_SQUARE / epochs) / (DOUBTED_CHI_SQUARE / epochs);
}

/**
 * The threshold that would have given the wanted rate in a station's own past, from its statistic at each epoch.
 * Real bad days come in runs and agree with each other, which no model of independent outliers foresees.
 */
export function observedThreshold(
  modelled: number,
  chance: number,
  statistics: readonly number[],
  reach = CANDIDATE_EPOCHS,
): number {
  const peaks = statistics.filter((statistic, index) => {
    const last = Math.min(index + reach, statistics.length - 1);
    for (let other = Math.max(0, index - reach); other <= last; other++)
      if (statistics[other] > statistic) return false;
    return true;
  });
  const allowed = chance * statistics.length;
  const exceeding = peaks.filter((peak) => peak > modelled).length;
  if (poissonTail(exceeding, allowed) > MISFIT_ALPHA) return modelled;
  // The n-th largest peak is passed n times in as long again. The very largest may have been a real event.
  return Math.max(peaks.sort((a, b) => b - a)[Math.max(Math.round(allowed) - 1, 1)] ?? 0, modelled);
}
