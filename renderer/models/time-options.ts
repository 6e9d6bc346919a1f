// The pictures of a comparison that run through time.
import type { EChartsOption } from 'echarts';
import type { ChartColumn } from '../../shared/chart/chart';
import { COMPONENT_TITLES } from '../../shared/chart/chart-option';
import type { Span } from '../../shared/chart/span';
import type { Comparison } from '../../shared/comparison/compare';
import type { StationDrawing } from '../../shared/comparison/drawings';
import type { Surface } from '../common/Plot';
import { curve, dots, panelsOption, pointsIn, timeAxis } from './panels';
import { strokeOf } from './strokes';

const INNOVATION_SIGMAS = 4;

export interface TimeView {
  readonly station: StationDrawing;
  readonly drawings: Comparison['drawings'];
  readonly span: Span;
  readonly intervalMs: number;
}

/** All models over the measurements. */
export function tracksOption(view: TimeView, removeCommon: boolean, surface: Surface): EChartsOption {
  const { station, drawings, span, intervalMs } = view;
  const { palette, isExport } = surface;
  const points = pointsIn(station.epochsMs, span, intervalMs);
  const option = panelsOption(
    {
      titles: [''],
      xAxis: timeAxis(span),
      yAxes: station.components.map(({ component }) => ({
        type: 'value',
        name: COMPONENT_TITLES[component],
        scale: true,
        splitNumber: Math.max(Math.round(surface.height / 130), 2),
      })),
      seriesAt(row) {
        const { measuredMm, commonMm } = station.components[row];
        const shown = (column: ChartColumn): ChartColumn =>
          removeCommon
            ? column.map((valueMm, at) => (valueMm === null ? null : valueMm - (commonMm[at] ?? 0)))
            : column;
        return [
          dots(palette.measured, points(shown(measuredMm))),
          ...drawings.map(({ name, components }, place) => ({
            ...curve(strokeOf(place, palette), points(shown(components[row].trackMm))),
            name,
          })),
        ];
      },
    },
    surface,
  );
  const legend = { top: 4, left: 68, padding: 0, itemHeight: 0, textStyle: { color: palette.text, fontSize: 11 } };
  return { ...option, legend: { ...legend, inactiveColor: palette.axis, selectedMode: !isExport } };
}

/** A column for each model. */
export function innovationsOption({ station, drawings, span, intervalMs }: TimeView, surface: Surface): EChartsOption {
  const points = pointsIn(station.epochsMs, span, intervalMs);
  const withinScale = (value: number | null): number | null =>
    value && Math.max(-INNOVATION_SIGMAS, Math.min(value, INNOVATION_SIGMAS));
  return panelsOption(
    {
      titles: drawings.map(({ name }) => name),
      xAxis: timeAxis(span),
      yAxes: station.components.map(({ component }) => ({
        type: 'value',
        name: COMPONENT_TITLES[component].replace('mm', 'σ'),
        min: -INNOVATION_SIGMAS,
        max: INNOVATION_SIGMAS,
        interval: INNOVATION_SIGMAS / 2,
      })),
      seriesAt(row, place) {
        const { innovations, meanInnovations } = drawings[place].components[row];
        return [
          dots(surface.palette.measured, points(innovations.map(withinScale))),
          curve({ ...strokeOf(place, surface.palette), dashes: [], width: 1.5 }, points(meanInnovations)),
        ];
      },
    },
    surface,
  );
}
