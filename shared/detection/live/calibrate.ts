// Estimates a station's noise, steps and thresholds from its past alone.
import { separateSessions } from '../../series/overlap';
import type { Columns } from '../../series/series';
import { ROUNDS, StepSearch } from '../archive/search';
import { StationFit } from '../archive/station-fit';
import { givenIndices } from '../given-steps';
import { type DetectionOptions, sessionsFor } from '../options';
import type { History } from './history';
import { LiveFilter } from './live-filter';
import type { Calibration, Release } from './live-state';
import { mergeReleases } from './releases';
import { CANDIDATE_EPOCHS } from './step-test';
import { driftThreshold, falseAlarmChance, observedThreshold, stepThreshold } from './threshold';

/** With fewer epochs than this, other stations help to tell whether sessions overlap. */
const WARY_EPOCHS = 100;
/** Fewer sessions that do not overlap cannot arm the detector. */
const LEAST_EPOCHS = 8;
/** A drift stays one peak of its statistic for this many epochs. */
const DRIFT_REACH = 100;
/** The share of outliers is taken to be the usual one, with the weight of so many that were seen. */
const USUAL_OUTLIER_SHARE = 0.01;
const PRIOR_OUTLIERS = 2;
const MOST_OUTLIER_SHARE = 0.3;
/** Outliers of 4 to 8 sigmas, by their weights, and how many of all outliers the step test expects there. */
const NEAR = { leastInflation: 1.6, mostInflation: 16, share: 0.18 };

/** The last so many epochs of a few stations of the network. */
export type Peers = (epochs: number) => Columns[];

/** Null while the history is too short. The releases that are returned take the place of those given. */
export function calibrate(
  history: History,
  given: readonly Release[],
  options: DetectionOptions,
  peers: Peers,
): { calibration: Calibration; releases: Release[] } | null {
  const all = history.columns();
  const sessions = sessionsFor(all, options, history.length < WARY_EPOCHS ? peers(WARY_EPOCHS) : undefined);
  const past = separateSessions(all, sessions);
  if (past.epochsMs.length < LEAST_EPOCHS) return null;
  const changes = given.filter(({ kind }) => kind === 'processing');
  const hints = { givenIndices: givenIndices(past.epochsMs, changes) };
  const search = new StepSearch(new StationFit(past, options), hints).run(ROUNDS.calibration);
  const { fit } = search;
  const chance = falseAlarmChance(options.falseAlarmsPerYear, fit.intervalDays);
  const modelled: Calibration = {
    sessions,
    epochs: fit.length,
    components: fit.components.map(({ component, terms, zeroMm, noise, typicalFormalMm2 }) => {
      return { component, terms, zeroMm, whiteFactor: noise.whiteFactor, typicalFormalMm2 };
    }),
    firstInflations: [...fit.inflation.subarray(0, CANDIDATE_EPOCHS)],
    outlierShare: outlierShareOf(fit.inflation, sessions.epochs),
    stepThreshold: stepThreshold(chance.step),
    driftThreshold: driftThreshold(chance.drift, fit.components.length),
  };
  const releases = mergeReleases(search, given);

  const [steps, drifts]: number[][] = [[], []];
  const filter = new LiveFilter(history, modelled, releases);
  filter.replay(() => {
    const isSettled = steps.length >= CANDIDATE_EPOCHS;
    steps.push(isSettled ? filter.stepTest.strongest(modelled.stepThreshold).statistic : 0);
    drifts.push(isSettled ? filter.driftTest.statistic() : 0);
  });
  const calibration = {
    ...modelled,
    stepThreshold: observedThreshold(modelled.stepThreshold, chance.step, steps),
    driftThreshold: observedThreshold(modelled.driftThreshold, chance.drift, drifts, DRIFT_REACH),
  };
  return { calibration, releases };
}

/** Only the outliers near the noise can be mistaken for a step, so the share is worked out from those. */
function outlierShareOf(inflation: Float64Array, sessionEpochs: number): number {
  // A long session is more often spoilt, and by less.
  const usual = USUAL_OUTLIER_SHARE * sessionEpochs ** 2;
  const near = inflation.filter((factor) => factor > NEAR.leastInflation && factor < NEAR.mostInflation).length;
  const share = (near + PRIOR_OUTLIERS) / (NEAR.share * inflation.length + PRIOR_OUTLIERS / usual);
  return Math.min(Math.max(share, USUAL_OUTLIER_SHARE), MOST_OUTLIER_SHARE);
}
