import type { Corrections } from '../../shared/corrections/corrections';
import type { DetectionOptions } from '../../shared/detection/options';
import type { LoadOptions } from './load';
import type { Source } from './sources';

/** What the command line said. */
export interface Settings extends LoadOptions {
  /** Only the options that were given, as of the corrections. */
  readonly detection: Partial<DetectionOptions>;
  readonly corrections?: Corrections;
  readonly history?: readonly Source[];
  readonly subtract?: readonly Source[];
}

/** The files that flags name, each with its role. */
export function filesOfFlags({ history = [], subtract = [] }: Pick<Settings, 'history' | 'subtract'>): Source[] {
  return [
    ...history.map((source) => ({ ...source, role: 'history' as const })),
    ...subtract.map((source) => ({ ...source, role: 'subtracted' as const })),
  ];
}

/** A plate and a pole exclude each other, so either flag takes the place of both. */
export function overridden(stored: Corrections, given: Corrections = {}): Corrections {
  const { plate, eulerPole, ...rest } = stored;
  return { ...(given.plate || given.eulerPole ? rest : stored), ...given };
}
