// The dialog's fields as they are typed, and the corrections that they mean.
import { type Average, type Corrections, correctionsSchema } from '../../shared/corrections/corrections';
import { type EulerPole, PLATES, type Plate, poleOf, rotationOf } from '../../shared/geodesy/plates';
import { typedNumber } from '../common/typed-number';

export type Triple = readonly [string, string, string];
export type Motion = 'none' | Plate | 'pole' | 'vector';

export interface Draft {
  readonly motion: Motion;
  /** Latitude, longitude and rate of a pole, or X, Y and Z of a rotation vector. */
  readonly rotation: Triple;
  readonly position: Triple;
  /** The station that the position is for. */
  readonly station: string | undefined;
  readonly average: Average | 'none';
}

const BLANK: Triple = ['', '', ''];

/** To six decimals, which is a millimetre in a thousand years. */
function texts([a, b, c]: readonly number[]): Triple {
  const text = (value: number): string => String(Number(value.toFixed(6)));
  return [text(a), text(b), text(c)];
}

function poleTexts({ latitudeDegrees, longitudeDegrees, degreesPerMyr }: EulerPole): Triple {
  return texts([latitudeDegrees, longitudeDegrees, degreesPerMyr]);
}

export function draftOf({ plate, eulerPole, position, average }: Corrections, unplaced: string | undefined): Draft {
  return {
    motion: plate ?? (eulerPole ? 'pole' : 'none'),
    rotation: eulerPole ? poleTexts(eulerPole) : BLANK,
    position: position ? texts([position.latitudeDegrees, position.longitudeDegrees, position.heightMetres]) : BLANK,
    station: position?.station ?? unplaced,
    average: average ?? 'none',
  };
}

/** Null for none, and while it is not typed in full. */
function poleIn({ motion, rotation }: Draft): EulerPole | null {
  if (motion === 'none') return null;
  if (motion !== 'pole' && motion !== 'vector') return poleOf(PLATES[motion].masPerYear);
  const [a, b, c] = rotation.map(typedNumber);
  if (Number.isNaN(a + b + c)) return null;
  return motion === 'pole' ? { latitudeDegrees: a, longitudeDegrees: b, degreesPerMyr: c } : poleOf([a, b, c]);
}

/** One's own rotation starts as the one that was chosen before, in the new form. */
export function withMotion(draft: Draft, motion: Motion): Draft {
  const pole = poleIn(draft);
  const rotation = !pole ? BLANK : motion === 'vector' ? texts(rotationOf(pole)) : poleTexts(pole);
  return { ...draft, motion, rotation };
}

/** Or what is wrong with it. */
export function correctionsIn(draft: Draft): Corrections | string {
  const { motion, position, station, average } = draft;
  const isOwn = motion === 'pole' || motion === 'vector';
  const eulerPole = isOwn && poleIn(draft);
  if (eulerPole === null) return 'The rotation needs three numbers';
  const [latitudeDegrees, longitudeDegrees] = position.map(typedNumber);
  const heightMetres = typedNumber(position[2].trim() || '0');
  const isPlaced = motion !== 'none' && position.some((text) => text.trim() !== '');
  const { data, error } = correctionsSchema.safeParse({
    ...(eulerPole ? { eulerPole } : motion !== 'none' && { plate: motion }),
    ...(isPlaced && { position: { latitudeDegrees, longitudeDegrees, heightMetres, station } }),
    ...(average !== 'none' && { average }),
  });
  return error ? error.issues[0].message : data;
}
