import type { ReactElement } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import type { Sparkline } from '../../shared/overview/sparkline';
import type { StationStatus } from '../../shared/overview/status';
import { count, numberText } from '../../shared/wording';
import { chooseStation, showStation } from '../store';
import { StatusIcon } from './StatusSymbol';
import { fullStatusText, statusText } from './words';

export const ROW_PIXELS = 38;

interface Props {
  readonly station: StationEntry;
  readonly status: StationStatus;
  readonly sparkline: Sparkline | null | undefined;
  readonly rank: number;
  readonly isChosen: boolean;
  readonly isTabStop: boolean;
}

export function StationRow({ station, status, sparkline, rank, isChosen, isTabStop }: Props): ReactElement {
  const { id, epochs } = station;
  const range = sparkline && `${sparkline.component}, less its trend, spans ${numberText(sparkline.rangeMm, 2)} mm`;
  return (
    <button
      type="button"
      style={{ top: rank * ROW_PIXELS, height: ROW_PIXELS }}
      title={[id, fullStatusText(status), count(epochs, 'epoch'), range].filter(Boolean).join('\n')}
      aria-current={isChosen}
      tabIndex={isTabStop ? 0 : -1}
      onClick={() => chooseStation(id)}
      onDoubleClick={() => showStation(id)}
    >
      <StatusIcon look={status} />
      <span className="station-name">{id}</span> <span className="station-status">{statusText(status)}</span>
      <svg className="sparkline" viewBox="0 -5 100 110" preserveAspectRatio="none" aria-hidden="true">
        {sparkline && <path d={pathOf(sparkline)} />}
      </svg>
    </button>
  );
}

/** The pen lifts over a gap. `h0` makes a dot of a slice that stands alone. */
function pathOf({ heights }: Sparkline): string {
  return heights
    .map((height, slice) => {
      if (height === null) return '';
      const point = `${((100 * slice) / (heights.length - 1)).toFixed(1)} ${100 - height}`;
      return (heights[slice - 1] ?? null) === null ? `M${point}h0` : `L${point}`;
    })
    .join('');
}
