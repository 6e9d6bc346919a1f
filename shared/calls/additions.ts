// What is added to the open series: their history and their corrections. Files for either come as `FILE_USES`.
import { z } from 'zod';
import { correctionsSchema } from '../corrections/corrections';
import { takes } from './call';

export const ADDITION_CALLS = {
  /** Takes one file's entries from every station. */
  'history.remove': takes({ source: z.string() }).gives<void>(),
  'corrections.set': takes({ corrections: correctionsSchema }).gives<void>(),
  'corrections.clearSubtracted': takes({}).gives<void>(),
};
