// Simulated stations whose true model is known, for the comparison's tests and its benchmark.
import { findFooting } from '../../shared/comparison/footing';
import { ranked, scoreModel } from '../../shared/comparison/score';
import { detectionOptions } from '../../shared/detection/options';
import { DAY_MS, JULIAN_YEAR_DAYS } from '../../shared/geodesy/time';
import { flickerNoise } from '../../shared/simulation/noise';
import { Random } from '../../shared/simulation/random';
import { FIRST_MS } from './series';

export const TRUTHS = ['linear', 'quadratic', 'seasonal'];
export const WHITE_MM = [1, 1, 3];

/**
 * White noise of `WHITE_MM`, with formal sigmas four times too small. `flicker` is the sigma that drives flicker noise,
 * and `walk` that of a random walk over a year, as shares of the white. `size` scales what sets a truth apart from a
 * line: at 1, a bend of 8 / 6 / 12 mm from the chord, or annual amplitudes of 2 / 2 / 5 mm with 30% of that twice a year.
 * `isRough` adds 2% of outliers and of missing epochs, and a jump of 10 / −8 / 15 mm.
 */
export function stationWith(
  truth,
  seed,
  { epochs = 1000, intervalDays = 1, flicker = 0, walk = 0, size = 1, isRough = false } = {},
) {
  const random = new Random(seed);
  const spanYears = (epochs * intervalDays) / JULIAN_YEAR_DAYS;
  const jumpAt = isRough ? Math.round(epochs * random.uniform(0.15, 0.85)) : Infinity;
  const components = WHITE_MM.map((whiteMm, c) => {
    const [slow, phase] = [flickerNoise(random, epochs), random.uniform(0, 2 * Math.PI)];
    let walked = 0;
    return slow.map((value, index) => {
      const years = (spanYears * index) / epochs;
      const angle = 2 * Math.PI * years + phase;
      walked += Math.sqrt(spanYears / epochs) * random.normal();
      const own = {
        linear: 0,
        quadratic: [8, -6, 12][c] * ((2 * years) / spanYears) ** 2,
        seasonal: [2, 2, 5][c] * (Math.sin(angle) + 0.3 * Math.cos(2 * angle)),
      }[truth];
      const jumpMm = index >= jumpAt ? [10, -8, 15][c] : 0;
      return [15, 20, -2][c] * years + size * own + jumpMm + whiteMm * (flicker * value + walk * walked);
    });
  });
  const rows = [...Array(epochs).keys()].filter(() => !isRough || random.uniform() > 0.02);
  const positionAt = (index) => {
    const factor = isRough && random.uniform() < 0.02 ? random.uniform(5, 20) : 1;
    return components.map((values, c) => values[index] + factor * WHITE_MM[c] * random.normal());
  };
  return {
    station: 'TEST',
    epochsMs: Float64Array.from(rows, (index) => Math.round(FIRST_MS + index * intervalDays * DAY_MS)),
    positionsMm: Float64Array.from(rows.flatMap(positionAt)),
    covariancesMm2: Float64Array.from(rows.flatMap(() => [...WHITE_MM.map((mm) => (mm / 4) ** 2), 0, 0, 0])),
    originMetres: null,
    referenceFrame: null,
  };
}

/** The name of the model that ranks first among the four plain ones. It leaves out the detector's runs, for speed. */
export function winnerAt(series) {
  const options = detectionOptions();
  const candidates = ['constant', ...TRUTHS].map((name) => ({ name, model: name }));
  const footing = findFooting({ series, options, candidates, givenSteps: [] });
  return ranked(candidates.map((candidate) => scoreModel({ options, candidate, footing }).score))[0].name;
}
