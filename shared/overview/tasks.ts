import type { Progress } from '../detection/findings';
import type { DetectionOptions } from '../detection/options';
import type { Series } from '../series/series';
import { networkInnovations } from './innovations';

export const OVERVIEW_TASKS = {
  innovations: ({ network, options }: { network: readonly Series[]; options: DetectionOptions }, progress?: Progress) =>
    networkInnovations(network, options, progress),
};
