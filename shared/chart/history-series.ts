// A station's history in its chart, for ECharts.
import type { Chart } from './chart';
import { CHARACTER_PIXELS, type ChartLayout, MARK_PIXELS, STRIP_PIXELS } from './chart-layout';
import type { DrawnSeries } from './chart-series';
import { fittedLines, MARK_SHAPES, placeMarks, shapesAmong } from './history-marks';
import type { Palette } from './palette';

const LABEL_PAD_PIXELS = 4;

export function historySeries(chart: Chart, layout: ChartLayout, panel: number, palette: Palette): DrawnSeries[] {
  const [low, high] = layout.panels[panel].range;
  const lines = fittedLines(chart, layout.xOf, (label) => CHARACTER_PIXELS * label.length + 2 * LABEL_PAD_PIXELS);
  const dashes: DrawnSeries = {
    type: 'line',
    silent: true,
    symbol: 'none',
    z: 1,
    lineStyle: { color: palette.history, width: 1, type: [6, 3] },
    data: lines.flatMap(({ atMs }) => [low, high, null].map((value) => [atMs, value])),
  };
  if (panel === layout.panels.length - 1) return [dashes, ...stripSeries(chart, layout, low, palette)];
  if (panel > 0) return [dashes];
  const labels: DrawnSeries = {
    type: 'scatter',
    silent: true,
    symbolSize: 0,
    z: 6,
    itemStyle: { opacity: 1 },
    data: lines.map(({ atMs, label, isLeft }) => ({
      value: [atMs, high],
      label: {
        show: true,
        // A function, since ECharts would read the braces in a text as a template.
        formatter: () => label,
        position: [isLeft ? -LABEL_PAD_PIXELS : LABEL_PAD_PIXELS, 3],
        align: isLeft ? 'right' : 'left',
        color: palette.text,
        fontSize: 10,
      },
    })),
  };
  return [dashes, labels];
}

function stripSeries(chart: Chart, { xOf }: ChartLayout, low: number, palette: Palette): DrawnSeries[] {
  const placed = placeMarks(chart, xOf, MARK_PIXELS);
  const hollow = { color: 'transparent', borderColor: palette.history, borderWidth: 1 };
  return shapesAmong(placed).map((shape) => ({
    type: 'scatter',
    name: MARK_SHAPES[shape].name,
    silent: true,
    clip: false,
    color: palette.history,
    symbol: { equipment: 'triangle', earthquake: 'diamond', other: 'rect' }[shape],
    symbolSize: shape === 'other' ? MARK_PIXELS - 3 : MARK_PIXELS - 1,
    symbolOffset: [0, STRIP_PIXELS / 2 + 2],
    itemStyle: { opacity: 1 },
    data: placed
      .filter((mark) => mark.shape === shape)
      .map(({ atMs, isHollow }) => ({ value: [atMs, low], ...(isHollow && { itemStyle: hollow }) })),
  }));
}
