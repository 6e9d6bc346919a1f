// `engine:` in posun.yaml.
import { z } from 'zod';

export const ENGINE_NAMES = ['rtklib', 'bernese'] as const;
export const BASELINE_CHOICES = ['star', 'shortest', 'observations'] as const;
export const SETTINGS_CHOICES = ['auto', 'short', 'medium', 'long'] as const;

export const engineSchema = z.strictObject({
  name: z.enum(ENGINE_NAMES),
  /** The engine's program, when it is not on the PATH. Paths are taken from the project's folder. */
  program: z.string().min(1).optional(),
  /** An ANTEX file, packed or not. */
  antennas: z.string().min(1).optional(),
  baselines: z.enum(BASELINE_CHOICES).default('star'),
  /** `auto` chooses by each baseline's length. */
  settings: z.enum(SETTINGS_CHOICES).default('auto'),
  /** For one baseline and each hour of its session. */
  timeoutSeconds: z.number().positive().max(86_400).default(30),
});

export type EngineSettings = z.infer<typeof engineSchema>;
