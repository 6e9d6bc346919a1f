import type { StationComparison } from '../../shared/comparison/result';
import {
  footingText,
  rmsText,
  velocityCells,
  velocityNotes,
  verdictOn,
  whitenessText,
} from '../../shared/models/wording';
import { sizesText } from '../../shared/wording';
import { align } from './result-table';

/** A station's ranking for people, best first, and under it each model's velocity and noise. */
export function comparisonTable(comparison: StationComparison): string {
  const { id, first, last, models, midas } = comparison;
  const ranking = align(2, [
    ['Rank', 'Model', 'ln L', 'Parameters', 'AIC', 'BIC', 'ΔBIC', 'Innovation RMS (mm)', 'Whiteness p', 'Events'],
    ...models.map((model) => [
      String(model.rank),
      model.name,
      model.logLikelihood.toFixed(1),
      String(model.parameters),
      ...[model.aic, model.bic, model.deltaBic].map((value) => value.toFixed(1)),
      rmsText(model),
      whitenessText(model.whiteness),
      String(model.events.length),
    ]),
  ]);
  const velocities = align(1, [
    ['Model', 'North (mm/yr)', 'East (mm/yr)', 'Up (mm/yr)', 'White (mm)', 'Flicker (mm/yr^¼)', 'Walk (mm/yr^½)'],
    ...models.map(({ name, noise, ...model }) => [
      name,
      ...velocityCells(model),
      ...[noise.white, noise.flicker, noise.randomWalk].map((sizes) => sizesText(sizes)),
    ]),
    ['MIDAS', ...velocityCells(midas), '-', '-', '-'],
  ]);
  const heading = `${id}, ${first.slice(0, 10)} to ${last.slice(0, 10)}, ranked by BIC. ${footingText(comparison)}\n`;
  const notes = [verdictOn(comparison), ...velocityNotes(comparison)].map((note) => `${note}\n`).join('');
  // Names are people's text, and a terminal would obey their control characters.
  return [heading, ranking, velocities, notes].join('\n').replace(/[^\P{Cc}\n]/gu, '?');
}
