// The error that stations share, in one component, as a one-factor model of their residuals:
//   residual of station i = λᵢ f + eᵢ,  with var f = 1 and var eᵢ = σᵢ²
// A station that has nothing in common with the rest gets λ near zero, and neither gives nor takes.
import { median, runningMean } from '../../statistics/robust';

/** Slower errors are left alone: they hardly hide a step, and would make one whenever a station comes or goes. */
const HIGH_PASS_REACH = 100;
/** A station is helped only where this many others were observed, so that no one of them can mislead it. */
export const LEAST_OTHERS = 3;
const ITERATIONS = 4;
/** A residual counts up to this many σ from what the network expects. */
const HUBER_LIMIT = 2;
const STARTING_SHARE = 0.5;
/** No station is believed to have less noise of its own than this, though it may be a copy of another. */
const LEAST_OWN_SHARE = 0.15;
const MEDIAN_SIGMAS = 0.6745;

export interface StationResiduals {
  /** NaN where missing or an outlier. */
  readonly residualsMm: Float64Array;
  /** Where each epoch lies on the network's grid. */
  readonly slots: Uint32Array;
}

export interface CommonError {
  /** At each of the station's epochs, its error as far as the other stations tell it. */
  readonly errorMm: Float64Array;
  /** The share of the station's variance that is left at each epoch. */
  readonly leftShare: Float64Array;
}

/** Sums over the stations at each epoch of the grid. Taking out a station's own term leaves those of the others. */
interface Sums {
  readonly evidence: Float64Array;
  readonly information: Float64Array;
  readonly stations: Uint32Array;
}

class Member {
  private readonly valuesMm: Float64Array;
  private readonly slots: Uint32Array;
  private readonly totalMm2: number;
  private loadingMm: number;
  private ownMm2: number;
  /** This station's terms in the sums. */
  private readonly evidence: Float64Array;
  private information = 0;

  constructor({ residualsMm, slots }: StationResiduals) {
    const slowMm = runningMean(residualsMm, HIGH_PASS_REACH);
    this.valuesMm = residualsMm.map((valueMm, index) => valueMm - slowMm[index]);
    this.slots = slots;
    this.totalMm2 = (median(this.valuesMm.map(Math.abs)) / MEDIAN_SIGMAS) ** 2;
    this.loadingMm = Math.sqrt(STARTING_SHARE * this.totalMm2);
    this.ownMm2 = (1 - STARTING_SHARE) * this.totalMm2;
    this.evidence = new Float64Array(slots.length);
  }

  /** `factor` is the last estimate of f, about which residuals are limited. */
  addTo(sums: Sums, factor: Float64Array): void {
    const { valuesMm, slots, loadingMm, ownMm2, evidence } = this;
    if (!(this.totalMm2 > 0)) return;
    const limitMm = HUBER_LIMIT * Math.sqrt(ownMm2);
    this.information = loadingMm ** 2 / ownMm2;
    for (let index = 0; index < slots.length; index++) {
      if (Number.isNaN(valuesMm[index])) continue;
      const slot = slots[index];
      const expectedMm = loadingMm * factor[slot];
      evidence[index] = ((expectedMm + limited(valuesMm[index] - expectedMm, limitMm)) * loadingMm) / ownMm2;
      sums.evidence[slot] += evidence[index];
      sums.information[slot] += this.information;
      sums.stations[slot]++;
    }
  }

  /** One step of robust regression on f as the others tell it. */
  learn(sums: Sums): void {
    const { valuesMm, loadingMm, totalMm2 } = this;
    const { factor } = this.fromOthers(sums);
    const limitMm = HUBER_LIMIT * Math.sqrt(totalMm2);
    let [cross, squares] = [0, 1];
    for (let index = 0; index < factor.length; index++) {
      if (Number.isNaN(valuesMm[index])) continue;
      const expectedMm = loadingMm * factor[index];
      cross += factor[index] * (expectedMm + limited(valuesMm[index] - expectedMm, limitMm));
      squares += factor[index] ** 2;
    }
    this.loadingMm = Math.min(Math.max(cross / squares, 0), Math.sqrt((1 - LEAST_OWN_SHARE) * totalMm2));
    this.ownMm2 = totalMm2 - this.loadingMm ** 2;
  }

  commonError(sums: Sums): CommonError {
    const { factor, known } = this.fromOthers(sums);
    const loadingMm = this.loadingMm || 0;
    const share = loadingMm ** 2 / this.totalMm2 || 0;
    return { errorMm: factor.map((value) => loadingMm * value), leftShare: known.map((part) => 1 - share * part) };
  }

  /** The best estimate of f without this station, and the share of f's variance that it accounts for. */
  private fromOthers({ evidence, information, stations }: Sums): { factor: Float64Array; known: Float64Array } {
    const { slots, valuesMm } = this;
    const [factor, known] = [new Float64Array(slots.length), new Float64Array(slots.length)];
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      const own = Number.isNaN(valuesMm[index]) ? 0 : 1;
      if (stations[slot] - own < LEAST_OTHERS) continue;
      const others = information[slot] - own * this.information;
      factor[index] = (evidence[slot] - this.evidence[index]) / (1 + others);
      known[index] = others / (1 + others);
    }
    return { factor, known };
  }
}

function limited(value: number, limit: number): number {
  return Math.max(-limit, Math.min(value, limit));
}

/** The cost is linear in the stations, since each one's correction is the network's sum less its own term. */
export function commonErrors(stations: readonly StationResiduals[], gridLength: number): CommonError[] {
  const members = stations.map((station) => new Member(station));
  let factor: Float64Array = new Float64Array(gridLength);
  for (let iteration = 1; ; iteration++) {
    const sums: Sums = {
      evidence: new Float64Array(gridLength),
      information: new Float64Array(gridLength),
      stations: new Uint32Array(gridLength),
    };
    for (const member of members) member.addTo(sums, factor);
    if (iteration === ITERATIONS) return members.map((member) => member.commonError(sums));
    for (const member of members) member.learn(sums);
    factor = sums.evidence.map((evidence, slot) => evidence / (1 + sums.information[slot]));
  }
}
