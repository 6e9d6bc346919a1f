import { type ReactElement, useMemo } from 'react';
import type { Chart } from '../../shared/chart/chart';
import { type ChartLayout, MARK_PIXELS, STRIP_PIXELS } from '../../shared/chart/chart-layout';
import { placeMarks } from '../../shared/chart/history-marks';

/** Unseen areas over the chart's marks of history, each of which says what its mark stands for. */
export function HistoryTips({ chart, layout }: { chart: Chart; layout: ChartLayout }): ReactElement {
  const placed = useMemo(() => placeMarks(chart, layout.xOf, MARK_PIXELS), [chart, layout]);
  return (
    <>
      {placed.map(({ atMs, x, shape, tooltip }) => (
        <rect
          key={atMs}
          className="history-tip"
          data-shape={shape}
          x={x - MARK_PIXELS / 2}
          y={layout.bottom}
          width={MARK_PIXELS}
          height={STRIP_PIXELS + 4}
        >
          <title>{tooltip}</title>
        </rect>
      ))}
    </>
  );
}
