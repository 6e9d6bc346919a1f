// How large a step the series allows at each logged change.
import type { Change } from '../../history/changes';
import { onsetsOf, type Sampling } from '../../history/expected';
import { SIGMAS_95 } from '../../statistics/distributions';
import { chiSquareOf, type LoggedStep } from '../findings';
import type { StepSearch } from './search';
import { stepSizeAt, stepSizesOf } from './step-sizes';

/** On each side. The search takes fewer for outliers, which would hide a step of any size. */
const LEAST_EPOCHS = 5;

/** Null for a change with too few epochs on one side. */
export function loggedSteps(search: StepSearch, changes: readonly Change[], sampling: Sampling): (LoggedStep | null)[] {
  const { components, length } = search.fit;
  const sizes = changes.length > 0 ? components.map((_, c) => stepSizesOf(search, c)) : [];
  return changes.map((change) => {
    const onsets = onsetsOf(change, sampling);
    if (!(onsets[0] >= LEAST_EPOCHS && onsets[onsets.length - 1] <= length - LEAST_EPOCHS)) return null;
    const steps = onsets.map((index) => stepSizeAt(sizes, index));
    // A step that is fitted an epoch off comes out too small, so the bound must hold for every onset that it may have.
    const boundMm = components.map((_, c) =>
      steps.reduce((most, { value, sigma }) => Math.max(most, Math.abs(value[c]) + SIGMAS_95 * sigma[c]), 0),
    );
    return { sizeMm: steps.reduce((a, b) => (chiSquareOf(b) > chiSquareOf(a) ? b : a)), boundMm };
  });
}
