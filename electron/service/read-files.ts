// The inputs of a command or a window, each read in a worker. A bad file becomes a problem, and the others are still read.
import { messageOf } from '../../shared/errors';
import { bernesePlt } from '../../shared/formats/bernese/plt';
import { isVelocities, pairWithCov, stemOf } from '../../shared/solutions/names';
import { networkOf } from '../../shared/solutions/network';
import { aboutFiles } from '../../shared/solutions/runs';
import { type ImportedSeries, imported } from '../project/imported';
import type { Loaded, LoadOptions } from './load';
import type { Job } from './pool';
import type { Input } from './read-input';
import { listFiles, type Source } from './sources';

/** A folder of solutions would otherwise repeat a warning for each of its files. */
const MOST_SOLUTION_WARNINGS = 10;

/** Each series file's series, not yet joined, one series for each station of the solutions, and what goes with them. */
export async function readFiles(
  sources: readonly Source[],
  options: LoadOptions,
  job: Job,
): Promise<Loaded<ImportedSeries>> {
  const withRole = (role: Source['role']): Source[] => sources.filter((source) => source.role === role);
  const [own, told, second] = await Promise.all([
    readGroup(withRole(undefined), options, job),
    readGroup(withRole('history'), options, job),
    readGroup(withRole('subtracted'), { ...options, selection: {} }, job),
  ]);
  const isUsed = own.network.length > 0;
  const found = isUsed ? own.history.map(({ name }) => name) : [];
  const unfit = second.history.map(({ name }) => name);
  return {
    network: own.network,
    history: [...own.history, ...told.history],
    subtracted: second.network,
    inputs: [...own.inputs, ...told.inputs, ...second.inputs],
    problems: [
      ...own.problems,
      ...told.problems,
      ...second.problems,
      ...aboutFiles(unfit, 'station history cannot be subtracted'),
    ],
    warnings: [...own.warnings, ...aboutFiles(found, 'taken as station history'), ...told.warnings, ...second.warnings],
  };
}

async function readGroup(
  sources: readonly Source[],
  options: LoadOptions,
  job: Job,
): Promise<Omit<Loaded<ImportedSeries>, 'subtracted'>> {
  const { files, problems, warnings } = listFiles(sources);
  const read = async (source: Source, cov?: Source): Promise<Input | string> => {
    const request = { source, cov, options: source.read ?? options.read, stations: options.selection.stations };
    return job.run('read', request).catch((error) => {
      const [message, file] = [messageOf(error), (cov ?? source).name];
      return message.startsWith(file) ? message : `${file}: ${message}`;
    });
  };
  const outcomes = await Promise.all(files.map((source) => read(source)));
  const unpaired = await addCovariances(files, outcomes, read);
  problems.push(...outcomes.filter((outcome) => typeof outcome === 'string'));
  const inputs = outcomes.filter((outcome) => typeof outcome !== 'string');

  const solutions = inputs.filter((input) => input.kind === 'solution');
  // A CRD with a VEL is a model of years, whatever flags it has kept.
  const models = new Set(files.flatMap(({ name }) => (isVelocities(name) ? stemOf(name) : [])));
  const solved = networkOf(
    solutions.map(({ part }) =>
      part.format === 'CRD' && models.has(stemOf(part.file)) ? { ...part, isCumulative: true } : part,
    ),
  );
  // Beside solutions, a PLT holds their residuals.
  const isAside = (input: Input): boolean =>
    input.kind === 'aside' || (solutions.length > 0 && input.kind === 'series' && input.formatId === bernesePlt.id);
  const ofSeries = inputs.filter((input) => input.kind === 'series').filter((input) => !isAside(input));
  const history = inputs.filter((input) => input.kind === 'history');
  const aside = inputs.filter((input) => input.kind === 'aside');
  const lonely = 'a COV file has no coordinates; give its CRD too, under the same name';
  if (solutions.length === 0) problems.push(...aside.map(({ message }) => message), ...aboutFiles(unpaired, lonely));
  else {
    const names = inputs.filter(isAside).map(({ input }) => input.name);
    warnings.push(...aboutFiles(names, 'passed over, with no measurements'), ...aboutFiles(unpaired, lonely));
  }
  return {
    network: [
      ...ofSeries.flatMap(({ network, input, format }) => network.map((one) => imported(one, input.name, format))),
      ...solved.network.map(({ series, file, format }) => imported(series, file, format)),
    ],
    history,
    inputs: inputs.filter((input) => !isAside(input)).map(({ input }) => input),
    problems,
    warnings: [
      ...warnings,
      ...[...ofSeries, ...history].flatMap((input) => input.warnings),
      ...fewOf(solutions.flatMap((input) => input.warnings)),
      ...solved.warnings,
    ],
  };
}

/** Reads each CRD that has a COV again, with it. Returns the names of the COV files that have none. */
async function addCovariances(
  files: readonly Source[],
  outcomes: (Input | string)[],
  read: (crd: Source, cov: Source) => Promise<Input | string>,
): Promise<string[]> {
  const ranksOf = (is: (input: Input) => boolean): Map<string, number> =>
    new Map(outcomes.flatMap((one, rank) => (typeof one !== 'string' && is(one) ? [[files[rank].name, rank]] : [])));
  const crds = ranksOf((input) => input.kind === 'solution' && input.part.format === 'CRD');
  const covs = ranksOf((input) => input.kind === 'cov');
  const pairs = pairWithCov([...crds.keys()], [...covs.keys()]);
  await Promise.all(
    [...pairs].map(async ([covName, crdName]) => {
      const [crd, cov] = [crds.get(crdName) as number, covs.get(covName) as number];
      const outcome = await read(files[crd], files[cov]);
      outcomes[typeof outcome === 'string' ? cov : crd] = outcome;
    }),
  );
  return [...covs.keys()].filter((name) => !pairs.has(name));
}

function fewOf(warnings: readonly string[]): readonly string[] {
  const more = warnings.length - MOST_SOLUTION_WARNINGS;
  return more > 1
    ? [...warnings.slice(0, MOST_SOLUTION_WARNINGS), `and ${more} more warnings about solutions`]
    : warnings;
}
