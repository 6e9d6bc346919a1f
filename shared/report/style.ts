import { PALETTES } from '../chart/palette';
import { PAGE_WIDTH } from './figures';
import { UNITS_PER_PIXEL } from './time-axis';

const { text, grid, axis, measured, filtered, band, outlier, event, history, tests } = PALETTES.light;
const SANS = 'system-ui, "Segoe UI", Helvetica, Arial, sans-serif';
const MARGIN_TEXT = `font: 8pt ${SANS}; color: #555`;

/** Light whatever the reader's theme. On paper, A4 or Letter, a rem is 12 px; a screen shows the same page larger. */
export function styleSheet(isSimulated: boolean): string {
  return `
@page {
  margin: 14mm 12mm 16mm;
  @bottom-left { content: "Posun${isSimulated ? ' · simulated data' : ''}"; ${MARGIN_TEXT} }
  @bottom-right { content: counter(page) " / " counter(pages); ${MARGIN_TEXT} }
}
html { color-scheme: light; font: 12px/1.35 ${SANS}; color: #1c1e21; background: #fff }
body { max-width: ${(PAGE_WIDTH / UNITS_PER_PIXEL / 12).toFixed(1)}rem; margin: 0 auto; font-variant-numeric: tabular-nums; overflow-wrap: anywhere }
@media screen { html { font-size: clamp(10px, 1.6vw, 16px) } body { padding: 2rem 1rem } }
h1 { margin: 0; font-size: 1.6rem }
h2 { margin: 1.6rem 0 .5rem; font-size: 1.25rem; border-bottom: 1.5px solid }
h3 { margin: 1.4rem 0 .2rem; font-size: 1.2rem }
h4 { grid-column: 1 / -1; margin: 0; font-size: 1rem }
h2, h3, h4 { break-after: avoid }
p, ul, dl, figure, pre { margin: .3rem 0 }
a { color: #00598c }
nav a { margin-right: .6rem }
code, pre, td.code { font: .75rem/1.5 ui-monospace, Consolas, monospace }
pre { white-space: pre-wrap }
.dimmed, .open, dt, figcaption { color: #565c63 }
.confirmed { color: #00694d; font-weight: 600 }
.rejected { color: #a34700; font-weight: 600 }
.note { white-space: pre-wrap; font-style: italic; unicode-bidi: isolate }
.notice { margin: .5rem 0; padding: .3rem .6rem; border: 1px solid #a34700; border-left-width: 4px }
dl { display: grid; grid-template-columns: 7.5rem 1fr; gap: .1rem .5rem }
dd { margin: 0 }
#summary figure { margin: 1rem 0 }
table { width: 100%; margin: .5rem 0; border-collapse: collapse; font-size: .85rem }
th, td { padding: .12rem .35rem; text-align: left; vertical-align: baseline; white-space: nowrap; border-top: 1px solid ${grid} }
th { border-top: 0; border-bottom: 1px solid ${axis} }
.number { text-align: right }
td.text { min-width: 5.5rem; white-space: normal }
.below td { padding-left: 2.5rem; white-space: normal; border-top: 0 }
.below { break-before: avoid }
tr, .station, article, .chart, #settings, #terms { break-inside: avoid }
article { display: grid; grid-template-columns: 47% 1fr; gap: 0 1rem; margin-top: .5rem; padding-top: .3rem; border-top: 1px solid ${axis} }
article > div, figcaption { font-size: .82rem }
article figure { margin: 0 }
article dl { grid-template-columns: 6.4rem 1fr; row-gap: 0 }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0 .4rem; font-size: .75rem }
.legend svg { width: 1.5rem; height: 1rem; margin-right: .2rem; vertical-align: middle }
.chart { display: block; width: 100% }
text { font-size: 19px; fill: ${text}; text-anchor: middle }
text.end { text-anchor: end }
text.start { text-anchor: start }
text.event-number { fill: ${event} }
path { fill: none; stroke-width: 2; stroke-linejoin: round }
.grid { stroke: ${grid} }
.frame { stroke: ${axis}; stroke-width: 1.5 }
.observed { stroke: ${axis}; stroke-width: 3 }
.measured { stroke: ${measured}; stroke-width: 3.5; stroke-linecap: round }
.measured.few { stroke: #666e76; stroke-width: 5.5 }
.band { fill: ${band} }
.filtered { stroke: ${filtered} }
.outlier { fill: ${outlier} }
.event, .mark { stroke: ${event} }
.event.passing { stroke-dasharray: 3 4 }
.mark { fill: ${event} }
.mark.passing { fill: #fff }
.chosen { fill: ${event}; opacity: .15 }
.logged { fill: ${history}; stroke: none }
.logged.hollow { fill: #fff; stroke: ${history}; stroke-width: 1 }
.fitted { stroke: ${history}; stroke-width: 1.5; stroke-dasharray: 10 5 }
.left-out { fill: ${text}; opacity: .15 }
${tests.map((colour, rank) => `.test${rank} { stroke: ${colour}; stroke-width: 1.5 }`).join('\n')}
.threshold { stroke-width: 2.5; stroke-dasharray: 12 7 }
@media print { nav { display: none } a { color: inherit; text-decoration: none } }
`;
}
