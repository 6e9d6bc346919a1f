import { availableParallelism } from 'node:os';
import manifest from '../../package.json';
import type { ChartedSpan } from '../../shared/calls/report';
import type { StationEntry, Workspace } from '../../shared/calls/workspace';
import { type Span, wholeSpan } from '../../shared/chart/span';
import { quote } from '../../shared/errors';
import { closeUpSpan } from '../../shared/events/close-up';
import { toIso } from '../../shared/geodesy/time';
import { closeUpFigure, type Figures, stationFigure } from '../../shared/report/figures';
import { reportPage } from '../../shared/report/page';
import { type Subject, subjectOf } from '../../shared/report/subject';
import type { Workbench } from './workbench';

/** Each holds its whole track in memory until it is drawn. */
const MOST_STATIONS_AT_ONCE = 4;

interface ReportRequest {
  /** Absent: all that are open. */
  readonly station?: string;
  /** As it would be typed, when a command asks. */
  readonly command?: string;
}

export function stationNamed({ stations }: Workspace, id: string): StationEntry {
  const station = stations.find((candidate) => candidate.id === id);
  if (!station) throw new Error(`no station ${quote(id)} is open`);
  return station;
}

/** The report on what is open, as one HTML page. */
export async function makeReport(workbench: Workbench, { station, command }: ReportRequest): Promise<string> {
  const { analyses, workspace, contents } = workbench;
  const stations = station === undefined ? workspace.stations : [stationNamed(workspace, station)];
  if (stations.length === 0) throw new Error('no station is open');

  const { result, warnings } = await analyses.ofNetwork();
  const subject = subjectOf(workspace, stations, result);
  const figures = await drawFigures(workbench, subject);
  if (workbench.workspace.fitting !== workspace.fitting)
    throw new Error('the results changed while the report was being made; ask for it again');

  return reportPage(subject, figures, {
    version: manifest.version,
    madeAt: toIso(1000 * Math.floor(Date.now() / 1000)),
    command,
    inputs: contents.inputs,
    problems: workspace.problems,
    warnings: [...workspace.warnings, ...warnings],
  });
}

async function drawFigures(workbench: Workbench, subject: Subject): Promise<Figures> {
  const { analyses, jobs } = workbench;
  const figures: Figures = { stations: new Map(), closeUps: new Map() };
  const draw = async (station: StationEntry): Promise<void> => {
    const { chartOf } = await analyses.ofStation(station.id);
    const { epochsMs } = analyses.seriesOf(station.id);
    const charted = (span: Span): ChartedSpan => ({ span, chart: chartOf({ ...span, removeTrend: true }) });
    figures.stations.set(station.id, stationFigure(subject, station.id, charted(wholeSpan(station))));
    for (const one of subject.events.filter(({ closeUpAt }) => closeUpAt === station.id))
      figures.closeUps.set(one, closeUpFigure(subject, one, charted(closeUpSpan(one.event, station, epochsMs))));
  };

  // The first shows its filter's own progress, which is all there is to show for one long series.
  const [first, ...waiting] = subject.stations.map(({ entry }) => entry);
  await draw(first);
  const label = 'Drawing the report';
  await jobs.during('report', label, (job) => {
    const drawInTurn = async (): Promise<void> => {
      for (let next = waiting.shift(); next && !job.isCancelled; next = waiting.shift()) {
        workbench.emit({ name: 'progress', job: { label, share: figures.stations.size / subject.stations.length } });
        await draw(next);
      }
    };
    return Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_STATIONS_AT_ONCE) }, drawInTurn));
  });
  return figures;
}
