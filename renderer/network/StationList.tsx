import { NavLink, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import { count } from '../../shared/wording';
import { chooseStation, useShared, useWorkspace } from '../store';
import './station-list.css';

const SEARCH_FROM_STATIONS = 10;

export function StationList(): ReactElement | null {
  const stations = useWorkspace((workspace) => workspace.stations);
  const chosen = useShared((state) => state.stationId);
  const [search, setSearch] = useState('');
  if (stations.length < 2) return null;
  return (
    <nav aria-label="Stations" className="station-list">
      {stations.length >= SEARCH_FROM_STATIONS && (
        <TextInput
          size="xs"
          m={6}
          type="search"
          aria-label="Find a station"
          placeholder="Find a station"
          value={search}
          onChange={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      {stations
        .filter(({ id }) => id.toUpperCase().includes(search.trim().toUpperCase()))
        .map(({ id, epochs }) => (
          <NavLink
            key={id}
            component="button"
            label={id}
            description={count(epochs, 'epoch')}
            variant="filled"
            active={id === chosen}
            aria-current={id === chosen}
            onClick={() => chooseStation(id)}
          />
        ))}
    </nav>
  );
}
