// The ITRF2020 plate motion model of Altamimi et al. (2023), doi:10.1029/2023GL106373, and the motion of a rigid plate.
import { RADIANS_PER_DEGREE, type Vector3 } from './ellipsoid';
import { LocalFrame } from './local-frame';

/** The first name is shown, and any is understood. */
export const PLATES = {
  AMUR: { names: ['Amurian', 'Amur', 'Amuria'], masPerYear: [-0.131, -0.551, 0.837] },
  ANTA: { names: ['Antarctic', 'Antarctica'], masPerYear: [-0.269, -0.312, 0.678] },
  ARAB: { names: ['Arabian', 'Arabia'], masPerYear: [1.129, -0.146, 1.438] },
  AUST: { names: ['Australian', 'Australia'], masPerYear: [1.487, 1.175, 1.223] },
  CARB: { names: ['Caribbean'], masPerYear: [0.207, -1.422, 0.726] },
  EURA: { names: ['Eurasian', 'Eurasia'], masPerYear: [-0.085, -0.519, 0.753] },
  INDI: { names: ['Indian', 'India'], masPerYear: [1.137, 0.013, 1.444] },
  NAZC: { names: ['Nazca'], masPerYear: [-0.327, -1.561, 1.605] },
  NOAM: { names: ['North American', 'North America'], masPerYear: [0.045, -0.666, -0.098] },
  NUBI: { names: ['Nubian', 'Nubia'], masPerYear: [0.09, -0.585, 0.717] },
  PCFC: { names: ['Pacific'], masPerYear: [-0.404, 1.021, -2.154] },
  SOAM: { names: ['South American', 'South America'], masPerYear: [-0.261, -0.282, -0.157] },
  SOMA: { names: ['Somalian', 'Somalia', 'Somali'], masPerYear: [-0.081, -0.719, 0.864] },
} as const satisfies Record<string, { names: readonly string[]; masPerYear: Vector3 }>;

export type Plate = keyof typeof PLATES;
export const PLATE_CODES = Object.keys(PLATES) as Plate[];

/** Geocentric. It was estimated together with the rotations, so they need it to give velocities in ITRF2020. */
const ORIGIN_RATE_BIAS_MM_PER_YEAR: Vector3 = [0.37, 0.35, 0.74];
const MAS_PER_DEGREE = 3_600_000;
const MAS_PER_YEAR_OF_A_DEGREE_PER_MYR = MAS_PER_DEGREE / 1e6;

export interface EulerPole {
  /** On the sphere, as poles are published. */
  readonly latitudeDegrees: number;
  readonly longitudeDegrees: number;
  /** Anticlockwise, seen from above the pole. */
  readonly degreesPerMyr: number;
}

/** By its code or name, in any letter case. */
export function plateNamed(text: string): Plate | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]|plate$/g, '');
  return PLATE_CODES.find((code) => [code, ...PLATES[code].names].some((name) => plain(name) === plain(text)));
}

/** The geocentric rotation vector in mas/yr. */
export function rotationOf({ latitudeDegrees, longitudeDegrees, degreesPerMyr }: EulerPole): Vector3 {
  const [latitude, longitude] = [latitudeDegrees * RADIANS_PER_DEGREE, longitudeDegrees * RADIANS_PER_DEGREE];
  const rate = degreesPerMyr * MAS_PER_YEAR_OF_A_DEGREE_PER_MYR;
  const equatorial = rate * Math.cos(latitude);
  return [equatorial * Math.cos(longitude), equatorial * Math.sin(longitude), rate * Math.sin(latitude)];
}

export function poleOf([x, y, z]: Vector3): EulerPole {
  return {
    latitudeDegrees: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    longitudeDegrees: Math.atan2(y, x) / RADIANS_PER_DEGREE,
    degreesPerMyr: Math.hypot(x, y, z) / MAS_PER_YEAR_OF_A_DEGREE_PER_MYR,
  };
}

/** North, east and up. Up is zero: the model was fitted to horizontal velocities alone. */
export function plateVelocityMmPerYear(plate: Plate | EulerPole, atMetres: Vector3): Vector3 {
  const isOfModel = typeof plate === 'string';
  const masPerYear: Vector3 = isOfModel ? PLATES[plate].masPerYear : rotationOf(plate);
  const [wx, wy, wz] = masPerYear.map((mas) => (mas / MAS_PER_DEGREE) * RADIANS_PER_DEGREE);
  const [tx, ty, tz] = isOfModel ? ORIGIN_RATE_BIAS_MM_PER_YEAR : [0, 0, 0];
  const [x, y, z] = atMetres;
  // A year later: r + ω × r + T
  const [north, east] = new LocalFrame(atMetres).toLocalMm([
    x + (wy * z - wz * y) + tx / 1000,
    y + (wz * x - wx * z) + ty / 1000,
    z + (wx * y - wy * x) + tz / 1000,
  ]);
  return [north, east, 0];
}
