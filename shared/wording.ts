// Numbers and times as the terminal and the window both show them.
import { COMPONENTS, type Component } from './geodesy/local-frame';
import { toIso } from './geodesy/time';

/** So large a sigma is what is left of the filter's loose prior, as for the velocity of one epoch. */
const UNKNOWN_SIGMA = 1e5;

/** A signed value and its sigma, or a dash for a component that is lacking or unknown. */
export function withSigma(value: number | null, sigma: number | null, decimals = 1): string {
  if (value === null || sigma === null || sigma > UNKNOWN_SIGMA) return '-';
  const digits = Math.abs(value).toFixed(decimals);
  const sign = Number(digits) === 0 ? '' : value < 0 ? '-' : '+';
  return `${sign}${digits} ± ${sigma.toFixed(decimals)}`;
}

/** North, east and up with no signs, and a dash for a component that is lacking. */
export function sizesText(sizesMm: Readonly<Record<Component, number | null>>): string {
  return COMPONENTS.map((component) => sizesMm[component]?.toFixed(1) ?? '-').join(' / ');
}

/** To so many significant digits, with an exponent only when very large or small. */
export function numberText(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (value === 0 || !Number.isFinite(value)) return String(value);
  if (size < 1e-3 || size >= 1e5) return value.toExponential(digits - 1).replace('e+', 'e');
  return Number.isInteger(value) || size >= 10 ** digits - 0.5 ? value.toFixed(0) : value.toPrecision(digits);
}

/** Far below this, a p-value says more about the noise model than about the event. */
const SMALLEST_P_VALUE = 1e-99;

export function pValueText(pValue: number): string {
  return pValue < SMALLEST_P_VALUE ? `<${SMALLEST_P_VALUE}` : pValue.toExponential(0);
}

/** To the minute, or to the second when it has any. Always UTC. */
export function timeText(epoch: string | number): string {
  const iso = typeof epoch === 'string' ? epoch : toIso(epoch);
  return iso.replace('T', ' ').replace(/(:00)?Z$/, '');
}

/** Geocentric X, Y and Z, to a tenth of a millimetre. */
export function positionText(positionMetres: readonly number[]): string {
  return `${positionMetres.map((metres) => metres.toFixed(4)).join(', ')} m`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function someOf(stations: readonly string[], shown = 5): string {
  const more = stations.length > shown ? ` and ${stations.length - shown} more` : '';
  return stations.slice(0, shown).join(', ') + more;
}
