// The body of the report: each station's chart, and each event's close-up with its evidence.

import { MARK_SHAPES } from '../chart/history-marks';
import { evidenceLines } from '../events/evidence';
import { durationText } from '../events/wording';
import { COMPONENTS } from '../geodesy/local-frame';
import { count, sizesText, timeText, withSigma } from '../wording';
import type { Figures, StationFigure } from './figures';
import { historyTable, markAt } from './history';
import { type Content, type Fact, facts, html, type Markup } from './markup';
import { path } from './panels';
import { marksPath, SHAPES } from './paths';
import type { ReportedEvent, ReportedStation, Subject } from './subject';
import { kindText, noteOf, reviewedText } from './summary';

export function stationsSection({ stations, events, edits }: Subject, figures: Figures): Markup {
  const ids = new Set(stations.map(({ entry }) => entry.id));
  const ofReference = events.filter(({ event }) => !ids.has(event.station));
  const hasLeftOut = edits.some(({ type }) => type === 'exclusion');
  const closeUps = (some: readonly ReportedEvent[]): Content =>
    some.map((one) => closeUp(one, figures.closeUps.get(one)));
  const section = (station: ReportedStation, rank: number): Markup => {
    const figure = figures.stations.get(station.entry.id);
    return html`<div class="station" id="station-${rank + 1}"><h3>${station.entry.id}</h3>${stationFacts(station)}<figure>${figure?.svg}${figure && legend(figure, hasLeftOut)}</figure></div>\n${historyTable(station.summary)}${closeUps(station.events)}`;
  };
  return html`${[
    ofReference.length > 0 && html`<h3>The reference, ${ofReference[0].event.station}</h3>${closeUps(ofReference)}`,
    stations.map(section),
  ]}`;
}

function stationFacts({ entry, summary }: ReportedStation): Markup {
  const { epochs, outliers, first, last, velocity, velocitySigma, tests } = summary;
  const { minimalDetectableJump = [], sessionEpochs = 1, normalPointEpochs, leftOut, processingChanges = [] } = summary;
  const fitted = processingChanges.map(({ at, cause }) => `${timeText(at)}, ${cause}`);
  const velocities = COMPONENTS.filter((component) => velocity[component] !== null).map(
    (component) => `${component} ${withSigma(velocity[component], velocitySigma[component], 2)}`,
  );
  const detectable = minimalDetectableJump.map((jump) => `${sizesText(jump)} after ${count(jump.epochs, 'epoch')}`);
  const rejects = ({ rejected, tested }: { rejected: number; tested: number }): string => `${rejected} of ${tested}`;
  return facts([
    [
      'Series',
      `${timeText(first)} to ${timeText(last)} UTC, every ${durationText(entry.intervalMs)}; ${count(epochs, 'epoch')}, ${count(outliers, 'outlier')}${entry.referenceFrame ? `; ${entry.referenceFrame}` : ''}`,
    ],
    ['Velocity', velocities.length > 0 && `${velocities.join(', ')} mm/yr; removed from the charts`],
    ['Detectable', detectable.length > 0 && `north / east / up in mm: ${detectable[0]}, ${detectable.at(-1)}`],
    ['Processing', fitted.length > 0 && `${fitted.join('; ')}. A step is fitted at each, and is no event`],
    ['Left out', leftOut && count(leftOut, 'epoch')],
    ['Averaging', normalPointEpochs && `The search ran on normal points of ${normalPointEpochs} epochs`],
    ['Sessions', sessionEpochs > 1 && `They overlap; one in ${sessionEpochs} is filtered`],
    ['Rejections', tests && `paired t-test ${rejects(tests.pairedT)}, χ² test ${rejects(tests.chiSquare)}`],
  ]);
}

function legend({ tests, shapes }: StationFigure, hasLeftOut: boolean): Markup {
  const [level, upright, box] = ['M0 12h36', 'M26 0v24', 'M0 2h36v20H0z'];
  const entries: Fact[] = [
    ['measured', path('measured few', marksPath([[26, 12]], SHAPES.dot))],
    ['filtered, 95% band', [path('band', box), path('filtered', level)]],
    ['outlier', path('outlier', marksPath([[26, 12]], SHAPES.diamond))],
    ['off the scale', path('outlier', marksPath([[26, 6]], SHAPES.up))],
    ['jump', path('event', upright)],
    ['excursion or transient', path('event passing', upright)],
    ...(hasLeftOut ? [['left out', path('left-out', box)] as const] : []),
    ...shapes.map((shape): Fact => [MARK_SHAPES[shape].name, markAt(shape, 26, 12)]),
    ...tests.map((name, rank): Fact => [name, path(`test${rank}`, level)]),
    ['threshold', path('test0 threshold', level)],
  ];
  return html`<figcaption class="legend">${entries.map(([name, mark]) => html`<span><svg viewBox="0 0 36 24" aria-hidden="true">${mark}</svg>${name}</span>`)}</figcaption>`;
}

function closeUp(one: ReportedEvent, figure: Markup | undefined): Content {
  if (!figure) return null;
  const { number, event, review, status, closeUpAt } = one;
  const elsewhere =
    closeUpAt !== event.station &&
    html`<figcaption>As seen at ${closeUpAt}, which seems to move the opposite way.</figcaption>`;
  const evidence = facts([
    ...evidenceLines(event).map(({ name, value }): Fact => [name, value]),
    ['Review', review && html`<span class="${status}">${status}</span>, ${reviewedText(review)} UTC`],
    ['Note', noteOf(review)],
  ]);
  return html`<article id="event-${number}"><h4>No. ${number} · ${event.station} · ${timeText(event.onset)} UTC · ${kindText(one)}</h4><figure>${figure}${elsewhere}</figure><div><p>${event.explanation}</p>${evidence}</div></article>\n`;
}

/** Once for the report, each term that it uses. */
export function termsSection({ events }: Subject): Markup {
  const lines = events.flatMap(({ event, closeUpAt }) => (closeUpAt === null ? [] : evidenceLines(event)));
  return facts([
    [
      'Kinds',
      'A jump is abrupt and stays, an excursion comes back, and a transient is gradual. A reference event is a jump of the station held fixed.',
    ],
    ['Onset', 'The first epoch at the new position, or part of the way to it. An epoch is the middle of its session.'],
    ['Detectable', 'The smallest jump in one component that the live test finds four times in five.'],
    ...new Map(lines.map(({ name, meaning }) => [name, meaning])),
  ]);
}
