import type { EChartsOption } from 'echarts';
import { COMPONENT_TITLES } from '../../shared/chart/chart-option';
import type { Comparison } from '../../shared/comparison/compare';
import type { StationDrawing } from '../../shared/comparison/drawings';
import { JULIAN_YEAR_DAYS } from '../../shared/geodesy/time';
import { numberText } from '../../shared/wording';
import type { Surface } from '../common/Plot';
import { curve, type Point, panelsOption } from './panels';
import { strokeOf } from './strokes';

/** A fit empties the frequencies of its own terms, and the scale need not follow it down there. */
const DECADES_UNDER_MODEL = 1;

/** A column for each model: the periodogram of what it leaves, and over that what its noise would give. */
export function spectrumOption(
  station: StationDrawing,
  drawings: Comparison['drawings'],
  surface: Surface,
): EChartsOption {
  const { palette } = surface;
  const { cyclesPerYear } = drawings[0].components[0].spectrum;
  const powers = station.components.map((_, row) => {
    const spectra = drawings.map(({ components }) => components[row].spectrum);
    const least = Math.min(...spectra.flatMap(({ expected }) => expected));
    const most = Math.max(...spectra.flatMap(({ measured, expected }) => [...measured, ...expected]));
    return { min: 10 ** Math.round(Math.log10(least) - DECADES_UNDER_MODEL), max: 10 ** Math.ceil(Math.log10(most)) };
  });
  const [min, max] = [cyclesPerYear[0], cyclesPerYear[cyclesPerYear.length - 1]];
  const decades = Array.from({ length: 14 }, (_, k) => 10 ** (k - 3)).filter(
    (decade) => decade >= min && decade <= max,
  );
  const option = panelsOption(
    {
      titles: drawings.map(({ name }) => name),
      xAxis: () => ({
        type: 'log',
        name: 'Cycles a year',
        min,
        max,
        axisTick: { show: false, customValues: decades },
        axisLabel: { customValues: decades, formatter: powerText },
      }),
      yAxes: station.components.map(({ component }, row) => ({
        type: 'log',
        name: COMPONENT_TITLES[component].replace('mm', 'mm² yr'),
        ...powers[row],
        axisLabel: { formatter: powerText },
      })),
      seriesAt(row, place) {
        const { measured, expected } = drawings[place].components[row].spectrum;
        const points = (densities: readonly number[]): Point[] =>
          densities.map((density, at) => [cyclesPerYear[at], Math.max(density, powers[row].min)]);
        return [
          { ...curve({ ...strokeOf(place, palette), dashes: [], width: 1.2 }, points(measured)), name: 'measured' },
          { ...curve({ color: palette.text, dashes: [5, 3], width: 1.5 }, points(expected)), name: 'noise model' },
        ];
      },
    },
    surface,
  );
  return { ...option, tooltip: { trigger: 'axis', renderMode: 'richText', confine: true, formatter: readout } };
}

function powerText(value: number): string {
  return value < 1e-3 || value > 1e4 ? numberText(value, 1) : String(Number(value.toPrecision(3)));
}

function readout(pointed: unknown): string {
  const series = pointed as { seriesName: string; value: [number, number] }[];
  const [cycles] = series[0].value;
  return [
    `${numberText(cycles)} cycles a year, ${numberText(JULIAN_YEAR_DAYS / cycles)} days`,
    ...series.map(({ seriesName, value }) => `${seriesName}: ${numberText(value[1])} mm² yr`),
  ].join('\n');
}
