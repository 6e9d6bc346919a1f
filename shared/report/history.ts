// A station's history in the report: its marks on the charts, and its table.
import type { Chart } from '../chart/chart';
import { fittedLines, MARK_SHAPES, type MarkShape, placeMarks } from '../chart/history-marks';
import type { LoggedChange, StationSummary } from '../detection/result';
import { digestOf } from '../history/digest';
import { findingText, historyCountText, loggedTimeText, sourcesText } from '../history/wording';
import { type Column, type Content, html, type Markup, table } from './markup';
import { path } from './panels';
import { DIGIT_WIDTH, type TimeAxis } from './time-axis';

/** In units. */
export const STRIP_HEIGHT = 22;
const MARK_SCALE = 1.6;
const MARK_ROOM = 18;
const LABEL_PAD = 8;
const MOST_LISTED = 40;

export function markAt(shape: MarkShape, x: number, y: number, isHollow = false, tooltip?: string): Markup {
  const title = tooltip && html`<title>${tooltip}</title>`;
  return html`<path class="logged${isHollow && ' hollow'}" transform="translate(${x} ${y})scale(${MARK_SCALE})" d="M0 0${MARK_SHAPES[shape].path}">${title}</path>`;
}

/** The marks go under the panels, which end at `bottom`, and the labelled lines through them. */
export function historyDrawing(chart: Chart, { xOf }: TimeAxis, bottom: number): Markup {
  const lines = fittedLines(chart, xOf, (label) => DIGIT_WIDTH * label.length + LABEL_PAD);
  return html`${[
    path('fitted', lines.map(({ atMs }) => `M${xOf(atMs)} 0v${bottom}`).join('')),
    lines.map(
      ({ atMs, label, isLeft }) =>
        label &&
        html`<text class="${isLeft ? 'end' : 'start'}" x="${xOf(atMs) + (isLeft ? -LABEL_PAD : LABEL_PAD)}" y="20">${label}</text>`,
    ),
    placeMarks(chart, xOf, MARK_ROOM).map(({ shape, x, isHollow, tooltip }) =>
      markAt(shape, x, bottom + STRIP_HEIGHT / 2 + 2, isHollow, tooltip),
    ),
  ]}`;
}

export function historyTable({ id, history }: StationSummary): Content {
  if (!history) return null;
  const { listed, rest } = digestOf(history, MOST_LISTED);
  const columns: Column<LoggedChange>[] = [
    { title: 'When (UTC)', cellOf: loggedTimeText },
    { title: 'What', style: 'text', cellOf: ({ description }) => description },
    {
      title: 'In the series (north / east / up, 95%)',
      cellOf: (change) => (change.event ? html`<b>${findingText(change)}</b>` : findingText(change)),
    },
    { title: 'Source', style: 'text', cellOf: sourcesText },
  ];
  return html`<h4>History: ${historyCountText(history)}</h4>${table(`History of ${id}`, columns, listed)}${rest && html`<p>${rest}</p>`}`;
}
