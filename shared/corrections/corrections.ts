// What is done to the series on their way into the analysis.
// Projects store this as JSON: add optional fields, but never rename or remove one.
import { z } from 'zod';
import { PLATE_CODES, PLATES } from '../geodesy/plates';

export const AVERAGES = ['daily', 'weekly'] as const;
export type Average = (typeof AVERAGES)[number];

function between(least: number, most: number, what: string, unit: string): z.ZodNumber {
  const error = `${what} must lie between ${least} and ${most} ${unit}`;
  return z.number({ error }).min(least, { error }).max(most, { error });
}

const place = {
  latitudeDegrees: between(-90, 90, 'The latitude', 'degrees'),
  longitudeDegrees: between(-360, 360, 'The longitude', 'degrees'),
};

export const eulerPoleSchema = z.strictObject({
  ...place,
  degreesPerMyr: between(-100, 100, 'The rate', 'degrees per million years'),
});

export const positionSchema = z.strictObject({
  ...place,
  heightMetres: between(-12_000, 12_000, 'The height', 'metres'),
  /** Without it, the one station that does not say where it is. */
  station: z.string().optional(),
});

export const correctionsSchema = z
  .strictObject({
    plate: z.enum(PLATE_CODES).optional(),
    eulerPole: eulerPoleSchema.optional(),
    /** Where to take the plate's velocity, for a series that does not say where it is. */
    position: positionSchema.optional(),
    average: z.enum(AVERAGES).optional(),
  })
  .refine(({ plate, eulerPole }) => !(plate && eulerPole), 'Give a plate or an Euler pole, not both');

export type Corrections = z.infer<typeof correctionsSchema>;

/** A phrase for each correction, in the order in which they are applied. */
export function describeCorrections({
  corrections,
  subtracted,
}: {
  corrections: Corrections;
  subtracted: readonly { file: string }[];
}): string[] {
  const { plate, eulerPole: pole, average } = corrections;
  const names = [...new Set(subtracted.map(({ file }) => file))];
  const short = (value: number): number => Number(value.toFixed(4));
  return [
    names.length > 0 && `${names.length > 2 ? `${names.length} series` : names.join(' and ')} subtracted`,
    plate && `${PLATES[plate].names[0]} plate removed`,
    pole &&
      `rotation of ${short(pole.degreesPerMyr)}°/Myr about ${short(pole.latitudeDegrees)}°, ${short(pole.longitudeDegrees)}° removed`,
    average && `${average} means`,
  ].filter((phrase) => typeof phrase === 'string');
}
