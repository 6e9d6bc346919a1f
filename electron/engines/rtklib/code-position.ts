// A station's position from its code observations alone: good to metres, and independent of every header and setting.
import { distanceMetres, type Vector3 } from '../../../shared/geodesy/ellipsoid';
import type { End } from './antennas';
import type { Bench } from './baseline';
import { NAVIGATION_FILE } from './products';
import { BaselineFailure } from './rnx2rtkp';
import { CODE_OPTIONS, commonStepSeconds, FINEST_STEP_SECONDS } from './settings';

const AGREEMENT_METRES = 100;

export async function codePosition(
  { session, run }: Bench,
  { station, index, file, intervalSeconds }: End,
): Promise<Vector3> {
  const { lines } = await run({
    name: `c${index}`,
    options: CODE_OPTIONS,
    files: [file, NAVIGATION_FILE],
    stepSeconds: intervalSeconds < FINEST_STEP_SECONDS ? commonStepSeconds(intervalSeconds) : null,
    lastMs: session.endMs - 1000,
  });
  if (lines.length === 0)
    throw new BaselineFailure('engine', `the code observations of ${station} give no position with these orbits`);
  const median = (axis: number): number =>
    Float64Array.from(lines, ({ positionMetres }) => positionMetres[axis]).sort()[lines.length >> 1];
  return [median(0), median(1), median(2)];
}

/** Refuses a position that the station is not at. Headers are often wrong, so the code observations have the last word. */
export async function confirmPosition(bench: Bench, end: End, positionMetres: Vector3, what: string): Promise<void> {
  if (end.approximateMetres && distanceMetres(end.approximateMetres, positionMetres) <= AGREEMENT_METRES) return;
  const offMetres = distanceMetres(await codePosition(bench, end), positionMetres);
  if (offMetres > AGREEMENT_METRES) {
    throw new BaselineFailure(
      'engine',
      `${what} lies ${offMetres.toFixed(0)} m from where its own observations put it`,
    );
  }
}
