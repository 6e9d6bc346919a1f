import type { ReactElement } from 'react';
import type { Chart } from '../../shared/chart/chart';
import { type ChartLayout, yOf } from '../../shared/chart/chart-layout';
import { COMPONENTS } from '../../shared/geodesy/local-frame';
import { usePalette } from '../common/usePalette';
import { useMoment } from './Moment';
import { usePlayhead } from './playhead';

/** The playhead on the chart: the future dimmed, and over it what the filter expects there. */
export function Cursor({ chart, layout }: { chart: Chart; layout: ChartLayout }): ReactElement | null {
  const { left, right, top, bottom, panels, xOf } = layout;
  const palette = usePalette();
  const moment = useMoment();
  const lastIndex = usePlayhead((state) => state.entry.epochs - 1);
  if (!moment || xOf(moment.epochMs) > right) return null;
  const { index, epochMs, measuredMm, outlook } = moment;
  const x = xOf(epochMs);
  const futureX = Math.max(x + 3, left);
  return (
    <>
      {index < lastIndex && futureX < right && (
        <rect className="future" x={futureX} y={top - 1} width={right + 1 - futureX} height={bottom - top + 2} />
      )}
      {x >= left && <path d={`M${x} ${top}V${bottom}`} stroke={palette.text} opacity={0.6} />}
      {chart.components.map(({ name }, rank) => {
        const c = COMPONENTS.indexOf(name);
        const y = (atMs: number, valueMm: number): number =>
          yOf(panels[rank], valueMm - chart.trend.mmPerMs[c] * (atMs - chart.trend.fromMs));
        const edge = (side: number): string[] =>
          outlook?.positionsMm[c].map((valueMm, k) => {
            const atMs = outlook.epochsMs[k];
            return `${Math.max(left, Math.min(xOf(atMs), right)).toFixed(1)},${y(atMs, valueMm + side * outlook.bandsMm[c][k]).toFixed(1)}`;
          }) ?? [];
        const valueMm = measuredMm[c];
        return (
          <g key={name} fill="none">
            <polygon points={[...edge(1), ...edge(-1).reverse()].join(' ')} fill={palette.band} opacity={0.6} />
            <polyline
              className="prediction"
              points={edge(0).join(' ')}
              stroke={palette.filtered}
              strokeWidth={1.4}
              strokeDasharray="5 3"
            />
            {valueMm !== null && x >= left && (
              <circle cx={x} cy={y(epochMs, valueMm)} r={4} stroke={palette.text} strokeWidth={1.4} />
            )}
          </g>
        );
      })}
    </>
  );
}
