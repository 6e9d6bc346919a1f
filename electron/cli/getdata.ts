import { Command } from 'commander';
import type { HourFiles, Outcome } from '../../shared/download/outcome';
import { HOUR_MS } from '../../shared/geodesy/time';
import { stationsOf } from '../../shared/monitor/settings';
import { count, timeText } from '../../shared/wording';
import { Downloader } from '../download/downloader';
import { createEngine } from '../engines/create';
import type { Engine } from '../engines/engine';
import { projectFolderOf } from '../project/location';
import { readSettings } from '../project/settings-file';
import { timeFlag } from './flags';
import { examples, report } from './terminal';

const EVERYTHING = { navigation: 'optional', orbits: 'optional', erp: 'optional' } as const;
const GPS_START_MS = Date.UTC(1980, 0, 6);
const MOST_HOURS = 87_840;

export function getdataCommand(): Command {
  return new Command('getdata')
    .description('download observations, navigation, orbits and ERP for these hours')
    .argument('<project>', 'the folder with posun.yaml; the files go to its folder data')
    .requiredOption('--from <time>', 'the first hour, in GPS time; a bare date is its midnight', timeFlag(0))
    .requiredOption('--to <time>', 'the end, which is not included', timeFlag(0))
    .addHelpText('after', examples('posun getdata dam --from 2024-11-23 --to 2024-11-24'))
    .action(async (project: string, { from, to }: { from: number; to: number }, command: Command) => {
      if (to <= from) command.error('error: --to must lie after --from; it is not included');
      if (from < GPS_START_MS) command.error('error: --from lies before the start of GPS time in 1980');
      if (to - from > MOST_HOURS * HOUR_MS) command.error('error: the limit is ten years from --from to --to');
      await getData(projectFolderOf(project) ?? project, from - (from % HOUR_MS), to);
    });
}

async function getData(folder: string, fromMs: number, toMs: number): Promise<void> {
  const settings = readSettings(folder);
  const { needs } = createEngine(settings.engine, folder);
  const downloader = new Downloader(folder, settings.sources);
  const tally = new Tally();
  try {
    for (let hourMs = fromMs; hourMs < toMs; hourMs += HOUR_MS) {
      if (hourMs > Date.now()) {
        report({ warnings: [`the hours from ${timeText(hourMs)} on have not yet begun`] });
        break;
      }
      tally.add(await downloader.fetchHour(hourMs, stationsOf(settings), EVERYTHING), needs);
    }
  } finally {
    await downloader.close();
  }
  console.error(`posun: ${tally.summary}`);
}

/** Prints each file, and each fault, when it first comes up. */
class Tally {
  private readonly isNewByPath = new Map<string, boolean>();
  private readonly told = new Set<string>();

  add({ hourMs, observations, ...products }: HourFiles, needs: Engine['needs']): void {
    for (const [station, outcome] of observations) this.tell(hourMs, station, outcome, false);
    const isObserved = [...observations.values()].some(({ status }) => status === 'present');
    for (const kind of ['navigation', 'orbits', 'erp'] as const) {
      this.tell(hourMs, kind, products[kind], isObserved && needs[kind] === 'required');
    }
  }

  get summary(): string {
    const downloaded = [...this.isNewByPath.values()].filter(Boolean).length;
    return `${count(downloaded, 'file')} downloaded, ${this.isNewByPath.size - downloaded} already there`;
  }

  private tell(hourMs: number, subject: string, outcome: Outcome, isRequired: boolean): void {
    const about = (text: string): string => `${timeText(hourMs)}, ${subject}: ${text}`;
    const untold = (...texts: readonly string[]): string[] =>
      texts.filter((text) => !this.told.has(text) && this.told.add(text)).map(about);
    if (outcome.status === 'present') {
      report({ warnings: untold(...outcome.warnings) });
      for (const { path, origin, product, isNew } of outcome.files) {
        if (this.isNewByPath.has(path) && !isNew) continue;
        this.isNewByPath.set(path, isNew);
        console.log([path, isNew ? 'downloaded' : 'kept', product ?? '-', origin].join('\t'));
      }
    } else if (outcome.status === 'missing' && !(isRequired && !outcome.isUnheld)) {
      report({ warnings: untold(`missing: ${outcome.reason}`) });
    } else {
      report({ problems: untold(`${outcome.status}: ${outcome.reason}`) });
    }
  }
}
