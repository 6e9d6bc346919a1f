import { join } from 'node:path';
import type { Command } from 'commander';
import { checkWritable, isAmong } from '../output-file';
import { DATABASE_FILE, projectFolderOf, SETTINGS_FILE } from '../project/location';
import { Service } from '../service/service';
import { filesOfFlags, type Settings } from '../service/settings';
import { listFiles } from '../service/sources';
import type { Workbench } from '../service/workbench';
import { loadOptionsOf } from './flags';
import { progressBar, report } from './terminal';

/** Opens a command's inputs as the window would, names the bad ones, and hands the rest to `use`. */
export async function withWorkbench(
  inputs: readonly string[],
  settings: Settings,
  use: (workbench: Workbench) => Promise<void>,
): Promise<void> {
  const service = new Service(settings);
  const drawProgress = progressBar();
  service.workbench.listen((event) => event.name === 'progress' && drawProgress(event.job));
  try {
    await openAndReport(service, inputs);
    await use(service.workbench);
  } finally {
    drawProgress(null);
    await service.close();
  }
}

export async function openAndReport({ opening, workbench }: Service, inputs: readonly string[]): Promise<void> {
  const { problems, warnings } = await opening.start(inputs);
  report({ problems, warnings: [...warnings, ...workbench.workspace.correctionWarnings] });
}

/** Refuses, before the work, an output that cannot be written or is among the files to be read. */
export function checkOutput(
  command: Command,
  output: string,
  inputs: readonly string[],
  others: readonly (string | undefined)[],
): void {
  if (output === '') command.error('error: --output names no file');
  const series = listFiles([...inputs.map((name) => ({ name })), ...filesOfFlags(loadOptionsOf(command))]).files.map(
    ({ name }) => name,
  );
  const projects = inputs.flatMap((input) => projectFolderOf(input) ?? []);
  const ofProjects = projects.flatMap((folder) => [join(folder, DATABASE_FILE), join(folder, SETTINGS_FILE)]);
  if (isAmong(output, [...series, ...ofProjects, ...others.flatMap((name) => name ?? [])]))
    command.error(`error: ${output} is one of the inputs, and will not be overwritten`);
  checkWritable(output);
}
