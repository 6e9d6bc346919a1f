import { messageOf } from '../../shared/errors';
import type { ReadOptions } from '../../shared/formats/format';
import { joinStations, type SourcedSeries } from '../../shared/series/join';
import { type Selection, select } from '../../shared/series/select';
import type { Series } from '../../shared/series/series';
import type { Job } from './pool';
import { type InputFile, listFiles, type Source } from './sources';

export interface LoadOptions {
  readonly read: ReadOptions;
  readonly selection: Selection;
}

export interface Loaded {
  readonly network: readonly Series[];
  readonly inputs: readonly InputFile[];
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
}

/** Reads files and folders into one network. A bad file becomes a problem, and the others are still read. */
export async function loadNetwork(sources: readonly Source[], options: LoadOptions, job: Job): Promise<Loaded> {
  const { files, problems } = listFiles(sources);
  const outcomes = await Promise.allSettled(files.map((source) => job.run('read', { source, options: options.read })));
  const sourced: SourcedSeries[] = [];
  const inputs: InputFile[] = [];
  const warnings: string[] = [];
  outcomes.forEach((outcome, rank) => {
    const file = files[rank].name;
    if (outcome.status === 'rejected') {
      const message = messageOf(outcome.reason);
      problems.push(message.startsWith(file) ? message : `${file}: ${message}`);
      return;
    }
    const { network, format, input } = outcome.value;
    inputs.push(input);
    for (const series of network) sourced.push({ series, file, format });
    warnings.push(...outcome.value.warnings);
  });

  const joined = joinStations(sourced);
  const network = select(joined.network, options.selection);
  const ids = new Set(joined.network.map(({ station }) => station.toUpperCase()));
  const absent = options.selection.stations?.filter((station) => !ids.has(station.toUpperCase())) ?? [];
  if (absent.length > 0) problems.push(`the input has no station ${absent.join(', ')}`);
  if (network.length === 0 && problems.length === 0) problems.push('the input has no epoch in the chosen span');
  return { network, inputs, problems, warnings: [...warnings, ...joined.warnings] };
}
