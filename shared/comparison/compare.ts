import { NetworkAnalysis } from '../detection/network-analysis';
import { STAGES } from '../detection/stages';
import { toIso } from '../geodesy/time';
import { type Candidate, termsAt } from '../models/candidates';
import type { ComponentDrawing, StationDrawing } from './drawings';
import { type ComparisonJob, sharedTermsOf } from './footing';
import type { ModelFindings, StationComparison } from './result';
import { ranked } from './score';
import { COMPARISON_TASKS, type RunComparisonTask } from './tasks';

export interface Comparison {
  readonly result: StationComparison;
  /** Null, and the models' drawings empty, unless they were asked for. */
  readonly station: StationDrawing | null;
  /** In the order of the candidates. */
  readonly drawings: readonly { readonly name: string; readonly components: readonly ComponentDrawing[] }[];
}

const TASKS: Record<string, (input: never) => unknown> = { ...STAGES, ...COMPARISON_TASKS };
const runHere: RunComparisonTask = async (name: string, input: unknown) => TASKS[name](input as never) as never;

/** What the weights of a comparison's tasks add up to. */
export function comparisonWeight({ series, options, candidates }: ComparisonJob): number {
  const epochs = series.epochsMs.length;
  return epochs + candidates.length * (2 * epochs + NetworkAnalysis.weightOf([series], options));
}

export async function compareModels(job: ComparisonJob, withDrawings = false, run = runHere): Promise<Comparison> {
  const { series, options, candidates } = job;
  const weight = series.epochsMs.length;
  const { footing, drawing, midas } = await run('prepareComparison', { ...job, withDrawings }, weight);
  const scored = await Promise.all(
    candidates.map(async (candidate) => {
      const [{ score, drawings }, findings] = await Promise.all([
        run('scoreModel', { options, candidate, footing, drawn: drawing?.drawn }, weight),
        findingsWith(candidate, footing.intervalDays, job, run),
      ]);
      return { score: { ...score, ...findings }, drawings };
    }),
  );
  const { station: id, epochsMs } = footing.series;
  return {
    result: {
      id,
      epochs: epochsMs.length,
      outliers: footing.isOutlier.reduce((sum, isOutlier) => sum + isOutlier, 0),
      first: toIso(epochsMs[0]),
      last: toIso(epochsMs[epochsMs.length - 1]),
      sharedTerms: sharedTermsOf(footing),
      models: ranked(scored.map(({ score }) => score)),
      midas,
      warnings: footing.warnings.map((warning) => `${id}: ${warning}`),
    },
    station: drawing?.station ?? null,
    drawings: scored.map(({ score, drawings }) => ({ name: score.name, components: drawings })),
  };
}

async function findingsWith(
  { model }: Candidate,
  intervalDays: number,
  { series, options, givenSteps }: ComparisonJob,
  run: RunComparisonTask,
): Promise<ModelFindings> {
  const terms = termsAt(model, options, intervalDays);
  const analysis = await NetworkAnalysis.of([series], { ...options, model: [...terms], reference: undefined }, run);
  const { station, events } = (await analysis.resultOf(0, run, false, givenSteps)).result;
  const has = (...kinds: string[]): boolean => terms.some(({ kind }) => kinds.includes(kind));
  const velocityAt = has('kinematic')
    ? station.last
    : has('velocity') && has('acceleration', 'drift')
      ? station.first
      : null;
  return { velocity: station.velocity, velocitySigma: station.velocitySigma, velocityAt, events };
}
