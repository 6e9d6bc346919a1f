// What `posun compare --json` prints. Scripts rely on these names: add to them, but never rename or remove one.
import type { ByComponent, StationEvent } from '../detection/result';
import type { Term } from '../filter/terms';

/** `values` are those of `components`, which are indices of north, east and up. */
export function byComponent(components: readonly number[], values: readonly (number | undefined)[]): ByComponent {
  const at = (component: number): number | null => values[components.indexOf(component)] ?? null;
  return { north: at(0), east: at(1), up: at(2) };
}

/** The Ljung-Box test of the normalised innovations, summed over the components. A small p says they are not white. */
export interface Whiteness {
  readonly statistic: number;
  readonly degrees: number;
  readonly pValue: number;
}

export interface NoiseAmplitudes {
  /** mm, at a usual epoch. */
  readonly white: ByComponent;
  /** mm/yr^¼ */
  readonly flicker: ByComponent;
  /** mm/yr^½ */
  readonly randomWalk: ByComponent;
  /** mm. The noise of a few hours, below daily sampling. */
  readonly hours: ByComponent;
}

export interface ModelScore {
  readonly name: string;
  readonly terms: readonly Term[];
  /** At the best values of the coefficients, for positions in mm. */
  readonly logLikelihood: number;
  readonly parameters: number;
  readonly aic: number;
  readonly bic: number;
  /** mm, weighted by 1 / S. */
  readonly innovationRms: ByComponent;
  /** Null with too few epochs. */
  readonly whiteness: Whiteness | null;
  readonly noise: NoiseAmplitudes;
}

/** What the detector finds with a model, at this station alone. */
export interface ModelFindings {
  readonly velocity: ByComponent;
  readonly velocitySigma: ByComponent;
  /** The epoch at which the velocity holds; null when it is the same throughout. */
  readonly velocityAt: string | null;
  readonly events: readonly StationEvent[];
}

export interface RankedScore extends ModelScore {
  /** 1 is the best. */
  readonly rank: number;
  /** Above the least among the models. */
  readonly deltaAic: number;
  readonly deltaBic: number;
}

export type RankedModel = RankedScore & ModelFindings;

export interface Midas {
  readonly velocity: ByComponent;
  readonly velocitySigma: ByComponent;
  /** Why there is none, or what to beware of. */
  readonly note: string | null;
}

export interface StationComparison {
  readonly id: string;
  /** Those that were compared: of overlapping sessions, only the separate ones. */
  readonly epochs: number;
  readonly outliers: number;
  readonly first: string;
  readonly last: string;
  /** The steps, ramps and decays that every model was given. */
  readonly sharedTerms: readonly Term[];
  /** Best first. */
  readonly models: readonly RankedModel[];
  readonly midas: Midas;
  readonly warnings: readonly string[];
}

export interface ComparisonResult {
  readonly schema: 1;
  readonly rankedBy: 'bic';
  readonly stations: readonly StationComparison[];
}
