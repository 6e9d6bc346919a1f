import { statSync } from 'node:fs';
import { describeCorrections } from '../../shared/corrections/corrections';
import { InputError } from '../../shared/errors';
import { namesIn } from '../../shared/export/names';
import type { Exported, ExportRequest, KnownName } from '../../shared/export/request';
import { ExportWriter } from '../../shared/export/write';
import { SOLUTIONS_FORMAT } from '../../shared/solutions/network';
import type { ImportedSeries } from '../project/imported';
import { contentOf, describeInput, storedBytesOf } from './sources';
import type { Contents, Workbench } from './workbench';

/** What is open, as a file for the processing that it came from. */
export async function makeExport(workbench: Workbench, request: ExportRequest): Promise<Exported> {
  const { analyses, workspace, contents } = workbench;
  if (workspace.stations.length === 0) throw new Error('no station is open');
  const applied = describeCorrections(workspace);
  if (applied.length > 0 && (request.format === 'crd' || request.format === 'vel')) {
    throw new Error(
      `coordinates and velocities for processing come from uncorrected series, and these have ${applied.join(', ')}`,
    );
  }
  const { result, warnings } = await analyses.ofNetwork();
  const source = {
    network: workbench.network,
    stations: workspace.stations,
    result,
    entries: workspace.notebook.entries,
    names: namesOfInputs(contents),
    smoothedMm: async (station: string) => (await analyses.ofStation(station)).smoothedMm(),
  };
  const exported = await new ExportWriter(source, request, Date.now()).write();
  if (workbench.workspace.fitting !== workspace.fitting) {
    throw new Error('the results changed while the file was being made; ask for it again');
  }
  return { ...exported, warnings: [...warnings, ...exported.warnings] };
}

/** A series keeps only its id. The full name is in the solution that it began with, if that still lies unchanged. */
function namesOfInputs({ network, inputs }: Contents): KnownName[] {
  const sources = network.flatMap((series) => (series as Partial<ImportedSeries>).source ?? []);
  const files = new Set(sources.flatMap(({ file, format }) => (format === SOLUTIONS_FORMAT ? file : [])));
  return inputs.flatMap(({ name, sha256 }) => {
    try {
      if (!files.has(name) || !statSync(name, { throwIfNoEntry: false })?.isFile()) return [];
      const content = storedBytesOf({ name });
      if (describeInput(name, content).sha256 !== sha256) return [];
      return namesIn(name, contentOf({ name, content }));
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
