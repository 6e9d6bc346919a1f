import { z } from 'zod';
import type { Chart } from '../chart/chart';
import type { StationResult } from '../detection/result';
import { takes } from './call';

const station = z.string();

export const STATION_CALLS = {
  'station.analyse': takes({ station }).gives<StationResult>(),
  'station.chart': takes({ station, fromMs: z.number(), toMs: z.number(), removeTrend: z.boolean() }).gives<Chart>(),
};
