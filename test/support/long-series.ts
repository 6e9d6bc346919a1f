import { Random } from '../../shared/simulation/random';

export const LONG_INTERVAL_MS = 30_000;
const GAP_EPOCHS = 20;

/** White noise of 2, 2 and 5 mm every 30 s. North has one spike of 60 mm and one step of 25 mm; ten minutes are missing. */
export function longSeries(epochs) {
  const random = new Random(1);
  const [spike, step, gap] = [0.2137, 0.5731, 0.8219].map((share) => Math.round(share * epochs));
  const epochsMs = new Float64Array(epochs).map(
    (_, k) => Date.UTC(2020, 0, 1) + LONG_INTERVAL_MS * (k + (k >= gap ? GAP_EPOCHS : 0)),
  );
  const [positionsMm, covariancesMm2] = [3, 6].map((width) => new Float64Array(width * epochs));
  for (let k = 0; k < epochs; k++) {
    positionsMm.set(
      [2 * random.normal() + (k === spike ? 60 : 0) + (k >= step ? 25 : 0), 2 * random.normal(), 5 * random.normal()],
      3 * k,
    );
    covariancesMm2.set([4, 4, 25], 6 * k);
  }
  const series = { station: 'LONG', epochsMs, positionsMm, covariancesMm2, originMetres: null, referenceFrame: null };
  return {
    series,
    spikeMs: epochsMs[spike],
    stepMs: epochsMs[step],
    gap: { fromMs: epochsMs[gap - 1], toMs: epochsMs[gap] },
  };
}
