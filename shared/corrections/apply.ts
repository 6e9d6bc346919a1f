import type { Series } from '../series/series';
import { averaged } from './average';
import type { Corrections } from './corrections';
import { lessPlateMotion } from './plate-motion';
import { lessModels } from './subtract';

export interface Corrected<S extends Series> {
  readonly network: S[];
  readonly warnings: string[];
}

/**
 * Subtracts, removes plate motion and then averages, so that each epoch is corrected at its own time.
 * Every station stays, in its place. With nothing to do, the network is the same array.
 */
export function corrected<S extends Series>(
  network: readonly S[],
  corrections: Corrections,
  subtracted: readonly Series[],
): Corrected<S> {
  const warnings: string[] = [];
  const { average } = corrections;
  const result = lessPlateMotion(lessModels(network, subtracted, warnings), corrections, warnings).map((series) =>
    average ? averaged(series, average) : series,
  );
  const isSame = result.every((series, rank) => series === network[rank]);
  return { network: isSame ? (network as S[]) : result, warnings };
}
