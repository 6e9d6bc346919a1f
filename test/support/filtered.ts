import { detect } from '../../shared/detection/detect';
import { detectionOptions } from '../../shared/detection/options';

/** A station with all that its detector made of it, as the player and the chart take it. */
export function filtered(series, given = {}, whole = series) {
  const options = detectionOptions(given);
  const { track, ...result } = detect(series, options, true);
  return { whole, series, options, result, track };
}
