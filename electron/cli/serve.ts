import { Command } from 'commander';
import { z } from 'zod';
import { unsavedWork } from '../../shared/notebook/unsaved';
import { serveWindow } from '../server/server';
import { wantsOptions } from '../service/preview/flags';
import { Service } from '../service/service';
import type { Settings } from '../service/settings';
import { addDetectionFlags, addInputFlags, numberFlag, settingsOf } from './flags';
import { openAndReport } from './read-inputs';
import { examples, report } from './terminal';

export function serveCommand(): Command {
  const command = new Command('serve')
    .description('serve the window to a browser on this computer, and print its address')
    .argument('[input...]', 'series or solution files, folders of them, or a project; with none, a simulated demo')
    .option('--port <n>', '0 picks a free one', numberFlag(z.int().min(0).max(65535)), 0)
    .addHelpText('after', examples('posun serve', 'posun serve P157.cwu.igs14.csv.gz --port 8080 --mode live'));
  return addInputFlags(addDetectionFlags(command)).action(async (inputs: string[], { port }: { port: number }) => {
    await serve(inputs, settingsOf(command), port);
  });
}

/** Serves until the process is ended, and returns the address; or null at once when no input can be read, even by the preview. */
export async function serve(inputs: readonly string[], settings: Settings, port: number): Promise<string | null> {
  const service = new Service(settings, { isWindow: true, projectsFolder: process.cwd() });
  let address: string | null = null;
  try {
    await openAndReport(service, inputs);
    const { stations, projectFolder, problems } = service.workbench.workspace;
    if (stations.length > 0 || projectFolder !== null || problems.some(wantsOptions))
      address = await serveWindow(service, port);
  } finally {
    if (!address) await service.close();
  }
  if (!address) return null;
  console.log(address);
  endOnSignals(service);
  return address;
}

/** Ctrl+C is the proper way to end a server, so it is no failure. With unsaved work it must be pressed twice. */
function endOnSignals(service: Service): void {
  const { workbench } = service;
  let warnedAtRevision: number | null = null;
  const end = (signal: NodeJS.Signals): void => {
    const { workspace } = workbench;
    const unsaved = unsavedWork(workspace);
    if (unsaved && signal === 'SIGINT' && warnedAtRevision !== workspace.revision) {
      warnedAtRevision = workspace.revision;
      report({ warnings: [`not saved: ${unsaved}. Use “Save as project…” in the window, or press Ctrl+C again`] });
      return;
    }
    if (unsaved) report({ warnings: [`ended without saving ${unsaved}`] });
    // A monitor ends its engine first.
    void service.monitors.close().finally(() => process.exit());
  };
  process.on('SIGINT', end).on('SIGTERM', end);
}
