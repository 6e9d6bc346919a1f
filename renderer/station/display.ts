import { create } from 'zustand';
import type { InspectorView } from '../../shared/calls/replay';
import type { TableName } from '../../shared/replay/tables';

/** How the Station view shows any station. It lasts as long as the window. */
interface Display extends InspectorView {
  readonly removeTrend: boolean;
  readonly withSmoothed: boolean;
  readonly withInspector: boolean;
  readonly closedTables: readonly TableName[];
  readonly epochsPerSecond: number;
}

export const useDisplay = create<Display>(() => ({
  removeTrend: true,
  withSmoothed: false,
  withInspector: true,
  frame: 'local',
  axis: 'auto',
  asCorrelation: false,
  closedTables: ['Phi', 'Q'],
  epochsPerSecond: 10,
}));

export const display = useDisplay.setState;

export function toggle(name: 'removeTrend' | 'withSmoothed' | 'withInspector' | 'asCorrelation'): void {
  display((state) => ({ [name]: !state[name] }));
}
