// The error that stations share at one epoch. Their normalised innovations are modelled as u = λ f + e, where f is
// common. Each station's u is regressed on a robust mean of the others', which costs the same at any network size.
import { z } from 'zod';
import { median } from '../../statistics/robust';
import { LEAST_OTHERS } from '../network/common-mode';

/** An innovation counts up to this many sigmas from the network's median. */
const HUBER_LIMIT = 1.8;
/** What limiting adds to the variance of a mean. */
const HUBER_COST = 1.03;
const MEMORY_EPOCHS = 2000;
/** How many epochs' worth of belief the network's mean correlation gets at a station. */
const PRIOR_EPOCHS = 200;
/** A correlation that rests on n epochs is shrunk by n / (n + this). */
const DOUBT_EPOCHS = 10;
const MOST_CORRELATION = 0.8;
/** Beyond this χ² the common error is itself an outlier, and no guide to the share that each station has of it. */
const OUTLIER_CHI_SQUARE = 14;

/** For north, east and up: what to take off a normalised innovation, and the share of its variance that is left. */
export interface Correction {
  readonly shift: readonly number[];
  readonly left: readonly number[];
}

/** What a station has shown of itself: means of u times the others' mean, and of u². */
export const kinshipSchema = z.strictObject({
  epochs: z.number(),
  cross: z.array(z.number()).length(3),
  square: z.array(z.number()).length(3),
});
export type Kinship = z.infer<typeof kinshipSchema>;

export function noKinship(): Kinship {
  return { epochs: 0, cross: [0, 0, 0], square: [1, 1, 1] };
}

export interface Member {
  /** v / √S; NaN for a missing component. */
  readonly innovations: readonly number[];
  readonly kinship: Kinship;
}

/** Corrects each member by the others, and then lets it learn from this epoch. Null where too few are present. */
export function correctTogether(members: readonly Member[]): (Correction | null)[] {
  if (members.length <= LEAST_OTHERS) return members.map(() => null);
  const means = [0, 1, 2].map((c) => meansOfOthers(members.map(({ innovations }) => innovations[c])));
  const usual = [0, 1, 2].map((c) => usualCorrelation(members, c));
  const corrections = members.map(({ kinship }, rank) => {
    const own = kinship.epochs / (kinship.epochs + PRIOR_EPOCHS);
    const parts = means.map(({ ofOthers, others }, c) => {
      const mean = ofOthers[rank];
      if (Number.isNaN(mean)) return { shift: 0, left: 1, chiSquare: 0, beyond: 0 };
      const variance = usual[c] + (HUBER_COST * (1 - usual[c])) / others;
      const estimate = (own * kinship.cross[c]) / kinship.square[c] + (1 - own) * usual[c];
      const covariance = Math.max(0, Math.min(estimate, Math.sqrt(MOST_CORRELATION * variance)));
      // β = ρ (n − 1) / (1 + (n − 2) ρ) when all stations are alike. It cuts the variance by the share β ρ.
      const beta = covariance / variance;
      return {
        shift: beta * mean,
        left: 1 - beta * covariance,
        chiSquare: mean ** 2 / variance,
        beyond: ((1 - beta) * mean) ** 2,
      };
    });
    const isOutlier = parts.reduce((sum, { chiSquare }) => sum + chiSquare, 0) > OUTLIER_CHI_SQUARE;
    return {
      correction: {
        shift: parts.map(({ shift }) => shift),
        left: parts.map(({ left, beyond }) => left + (isOutlier ? beyond : 0)),
      },
      isOutlier,
    };
  });
  members.forEach((member, rank) => {
    if (!corrections[rank].isOutlier)
      learn(
        member,
        means.map(({ ofOthers }) => ofOthers[rank]),
      );
  });
  return corrections.map(({ correction }) => correction);
}

function meansOfOthers(values: readonly number[]): { ofOthers: number[]; others: number } {
  const middle = median(values);
  const limited = values.map((value) => Math.max(middle - HUBER_LIMIT, Math.min(value, middle + HUBER_LIMIT)));
  const present = limited.filter((value) => !Number.isNaN(value));
  const [total, others] = [present.reduce((sum, value) => sum + value, 0), present.length - 1];
  return { ofOthers: limited.map((value) => (others < LEAST_OTHERS ? Number.NaN : (total - value) / others)), others };
}

function usualCorrelation(members: readonly Member[], c: number): number {
  let [sum, epochs] = [0, 0];
  for (const { kinship } of members) {
    const weight = Math.min(kinship.epochs, MEMORY_EPOCHS);
    sum += (weight * kinship.cross[c]) / kinship.square[c];
    epochs += weight;
  }
  return Math.max(0, Math.min(sum / (epochs + DOUBT_EPOCHS * members.length), MOST_CORRELATION));
}

function learn({ innovations, kinship }: Member, means: readonly number[]): void {
  if (innovations.reduce((sum, value) => sum + (value ** 2 || 0), 0) > 1.5 * OUTLIER_CHI_SQUARE) return;
  const weight = 1 / Math.min(++kinship.epochs + 1, MEMORY_EPOCHS);
  for (let c = 0; c < 3; c++) {
    if (Number.isNaN(means[c])) continue;
    kinship.cross[c] += weight * (innovations[c] * means[c] - kinship.cross[c]);
    kinship.square[c] += weight * (innovations[c] ** 2 - kinship.square[c]);
  }
}
