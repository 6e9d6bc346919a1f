import { Button, Checkbox } from '@mantine/core';
import type { ReactElement } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';
import { moved, type Span, wholeSpan } from '../../shared/chart/span';

interface Props {
  readonly station: StationEntry;
  readonly span: Span;
  readonly removeTrend: boolean;
  onSpan(span: Span): void;
  onRemoveTrend(removeTrend: boolean): void;
}

/** All that the mouse can do to the time axis, for the keyboard. */
export function ChartControls({ station, span, removeTrend, onSpan, onRemoveTrend }: Props): ReactElement {
  const moves = [
    { name: 'Earlier', symbol: '‹', to: moved(station, span, 1, -0.4) },
    { name: 'Later', symbol: '›', to: moved(station, span, 1, 0.4) },
    { name: 'Zoom in', symbol: '+', to: moved(station, span, 0.5) },
    { name: 'Zoom out', symbol: '−', to: moved(station, span, 2) },
    { name: 'Whole series', symbol: 'Whole series', to: wholeSpan(station) },
  ];
  return (
    <div className="chart-controls">
      <Checkbox
        size="xs"
        label="Remove trend"
        checked={removeTrend}
        onChange={({ currentTarget }) => onRemoveTrend(currentTarget.checked)}
      />
      <Button.Group>
        {moves.map(({ name, symbol, to }) => (
          <Button
            key={name}
            size="compact-xs"
            px={9}
            variant="default"
            aria-label={name}
            title={name}
            onClick={() => onSpan(to)}
          >
            {symbol}
          </Button>
        ))}
      </Button.Group>
    </div>
  );
}
