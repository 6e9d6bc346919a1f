// A comparison in words, as the terminal and the window both show it.

import type { Midas, ModelScore, RankedModel, StationComparison, Whiteness } from '../comparison/result';
import type { Term } from '../filter/terms';
import { COMPONENTS } from '../geodesy/local-frame';
import { count, pValueText, timeText, withSigma } from '../wording';

/** A lead in BIC of 6 is odds of 20 to 1. */
const CLEAR_LEAD = 6;
/** Below this p-value, the innovations are called not white. */
const WHITE_LIMIT = 0.01;
const APART_SIGMAS = 3;

export function verdictOn({ models }: StationComparison): string {
  const [best, second] = models;
  const lead = !second
    ? `Only ${best.name} was fitted.`
    : second.deltaBic < CLEAR_LEAD
      ? `The data hardly tell ${best.name} from ${second.name}: their BIC differs by ${second.deltaBic.toFixed(1)}.`
      : `The best model is ${best.name}, ahead of ${second.name} by ${second.deltaBic.toFixed(1)} in BIC.`;
  const byAic = best.deltaAic >= CLEAR_LEAD && models.find(({ deltaAic }) => deltaAic === 0);
  const isWhite = !best.whiteness || best.whiteness.pValue >= WHITE_LIMIT;
  return [
    lead,
    ...(byAic ? [`AIC, which charges less for a parameter, prefers ${byAic.name}.`] : []),
    ...(isWhite ? [] : [`The innovations of ${best.name} are not white, so it leaves something unexplained.`]),
  ].join(' ');
}

export function footingText({ epochs, outliers, sharedTerms }: StationComparison): string {
  const among = (...kinds: Term['kind'][]): number => sharedTerms.filter(({ kind }) => kinds.includes(kind)).length;
  const gradual = among('ramp', 'logarithmic');
  const parts = [count(epochs, 'epoch'), count(outliers, 'outlier'), count(among('step'), 'step')];
  return `The same for every model: ${parts.join(', ')}${gradual > 0 ? `, ${count(gradual, 'gradual change')}` : ''}.`;
}

/** North, east and up. Models differ in the second decimal. */
export function rmsText({ innovationRms }: ModelScore): string {
  return COMPONENTS.map((component) => innovationRms[component]?.toFixed(2) ?? '-').join(' / ');
}

export function velocityCells({ velocity, velocitySigma }: Omit<Midas, 'note'>): string[] {
  return COMPONENTS.map((component) => withSigma(velocity[component], velocitySigma[component], 2));
}

export function whitenessText(whiteness: Whiteness | null): string {
  if (!whiteness) return '-';
  return whiteness.pValue < WHITE_LIMIT ? pValueText(whiteness.pValue) : whiteness.pValue.toFixed(2);
}

/** Such as "The velocity of quadratic is that of 2020-01-01 12:00 UTC." */
export function velocityNotes({ models, midas }: StationComparison): string[] {
  const epochs = models.flatMap(({ name, velocityAt }) =>
    velocityAt ? [`The velocity of ${name} is that of ${timeText(velocityAt)} UTC.`] : [],
  );
  return [...epochs, ...disagreement(models[0], midas), ...(midas.note ? [midas.note] : [])];
}

function disagreement(best: RankedModel, midas: Midas): string[] {
  const apart = COMPONENTS.filter((component) => {
    const [own, other] = [best, midas].map(({ velocity }) => velocity[component] ?? Number.NaN);
    const sigma = Math.hypot(...[best, midas].map(({ velocitySigma }) => velocitySigma[component] ?? 0));
    return Math.abs(own - other) > APART_SIGMAS * sigma;
  });
  if (best.velocityAt || apart.length === 0) return [];
  return [
    `MIDAS and ${best.name} differ by over ${APART_SIGMAS} sigmas in ${apart.join(', ')}; MIDAS counts repeated slip and decay as velocity.`,
  ];
}
