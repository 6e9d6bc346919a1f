import { Command } from 'commander';
import { oneLine, subjectOf } from '../../shared/alerts/wording';
import { type HourRecord, problemOf } from '../../shared/monitor/hour';
import type { HourRange } from '../../shared/monitor/schedule';
import { count, timeText } from '../../shared/wording';
import { Monitor, type MonitorNews } from '../monitor/monitor';
import { projectFolderOf } from '../project/location';
import { timeFlag } from './flags';
import { EXIT_FAILED, examples, report } from './terminal';

const LONGEST_LINE = 2000;
const MOST_REMEMBERED = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface Flags {
  readonly once?: boolean;
  readonly from?: number;
  readonly to?: number;
}

export function monitorCommand(): Command {
  const command = new Command('monitor')
    .description('every hour: download, solve, filter and alert')
    .argument('<project>', 'a folder with a posun.yaml; posun init makes one')
    .option('--once', 'catch up, and exit')
    .option('--from <time>', 'the first hour (default: where the project left off, or a day ago)', timeFlag(0))
    .option('--to <time>', 'the hour to stop before', timeFlag(0))
    .addHelpText('after', examples('posun monitor dam', 'posun monitor dam --once --from 2024-11-23 --to 2024-11-24'));
  return command.action(async (path: string, { once, from, to }: Flags) => {
    if (from !== undefined && to !== undefined && from >= to) command.error('error: --from must lie before --to');
    const range: HourRange = { fromMs: from, toMs: to };
    const stopping = new AbortController();
    const monitor = Monitor.open(projectFolderOf(path) ?? path, printer());
    for (const name of SIGNALS) process.once(name, () => stopping.abort());
    try {
      const { problem, owed } = await (once
        ? monitor.once(range, stopping.signal)
        : monitor.run(stopping.signal, range));
      const undelivered = owed
        .filter(({ isConfigured, waiting }) => isConfigured && waiting > 0)
        .map(({ label, waiting }) => `${count(waiting, 'alert')} for ${label} not delivered; the next run tries again`);
      const isCutShort = once && stopping.signal.aborted;
      report({ problems: [...undelivered, ...(isCutShort ? ['stopped before it had caught up'] : [])] });
      if (problem !== null) process.exitCode = EXIT_FAILED;
    } finally {
      await monitor.close();
    }
  });
}

/** Hours, alarms and notices go to standard output, and what went wrong to standard error. */
function printer(): (news: MonitorNews) => void {
  const told = new Set<string>();
  const complain = (text: string): void => console.error(`posun: ${oneLine(text, LONGEST_LINE)}`);
  return (news) => {
    if (news.kind === 'warning') complain(`warning: ${news.text}`);
    else if (news.kind === 'problem') complain(news.text);
    else if (news.kind === 'message') {
      const { message } = news;
      console.log(
        oneLine(
          'event' in message ? `${subjectOf(message)}, from ${timeText(message.event.onset)}` : message.notice.text,
          LONGEST_LINE,
        ),
      );
    } else if (news.kind === 'hour') {
      const { hourMs, state, summary } = news.record;
      console.log(`${timeText(hourMs)}  ${state.padEnd(7)}  ${oneLine(summary, LONGEST_LINE)}`);
      for (const line of complaintsOf(news.record, told)) complain(line);
    }
  };
}

/** A warning about the whole network is told only once. */
function complaintsOf(record: HourRecord, told: Set<string>): string[] {
  const hour = timeText(record.hourMs);
  if (record.state === 'waiting') return [];
  const general = record.log.filter(({ level, station, text }) => level !== 'info' && !station && !told.has(text));
  if (told.size > MOST_REMEMBERED) told.clear();
  for (const { text } of general) told.add(text);
  const ofStations = record.stations.flatMap(({ station, state, note }) => {
    if (state === 'failed') return [`${hour}: ${station}: ${note}`];
    return state === 'missing' || state === 'leftOut' ? [`warning: ${hour}: ${station}: ${note}`] : [];
  });
  const ofHour = record.state === 'failed' && !record.stations.some(({ state }) => state === 'failed');
  return [
    ...general.map(({ text }) => `warning: ${hour}: ${text}`),
    ...ofStations,
    ...(ofHour ? [`${problemOf(record)}`] : []),
  ];
}
