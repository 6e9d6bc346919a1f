import { Checkbox, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { EventDate } from '../../shared/overview/status';
import { timeText } from '../../shared/wording';
import { useWorkspace } from '../store';
import { ButtonRow } from './ButtonRow';
import { choose, useChoices } from './choices';
import { shortName } from './map/labels';
import type { Direction } from './map/scales';

const STRETCH_STEP = 1.5;
const MOST_STRETCH = 1000;

interface Props {
  readonly dates: readonly EventDate[];
  readonly date: EventDate | undefined;
  readonly hasSites: boolean;
}

export function ArrowControls({ dates, date, hasSites }: Props): ReactElement {
  const stations = useWorkspace((workspace) => workspace.stations);
  // Without the viewport, which changes with every move of a drag.
  const { quantity, relativeTo, direction, stretch, hasMap } = useChoices(
    useShallow(({ viewport, span, ...rest }) => rest),
  );
  const goTo = (other?: EventDate): (() => void) | undefined => other && (() => choose({ dateMs: other.fromMs }));
  const stretchTo = (to: number): (() => void) | undefined =>
    Math.max(to, 1 / to) > MOST_STRETCH ? undefined : () => choose({ stretch: to });
  // A station's value is its rank, since its name could be any of the words.
  const fixed = typeof relativeTo === 'string' ? relativeTo : stations.findIndex(({ id }) => id === relativeTo.station);
  const fix = (value: string): void =>
    choose({ relativeTo: value === 'frame' || value === 'median' ? value : { station: stations[Number(value)].id } });
  return (
    <div className="network-controls">
      <NativeSelect
        size="xs"
        label="Show"
        data={['velocity', 'displacement']}
        value={quantity}
        onChange={({ currentTarget }) => choose({ quantity: currentTarget.value as typeof quantity, stretch: 1 })}
      />
      {date && (
        <div>
          <NativeSelect
            size="xs"
            aria-label="Date of the displacement (UTC)"
            data={dates.map((one) => ({ value: String(one.fromMs), label: dateText(one) }))}
            value={String(date.fromMs)}
            onChange={({ currentTarget }) => choose({ dateMs: Number(currentTarget.value) })}
          />
          <ButtonRow
            actions={[
              { name: 'Earlier date', symbol: '‹', act: goTo(dates[dates.indexOf(date) - 1]) },
              { name: 'Later date', symbol: '›', act: goTo(dates[dates.indexOf(date) + 1]) },
            ]}
          />
        </div>
      )}
      <NativeSelect
        size="xs"
        label="Relative to"
        data={[
          { value: 'frame', label: 'the frame' },
          { value: 'median', label: 'the median' },
          ...stations.map(({ id }, rank) => ({ value: String(rank), label: shortName(id) })),
        ]}
        value={String(fixed)}
        onChange={({ currentTarget }) => fix(currentTarget.value)}
      />
      {hasSites && hasMap && (
        <div>
          <NativeSelect
            size="xs"
            label="Arrows"
            data={['horizontal', 'vertical']}
            value={direction}
            onChange={({ currentTarget }) => choose({ direction: currentTarget.value as Direction })}
          />
          <ButtonRow
            actions={[
              { name: 'Shorter arrows', symbol: 'Shorter', act: stretchTo(stretch / STRETCH_STEP) },
              { name: 'Longer arrows', symbol: 'Longer', act: stretchTo(stretch * STRETCH_STEP) },
            ]}
          />
        </div>
      )}
      {hasSites && (
        <Checkbox
          size="xs"
          ml="auto"
          label="Map"
          checked={hasMap}
          onChange={({ currentTarget }) => choose({ hasMap: currentTarget.checked })}
        />
      )}
    </div>
  );
}

function dateText({ fromMs, events }: EventDate): string {
  const stations = new Set(events.map(({ station }) => station));
  const [{ station, kind }] = events;
  return `${timeText(fromMs)}, ${stations.size > 1 ? `${stations.size} stations` : `${shortName(station, 9)} ${kind}`}`;
}
