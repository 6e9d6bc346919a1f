import type { FilterRun } from '../../filter/run';
import { LOOSE_SIGMA_MM } from '../../filter/terms';
import { studentPValue, studentThreshold } from '../../statistics/distributions';
import { chiSquareOf, type FilterSteps, type FoundEvent } from '../findings';

/** The number of pairs (H x⁻, H x⁺) in a test. */
const PAIRS = 6;
/** The onset of a rejection is looked for among this many of the last epochs. */
const ONSET_EPOCHS = 3 * PAIRS;
/** Differences that agree better than this are rounding error, not evidence. */
const LEAST_SPREAD_MM = 1e-6;
/** A rejection is a new event, even while the filter still chases the last one, once it is this much larger. */
const NEW_EVENT_RATIO = 2;

/** One component's last epochs, in rings. */
class History {
  /** H x⁺ − H x⁻ */
  readonly differencesMm = new Float64Array(ONSET_EPOCHS);
  readonly innovationsMm = new Float64Array(ONSET_EPOCHS);
  readonly variancesMm2 = new Float64Array(ONSET_EPOCHS);
  meanMm = 0;
  t = Number.NaN;
  /** The mean difference at the last alarm, until the filter has caught up and the mean changes sign; then 0. */
  chasedMm = 0;

  /** t = mean / (s / √m). NaN while one of the pairs is missing. */
  test(index: number): void {
    const { differencesMm } = this;
    let [sum, squares] = [0, 0];
    for (let back = 0; back < PAIRS; back++) sum += differencesMm[(index - back) % ONSET_EPOCHS];
    const mean = sum / PAIRS;
    for (let back = 0; back < PAIRS; back++) squares += (differencesMm[(index - back) % ONSET_EPOCHS] - mean) ** 2;
    this.t = (mean * Math.sqrt(PAIRS)) / Math.max(Math.sqrt(squares / (PAIRS - 1)), LEAST_SPREAD_MM);
    this.meanMm = mean;
    if (mean * this.chasedMm < 0) this.chasedMm = 0;
  }

  /** The weighted mean displacement since an onset, against where the filter had the station before it. */
  sizeSince(onset: number, index: number): { valueMm: number; sigmaMm: number } {
    let [followedMm, sum, weights] = [0, 0, 0];
    for (let epoch = onset; epoch <= index; epoch++) {
      const at = epoch % ONSET_EPOCHS;
      if (Number.isNaN(this.innovationsMm[at])) continue;
      sum += (this.innovationsMm[at] + followedMm) / this.variancesMm2[at];
      weights += 1 / this.variancesMm2[at];
      followedMm += this.differencesMm[at];
    }
    return weights > 0 ? { valueMm: sum / weights, sigmaMm: weights ** -0.5 } : { valueMm: 0, sigmaMm: LOOSE_SIGMA_MM };
  }
}

/**
 * The paper's test: predicted against updated positions, by a paired t test in each component at α/3.
 * It only watches. The filter is the same at every α.
 */
export class PairedTest {
  readonly threshold: number;
  /** The largest |t| of the last epoch, or NaN. */
  statistic = Number.NaN;
  private readonly histories: readonly History[];
  private readonly updated: Float64Array;
  private lastAlarm = 0;

  constructor(
    private readonly run: FilterRun,
    alpha: number,
  ) {
    const { width } = run.filter;
    this.threshold = studentThreshold(alpha / width, PAIRS - 1);
    this.histories = Array.from({ length: width }, () => new History());
    this.updated = new Float64Array(width);
  }

  /** Looks at the step that the run has just taken, and returns the event that it raises. */
  follow(index: number): FoundEvent | null {
    const { filter, space, R } = this.run;
    const { histories, updated } = this;
    filter.observe(space.h, updated);
    const at = index % ONSET_EPOCHS;
    let isNew = false;
    this.statistic = Number.NaN;
    for (let c = 0; c < histories.length; c++) {
      const history = histories[c];
      history.innovationsMm[at] = filter.innovation[c];
      history.variancesMm2[at] = R[c * histories.length + c];
      history.differencesMm[at] = Number.isNaN(filter.innovation[c]) ? Number.NaN : updated[c] - filter.predicted[c];
      // The first epoch has no prediction to compare.
      if (index < PAIRS) continue;
      history.test(index);
      const t = Math.abs(history.t);
      if (t > this.statistic || Number.isNaN(this.statistic)) this.statistic = t;
      isNew ||= t > this.threshold && Math.abs(history.meanMm) > NEW_EVENT_RATIO * Math.abs(history.chasedMm);
    }
    return isNew && index - this.lastAlarm >= PAIRS ? this.raise(index) : null;
  }

  /** For an epoch at which the model has a step: no event is raised for that, nor put down to it. */
  passOver(index: number): void {
    this.lastAlarm = index;
  }

  /** Notes the epoch that `follow` has just looked at. */
  record(steps: FilterSteps, index: number): void {
    this.histories.forEach(({ innovationsMm, variancesMm2, differencesMm }, c) => {
      const [from, to] = [index % ONSET_EPOCHS, 3 * index + this.run.setup.components[c]];
      steps.innovationsMm[to] = innovationsMm[from];
      steps.variancesMm2[to] = variancesMm2[from];
      steps.updatesMm[to] = differencesMm[from];
    });
  }

  private raise(index: number): FoundEvent {
    const { histories } = this;
    const earliest = Math.max(index - ONSET_EPOCHS + 1, this.lastAlarm + 1);
    const candidates = Array.from({ length: index - earliest + 1 }, (_, rank) => {
      const sizes = histories.map((history) => history.sizeSince(earliest + rank, index));
      const sizeMm = { value: sizes.map(({ valueMm }) => valueMm), sigma: sizes.map(({ sigmaMm }) => sigmaMm) };
      return { onsetIndex: earliest + rank, sizeMm };
    });
    const best = candidates.reduce((a, b) => (chiSquareOf(b.sizeMm) > chiSquareOf(a.sizeMm) ? b : a));
    for (const history of histories) history.chasedMm = history.meanMm || 0;
    this.lastAlarm = index;
    const pValue = Math.min(1, histories.length * studentPValue(this.statistic, PAIRS - 1));
    const { epochsMs } = this.run.setup;
    const { onsetIndex, sizeMm } = best;
    const alarm = { atMs: epochsMs[index], kind: 'jump', sizeMm: sizeMm.value } as const;
    const evidence = { epochsSince: epochsMs.length - onsetIndex };
    return { kind: 'jump', onsetMs: epochsMs[onsetIndex], sizeMm, pValue, evidence, alarm };
  }
}
