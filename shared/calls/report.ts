import { z } from 'zod';
import type { Chart } from '../chart/chart';
import type { Span } from '../chart/span';
import { takes } from './call';

const time = z.iso.datetime();

/** With the velocity taken out. */
export interface ChartedSpan {
  readonly span: Span;
  readonly chart: Chart;
}

export const REPORT_CALLS = {
  /** A station's series around an event. `zoom` scales the width. */
  'event.closeUp': takes({
    station: z.string(),
    onset: time,
    end: time.nullable(),
    zoom: z.number().positive(),
  }).gives<ChartedSpan>(),
  /** One self-contained HTML page, on the whole network or on one station. */
  'report.make': takes({ station: z.string().optional() }).gives<string>(),
};
