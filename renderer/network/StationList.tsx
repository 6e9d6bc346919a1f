import { TextInput } from '@mantine/core';
import { type KeyboardEvent, type ReactElement, useRef } from 'react';
import { flushSync } from 'react-dom';
import type { StationStatus } from '../../shared/overview/status';
import { useCall } from '../common/useCall';
import { useRowsInView } from '../common/useRowsInView';
import { chooseStation, useShared, useWorkspace } from '../store';
import { choose, useChoices } from './choices';
import { ROW_PIXELS, StationRow } from './StationRow';
import { useFound, useStandingEvents, useStatuses } from './useStatuses';
import './station-list.css';

const KEY_ROWS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 10,
  PageUp: -10,
  End: Infinity,
  Home: -Infinity,
};

export function StationList(): ReactElement | null {
  return useWorkspace((workspace) => workspace.stations.length > 1) ? <ManyStations /> : null;
}

function ManyStations(): ReactElement {
  const { stations, hasResults } = useWorkspace((workspace) => workspace);
  const chosenId = useShared((state) => state.stationId);
  const search = useChoices((choices) => choices.search);
  // The list starts no filtering of its own.
  const statuses = useStatuses(useStandingEvents(useCall('workspace.results', hasResults ? {} : null)));
  const sparklines = useCall('network.sparklines', {}).value;
  const found = useFound(statuses);
  const chosen = found.findIndex(({ id }) => id === chosenId);
  const { scroller, start, end } = useRowsInView(found.length, ROW_PIXELS, chosen);
  // The row that Tab stops at is kept when it is scrolled away, or the focus would be lost.
  const tabStop = Math.max(chosen, 0);
  const ranks = [...found.keys()].filter((rank) => (rank >= start && rank < end) || rank === tabStop);

  const list = useRef<HTMLElement>(null);
  const onKeyDown = (event: KeyboardEvent): void => {
    const isTyping = event.target instanceof HTMLInputElement;
    const rows = isTyping ? (['Enter', 'ArrowDown'].includes(event.key) ? -Infinity : undefined) : KEY_ROWS[event.key];
    if (rows === undefined || found.length === 0) return;
    // The replay listens for some of these keys too.
    event.stopPropagation();
    event.preventDefault();
    flushSync(() => chooseStation(found[Math.min(Math.max(chosen + rows, 0), found.length - 1)].id));
    list.current?.querySelector<HTMLElement>('[aria-current="true"]')?.focus();
  };

  return (
    <nav ref={list} aria-label="Stations" className="station-list" onKeyDown={onKeyDown}>
      <TextInput
        size="xs"
        m={6}
        type="search"
        aria-label="Find a station"
        placeholder={`Find among ${stations.length}`}
        title="Part of a name, or a status such as jumped"
        value={search}
        onChange={({ currentTarget }) => choose({ search: currentTarget.value })}
      />
      <p role="status" className="dimmed" hidden={search.trim() === ''}>
        {found.length} of {stations.length} stations
      </p>
      <div className="station-rows" {...scroller}>
        <div style={{ height: found.length * ROW_PIXELS }}>
          {ranks.map((rank) => (
            <StationRow
              key={found[rank].id}
              station={found[rank]}
              status={statuses.get(found[rank].id) as StationStatus}
              sparkline={sparklines?.[stations.indexOf(found[rank])]}
              rank={rank}
              isChosen={rank === chosen}
              isTabStop={rank === tabStop}
            />
          ))}
        </div>
      </div>
    </nav>
  );
}
