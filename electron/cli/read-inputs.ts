import type { Settings } from '../service/opening';
import { Service } from '../service/service';
import type { Workbench } from '../service/workbench';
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
    report(await service.opening.start(inputs));
    await use(service.workbench);
  } finally {
    drawProgress(null);
    await service.close();
  }
}
