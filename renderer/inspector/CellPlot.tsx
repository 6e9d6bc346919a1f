import { CloseButton } from '@mantine/core';
import type { EChartsOption } from 'echarts';
import { type ReactElement, useCallback } from 'react';
import type { InspectorView } from '../../shared/calls/replay';
import { TABLE_TITLES } from '../../shared/chart/step-stages';
import type { CellHistory } from '../../shared/replay/cell-history';
import type { TableName } from '../../shared/replay/tables';
import { Plot, type Surface } from '../common/Plot';
import { useCall } from '../common/useCall';
import { Waiting } from '../common/Waiting';
import { MARGIN, plotPixels, timeAxis } from '../network/time-axis';
import { usePlayhead } from '../replay/playhead';

/** Positive values that range more widely than this get a logarithmic axis, as variances do after a loose prior. */
const LOGARITHMIC_RATIO = 300;

export interface Cell {
  readonly table: TableName;
  readonly row: string;
  readonly column: string;
}

interface Props {
  readonly cell: Cell;
  readonly view: InspectorView;
  onClose(): void;
}

/** One cell of the inspector over the span in view. */
export function CellPlot({ cell, view, onClose }: Props): ReactElement {
  const subject = usePlayhead((state) => state.subject);
  const span = usePlayhead((state) => state.span);
  const asked = useCall('replay.cell', { ...subject, ...span, ...view, ...cell }, true);
  const history = asked.value;
  const name = `${TABLE_TITLES[cell.table].symbol}: ${cell.row}, ${cell.column}`;
  const optionOf = useCallback(
    (surface: Surface) => (history ? cellOption(history, surface, name) : {}),
    [history, name],
  );
  return (
    <section className="cell-plot" aria-label="Cell through time" aria-busy={asked.state === 'working'}>
      <header>
        <b>{name}</b>
        <span className="dimmed">{history && history.stride > 1 && `one step in ${history.stride}`}</span>
        <CloseButton size="sm" aria-label="Close the plot" onClick={onClose} />
      </header>
      {!history || asked.state === 'stopped' ? (
        <Waiting asked={asked} doing="Following the cell" />
      ) : history.points.every(([, value]) => value === null) ? (
        <p className="hint">No step in view has this cell.</p>
      ) : (
        <Plot name={`${subject.station} cell`} description={`${name} through time`} optionOf={optionOf}>
          {({ width, height }) => <Now history={history} width={width} height={height} />}
        </Plot>
      )}
    </section>
  );
}

function Now({
  history: { span },
  width,
  height,
}: {
  history: CellHistory;
  width: number;
  height: number;
}): ReactElement | null {
  const share = usePlayhead(({ epochMs }) => (epochMs - span.fromMs) / (span.toMs - span.fromMs));
  if (share < 0 || share > 1) return null;
  return (
    <svg className="chart-marks" width={width} height={height} aria-hidden="true">
      <path
        d={`M${MARGIN.left + share * plotPixels(width)} ${MARGIN.top}V${height - MARGIN.bottom}`}
        stroke="currentColor"
        opacity={0.6}
      />
    </svg>
  );
}

function tickText(value: number): string {
  const round = Number(value.toPrecision(6));
  return round !== 0 && Math.abs(Math.log10(Math.abs(round))) > 4
    ? round.toExponential().replace('+', '')
    : String(round);
}

function cellOption({ span, points }: CellHistory, surface: Surface, name: string): EChartsOption {
  const { palette, isExport } = surface;
  const values = points.flatMap(([, value]) => value ?? []);
  const least = Math.min(...values);
  const text = { color: palette.text, fontSize: 11 };
  return {
    ...(isExport && { title: { text: name, left: 4, top: 2, textStyle: text } }),
    grid: { ...MARGIN, show: true, borderColor: palette.axis, outerBoundsMode: 'none' },
    xAxis: timeAxis(span, surface),
    yAxis: {
      type: least > 0 && Math.max(...values) > LOGARITHMIC_RATIO * least ? 'log' : 'value',
      scale: true,
      splitNumber: 3,
      axisLine: { show: false },
      axisTick: { show: false },
      splitLine: { lineStyle: { color: palette.grid } },
      axisLabel: { ...text, hideOverlap: true, formatter: (value: number) => tickText(value) },
    } as EChartsOption['yAxis'],
    series: [
      { type: 'line', data: points, color: palette.filtered, symbol: 'none', lineStyle: { width: 1.3 }, silent: true },
    ],
  };
}
