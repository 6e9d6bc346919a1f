import type { ReactElement } from 'react';
import type { StationEntry } from '../../shared/calls/workspace';

export function ModelsView(_: { station: StationEntry }): ReactElement | null {
  return null;
}
