import { NavLink, TextInput } from '@mantine/core';
import { type ReactElement, useState } from 'react';
import type { StationEntry } from '../../shared/api';
import { count } from '../../shared/wording';
import { chooseStation } from '../store';

const SEARCH_FROM_STATIONS = 10;

export function StationList({
  stations,
  chosen,
}: {
  stations: readonly StationEntry[];
  chosen: string;
}): ReactElement | null {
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
