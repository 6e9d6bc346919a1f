import { z } from 'zod';
import type { Comparison } from '../comparison/compare';
import { candidateSchema, MOST_CANDIDATES } from '../models/candidates';
import { takes } from './call';

export const MODEL_CALLS = {
  'models.compare': takes({
    station: z.string(),
    candidates: z.array(candidateSchema).min(1).max(MOST_CANDIDATES),
  }).gives<Comparison>(),
};
