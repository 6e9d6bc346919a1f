import { availableParallelism } from 'node:os';
import manifest from '../../package.json';
import type { StationEntry, Workspace } from '../../shared/calls/workspace';
import type { Chart } from '../../shared/chart/chart';
import { type Span, wholeSpan } from '../../shared/chart/span';
import { describeCorrections } from '../../shared/corrections/corrections';
import type { NetworkResult } from '../../shared/detection/result';
import { quote } from '../../shared/errors';
import { closeUpSpan } from '../../shared/events/close-up';
import { toIso } from '../../shared/geodesy/time';
import { closeUpFigure, type Figures, stationFigure } from '../../shared/report/figures';
import { reportPage } from '../../shared/report/page';
import { type Subject, subjectOf } from '../../shared/report/subject';
import type { Analyses } from './analyses';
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

/** The report on what is open, as one HTML page, and what the detection warned of. */
export async function makeReport(
  workbench: Workbench,
  { station, command }: ReportRequest,
): Promise<{ page: string; warnings: readonly string[] }> {
  const { analyses, workspace, contents } = workbench;
  const stations = station === undefined ? workspace.stations : [stationNamed(workspace, station)];
  if (stations.length === 0) throw new Error('no station is open');

  const { result, warnings } = await resultsOf(analyses, stations);
  const subject = subjectOf(workspace, stations, result);
  const figures = await drawFigures(workbench, subject);
  if (workbench.workspace.fitting !== workspace.fitting)
    throw new Error('the results changed while the report was being made; ask for it again');

  const page = reportPage(subject, figures, {
    version: manifest.version,
    madeAt: toIso(1000 * Math.floor(Date.now() / 1000)),
    command,
    inputs: contents.inputs,
    history: workspace.history,
    corrections: describeCorrections(workspace),
    problems: workspace.problems,
    warnings: [...workspace.warnings, ...workspace.correctionWarnings, ...warnings],
  });
  return { page, warnings };
}

/** One station's results come with its chart, and need not wait for the others'. */
async function resultsOf(analyses: Analyses, stations: readonly StationEntry[]): Promise<NetworkResult> {
  if (stations.length > 1) return analyses.ofNetwork();
  const { station, events, warnings } = (await analyses.ofStation(stations[0].id)).result;
  return { result: { schema: 1, stations: [station], events }, warnings };
}

async function drawFigures(workbench: Workbench, subject: Subject): Promise<Figures> {
  const { analyses, jobs } = workbench;
  const figures: Figures = { stations: new Map(), closeUps: new Map() };
  const draw = async (station: StationEntry): Promise<void> => {
    const { chartOf } = await analyses.ofStation(station.id);
    const { epochsMs } = analyses.seriesOf(station.id);
    const charted = (span: Span): Chart => chartOf({ ...span, removeTrend: true });
    figures.stations.set(station.id, stationFigure(subject, station.id, charted(wholeSpan(station))));
    for (const one of subject.events.filter(({ closeUpAt }) => closeUpAt === station.id))
      figures.closeUps.set(one, closeUpFigure(subject, one, charted(closeUpSpan(one.event, station, epochsMs))));
  };

  const waiting = subject.stations.map(({ entry }) => entry);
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
