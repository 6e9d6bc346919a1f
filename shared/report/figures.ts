// The report's charts. They are written as SVG directly: one path for each kind of mark keeps hundreds of them small.

import type { Chart } from '../chart/chart';
import { type MarkShape, shapesAmong } from '../chart/history-marks';
import { eventsShownAt } from '../events/close-up';
import { isJump } from '../notebook/reviews';
import { entriesOf } from '../notebook/select';
import { timeText } from '../wording';
import { historyDrawing, STRIP_HEIGHT } from './history';
import { html, type Markup } from './markup';
import { componentPanel, type Panel, path, testPanel } from './panels';
import type { ReportedEvent, Subject } from './subject';
import { AXIS_HEIGHT, DIGIT_WIDTH, type TimeAxis, timeAxis } from './time-axis';

/** In units. */
export const PAGE_WIDTH = 1400;
const MARGIN = { top: 28, right: 14, between: 12, title: 36 };
const STATION_LAYOUT = { width: PAGE_WIDTH, panelHeight: 170, testHeight: 110 };
const CLOSE_UP_LAYOUT = { width: 660, panelHeight: 112, testHeight: 0 };

export interface Figures {
  readonly stations: Map<string, StationFigure>;
  readonly closeUps: Map<ReportedEvent, Markup>;
}

export interface StationFigure {
  readonly svg: Markup;
  /** The names of the statistics drawn. */
  readonly tests: readonly string[];
  readonly shapes: readonly MarkShape[];
}

interface Picture {
  readonly chart: Chart;
  readonly station: string;
  readonly description: string;
  readonly layout: typeof STATION_LAYOUT;
  readonly chosen?: ReportedEvent;
}

export function stationFigure(subject: Subject, station: string, chart: Chart): StationFigure {
  const description = `The series of ${station}, with its filtered track, test statistic and events`;
  const svg = draw(subject, { chart, station, description, layout: STATION_LAYOUT });
  return { svg, tests: chart.tests.map(({ name }) => name), shapes: shapesAmong(chart.marks) };
}

export function closeUpFigure(subject: Subject, chosen: ReportedEvent, chart: Chart): Markup {
  const station = chosen.closeUpAt ?? chosen.event.station;
  const description = `${station} around ${timeText(chosen.event.onset)} UTC`;
  return draw(subject, { chart, station, description, layout: CLOSE_UP_LAYOUT, chosen });
}

function draw(subject: Subject, picture: Picture): Markup {
  const { chart, layout, description } = picture;
  const { span } = chart;
  const digits = chart.components.flatMap(({ rangeMm }) => rangeMm.map((valueMm) => valueMm.toFixed(0).length + 1));
  const left = MARGIN.title + DIGIT_WIDTH * Math.max(5, ...digits);
  const width = layout.width - left - MARGIN.right;
  const axis = timeAxis(span, width);
  const panels = chart.components.map((one) => componentPanel(chart, one, { ...axis, height: layout.panelHeight }));
  if (layout.testHeight > 0) panels.push(testPanel(chart, { ...axis, height: layout.testHeight }));

  const events = eventsShownAt(picture.station, subject.events).filter((one) => {
    const onsetMs = Date.parse(one.event.onset);
    return one === picture.chosen || (one.status !== 'rejected' && onsetMs >= span.fromMs && onsetMs <= span.toMs);
  });
  let top = 0;
  const framed = panels.map((panel) => {
    const behind = backdrop(subject, picture, events, axis, panel.height);
    const group = html`<g transform="translate(0 ${top})">${frame(panel, behind, axis, width, left)}</g>`;
    top += panel.height + MARGIN.between;
    return group;
  });
  const bottom = top - MARGIN.between;
  const foot = bottom + (chart.marks.length > 0 ? STRIP_HEIGHT : 0);
  const box = [-left, -MARGIN.top, layout.width, MARGIN.top + foot + AXIS_HEIGHT].join(' ');
  const numbers = eventNumbers(events, picture.chosen, axis);
  return html`<svg class="chart" viewBox="${box}" role="img" aria-label="${description}">${numbers}${framed}${historyDrawing(chart, axis, bottom)}${axis.labels(foot)}</svg>\n`;
}

/** The inner <svg> clips the drawing to the panel. */
function frame(
  { title, height, ticks, drawing }: Panel,
  behind: Markup,
  axis: TimeAxis,
  width: number,
  left: number,
): Markup {
  const grid = axis.grid(height) + ticks.map(({ y }) => `M0 ${y}h${width}`).join('');
  return html`${[
    path('grid', grid),
    html`<svg width="${width}" height="${height}">${behind}${drawing}</svg>`,
    path('frame', `M0 0h${width}v${height}H0z`),
    ticks.map(({ y, label }) => html`<text class="end" x="-6" y="${y + 6}">${label}</text>`),
    html`<text transform="translate(${20 - left} ${height / 2})rotate(-90)">${title}</text>`,
  ]}`;
}

/** The ranges left out, the chosen event from onset to end, and a line at each onset. */
function backdrop(
  { edits }: Subject,
  { station, chosen }: Picture,
  events: readonly ReportedEvent[],
  { xOf }: TimeAxis,
  height: number,
): Markup {
  const stripe = (from: string, to: string, spare: number): string =>
    `M${xOf(Date.parse(from)) - spare} 0v${height}H${xOf(Date.parse(to)) + spare}V0z`;
  const lines = (areJumps: boolean): string => {
    const xs = events.filter((one) => isJump(one) === areJumps).map(({ event }) => xOf(Date.parse(event.onset)));
    return [...new Set(xs)].map((x) => `M${x} 0v${height}`).join('');
  };
  const leftOut = entriesOf(edits, 'exclusion', station).map(({ from, to }) => stripe(from, to, 2));
  return html`${[
    path('left-out', leftOut.join('')),
    chosen && path('chosen', stripe(chosen.event.onset, chosen.event.end ?? chosen.event.onset, 7)),
    path('event', lines(true)),
    path('event passing', lines(false)),
  ]}`;
}

/** Where numbers would collide, the chosen event's wins, and then a jump's. */
function eventNumbers(
  events: readonly ReportedEvent[],
  chosen: ReportedEvent | undefined,
  { xOf }: TimeAxis,
): Markup[] {
  const placed: { x: number; half: number; number: number }[] = [];
  for (const { event, number } of new Set([...(chosen ? [chosen] : []), ...events.filter(isJump), ...events])) {
    const [x, half] = [xOf(Date.parse(event.onset)), ((String(number).length + 0.5) * DIGIT_WIDTH) / 2];
    if (placed.every((other) => Math.abs(other.x - x) >= other.half + half)) placed.push({ x, half, number });
  }
  return placed.map(({ x, number }) => html`<text class="event-number" x="${x}" y="-7">${number}</text>`);
}
