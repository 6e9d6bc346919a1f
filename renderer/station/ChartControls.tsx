import { Button, Checkbox } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Neighbour } from '../../shared/series/neighbours';
import { SmallButton } from '../common/SmallButton';
import { moveView, showWholeSeries, usePlayhead } from '../replay/playhead';
import { toggle, useDisplay } from './display';
import { addStepHere, markRangeHere } from './edits';

export interface Comparison {
  readonly neighbour: string | undefined;
  readonly isSubtracted: boolean;
}

interface Props {
  readonly neighbours: readonly Neighbour[];
  readonly comparison: Comparison;
  onCompare(comparison: Comparison): void;
}

const SWITCHES = [
  ['removeTrend', 'Remove trend'],
  ['withSmoothed', 'Smoothed'],
  ['withInspector', 'Inspector'],
] as const;

/** All that the mouse can do on the chart, for the keyboard too. */
export function ChartControls({ neighbours, comparison, onCompare }: Props): ReactElement {
  const shown = useDisplay();
  const isMarking = usePlayhead((state) => state.rangeFromMs !== null);
  return (
    <div className="chart-controls">
      <Button.Group>
        <SmallButton name="Earlier" onClick={() => moveView(1, -0.4)}>
          ‹
        </SmallButton>
        <SmallButton name="Later" onClick={() => moveView(1, 0.4)}>
          ›
        </SmallButton>
        <SmallButton name="Zoom in" keys="+" onClick={() => moveView(0.5)}>
          +
        </SmallButton>
        <SmallButton name="Zoom out" keys="−" onClick={() => moveView(2)}>
          −
        </SmallButton>
        <SmallButton keys="0" onClick={showWholeSeries}>
          Whole series
        </SmallButton>
      </Button.Group>
      <Button.Group>
        <SmallButton keys="S" onClick={addStepHere}>
          Add step
        </SmallButton>
        <SmallButton keys="X" variant={isMarking ? 'filled' : 'default'} onClick={markRangeHere}>
          {isMarking ? 'Leave out to here' : 'Leave out from here'}
        </SmallButton>
      </Button.Group>
      {SWITCHES.map(([name, label]) => (
        <Checkbox key={name} size="xs" label={label} checked={shown[name]} onChange={() => toggle(name)} />
      ))}
      {neighbours.length > 0 && (
        <select
          className="plain-field"
          aria-label="Neighbour"
          value={comparison.neighbour ?? ''}
          onChange={({ target }) => onCompare({ ...comparison, neighbour: target.value || undefined })}
        >
          <option value="">No neighbour</option>
          {neighbours.map(({ station, distanceKm }) => (
            <option key={station} value={station}>
              {distanceKm === null ? station : `${station}, ${distanceKm.toFixed(distanceKm < 10 ? 1 : 0)} km`}
            </option>
          ))}
        </select>
      )}
      {comparison.neighbour !== undefined && (
        <Checkbox
          size="xs"
          label="Subtract"
          checked={comparison.isSubtracted}
          onChange={({ target }) => onCompare({ ...comparison, isSubtracted: target.checked })}
        />
      )}
    </div>
  );
}
