import { z } from 'zod';
import { takes } from './call';

export const REPORT_CALLS = {
  /** One self-contained HTML page, on the whole network or on one station. */
  'report.make': takes({ station: z.string().optional() }).gives<string>(),
};
