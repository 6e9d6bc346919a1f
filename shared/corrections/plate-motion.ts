import { toGeocentric, type Vector3 } from '../geodesy/ellipsoid';
import { plateVelocityMmPerYear } from '../geodesy/plates';
import { JULIAN_YEAR_MS } from '../geodesy/time';
import { allocateColumn, type Series } from '../series/series';
import type { Corrections } from './corrections';
import { stationList } from './station-list';

/** Frames that ride on a plate, and the names that `lessPlateMotion` gives. */
const PLATE_FIXED =
  /^(ETR[FS]|NAM|SNARF|NAD ?83|[NPCM]ATRF|GDA|GOM|(ANT|ARB|AUS|CAR|EUR|IND|NUB|PAC|SOM|NA)\d\d)|fixed$/i;

export function lessPlateMotion<S extends Series>(
  network: readonly S[],
  { plate, eulerPole, position }: Corrections,
  warnings: string[],
): readonly S[] {
  const motion = plate ?? eulerPole;
  if (!motion) {
    if (position) warnings.push('the position is not used: it serves only to remove plate motion');
    return network;
  }
  const unplaced = network.filter(({ originMetres }) => !originMetres);
  const named = unplaced.filter(({ station }) => station === (position?.station ?? station));
  const placed = position && named.length === 1 ? named[0] : null;
  if (position && named.length === 0)
    warnings.push('the position is not used: it is only for a series that does not say where it is');
  const lost = unplaced.filter((series) => series !== placed);
  if (lost.length > 0) {
    const remedy = unplaced.length > 1 ? 'choose one station and give' : 'give';
    warnings.push(
      `${stationList(lost)}: plate motion is not removed, as the series does not say where it is; ${remedy} its position (--position LAT,LON)`,
    );
  }
  const fixed = network.filter((series) => !lost.includes(series) && PLATE_FIXED.test(series.referenceFrame ?? ''));
  for (const frame of new Set(fixed.map(({ referenceFrame }) => referenceFrame))) {
    const stations = stationList(fixed.filter(({ referenceFrame }) => referenceFrame === frame));
    warnings.push(`${stations}: the frame ${frame} is already fixed to a plate, so plate motion is removed twice`);
  }
  return network.map((series) => {
    const atMetres = series.originMetres ?? (position && series === placed ? toGeocentric(position) : null);
    if (!atMetres) return series;
    return {
      ...series,
      positionsMm: lessVelocity(series, plateVelocityMmPerYear(motion, atMetres)),
      referenceFrame: `${series.referenceFrame ?? ''} ${plate ?? 'pole'}-fixed`.trim(),
    };
  });
}

/** The first epoch stays where it is. */
function lessVelocity({ epochsMs, positionsMm }: Series, mmPerYear: Vector3): Float64Array {
  const resultMm = allocateColumn(positionsMm.length);
  for (let row = 0; row < epochsMs.length; row++) {
    const years = (epochsMs[row] - epochsMs[0]) / JULIAN_YEAR_MS;
    for (let c = 0; c < 3; c++) resultMm[3 * row + c] = positionsMm[3 * row + c] - mmPerYear[c] * years;
  }
  return resultMm;
}
