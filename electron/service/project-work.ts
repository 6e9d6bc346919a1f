// Reading and saving a whole project. Both go a station at a time, so that the window is answered in between.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Cancelled, InputError } from '../../shared/errors';
import type { Series } from '../../shared/series/series';
import { checkVacant, ensureDatabase, publish } from '../project/create';
import { Database } from '../project/database';
import { type ImportedSeries, imported } from '../project/imported';
import { DATABASE_FILE, projectNameOf } from '../project/location';
import { Project } from '../project/project';
import type { Job } from './pool';
import type { Workbench } from './workbench';

/** Quicker work shows no progress. */
const REPORT_MS = 100;

/** Returns what is awaited between two steps: it tells the share done, and throws once the job is cancelled. */
export function pacer(workbench: Workbench, label: string, job: Job): (share: number) => Promise<void> {
  let reportedMs = Date.now();
  return async (share) => {
    if (Date.now() - reportedMs > REPORT_MS) {
      workbench.emit({ name: 'progress', job: { label, share } });
      reportedMs = Date.now();
    }
    await nextTurn();
    if (job.isCancelled) throw new Cancelled();
  };
}

export function noSeriesYet(folder: string): InputError {
  return new InputError(folder, null, 'the project holds no series yet; run its monitor, or add files in the window');
}

/** For a window, a project that has only its settings so far is given a database. A command changes nothing. */
export function openProjectIn(folder: string, isWindow: boolean): Project {
  if (isWindow) ensureDatabase(folder);
  else if (!existsSync(join(folder, DATABASE_FILE))) throw noSeriesYet(folder);
  return Project.open(folder, isWindow ? 'write' : 'read');
}

export async function readStations(
  project: Project,
  stations: readonly string[],
  pace: (share: number) => Promise<void>,
): Promise<ImportedSeries[]> {
  const network: ImportedSeries[] = [];
  for (const station of stations) {
    network.push(project.seriesOf(station));
    await pace(network.length / stations.length);
  }
  return project.withCrossCovariances(network);
}

/**
 * Saves what is open as a new project. Nothing can come between the saving of the notebook and `onSaved`, so no
 * change to it is left behind.
 */
export async function saveProject(workbench: Workbench, folder: string, onSaved: () => void): Promise<void> {
  checkVacant(folder);
  const { network, inputs } = workbench.contents;
  const label = `Saving ${projectNameOf(folder)}`;
  const draft = new Project(Database.temporary(folder));
  try {
    await workbench.jobs.during('saving', label, async (job) => {
      const pace = pacer(workbench, label, job);
      for (const [rank, series] of network.entries()) {
        draft.putSeries(withSource(series));
        await pace((rank + 1) / (network.length + 1));
      }
    });
    const { isSimulated, options, notebook } = workbench.workspace;
    draft.putCrossCovariances(network.map(withSource));
    draft.putOrigin(inputs, isSimulated);
    draft.putOptions(options);
    draft.putCorrections(workbench.contents);
    draft.put(...notebook.entries);
    publish(draft.database, folder);
    onSaved();
  } finally {
    draft.database.close();
  }
}

/** Only a simulated series has come from no file. No file joins it. */
function withSource(series: Series): ImportedSeries {
  return 'source' in series ? (series as ImportedSeries) : imported(series, 'the simulation', 'simulated');
}
