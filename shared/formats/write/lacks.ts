// What a format has a column for and a series has not. It is written as NaN, which reads back as missing.
import { COMPONENTS } from '../../geodesy/local-frame';
import { presentComponents } from '../../series/series';
import type { Writing } from './writer';

export function warnOfMissingValues({ series, warn }: Writing): void {
  const present = presentComponents(series);
  const absent = COMPONENTS.filter((_, c) => !present.includes(c));
  if (absent.length > 0) warn(`there is no ${absent.join(' and no ')}, so NaN stands in its place`);
  if (series.positionsMm.some((valueMm, at) => Number.isNaN(valueMm) && present.includes(at % 3))) {
    warn('some epochs lack a component, so NaN stands in its place');
  }
}

/** For a format with whole coordinates, their sigmas, and no place for offsets. */
export function warnOfLacks(writing: Writing): void {
  const { series, warn } = writing;
  if (!series.originMetres)
    warn('the position is not known, so NaN stands in its place; --position serves only plate motion');
  if (!series.covariancesMm2) warn('there are no sigmas, so NaN stands in their place');
  warnOfMissingValues(writing);
  if (series.processingChanges?.length) {
    warn('the format cannot mark a change of frame or processing, so its step will look like a jump');
  }
}
