import type { ReactElement } from 'react';
import type { Chart } from '../../shared/chart/chart';
import { timeText } from '../../shared/wording';

/** The numbers of the drawn epoch nearest the pointer. */
export function Readout({ chart, epochMs }: { chart: Chart; epochMs: number | null }): ReactElement {
  if (epochMs === null)
    return (
      <div className="readout dimmed">
        Click to go there, drag to pan, scroll to zoom. Double-click adds a step; Shift-drag leaves out.
      </div>
    );
  const { epochsMs, isOutlier, isLeftOut, components, tests } = chart;
  const distance = (at: number): number => Math.abs(epochsMs[at] - epochMs);
  const at = epochsMs.reduce((nearest, _, index) => (distance(index) < distance(nearest) ? index : nearest), 0);
  const number = (value: number | null): string => value?.toFixed(1) ?? '–';
  return (
    <div className="readout">
      <b>{timeText(epochsMs[at])} UTC</b>
      {components.map(({ name, measuredMm }) => (
        <span key={name}>
          {name} {number(measuredMm[at])} mm
        </span>
      ))}
      {tests.map(({ name, statistic, threshold }) => (
        <span key={name}>
          {name} {number(statistic[at])} against {number(threshold[at])}
        </span>
      ))}
      {isOutlier[at] && <b>outlier</b>}
      {isLeftOut[at] && <b>left out</b>}
    </div>
  );
}
