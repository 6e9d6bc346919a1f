import { create } from 'zustand';
import type { Job, Workspace } from '../shared/api';
import { messageOf } from '../shared/errors';
import { call, listen, sendFiles } from './bridge';

/** What all views share: the open stations, which of them is chosen, and what the service is doing. */
interface Shared {
  readonly workspace: Workspace | null;
  readonly stationId: string | null;
  readonly job: Job | null;
  /** Why the last request failed as a whole. */
  readonly failure: string | null;
}

export const useShared = create<Shared>(() => ({ workspace: null, stationId: null, job: null, failure: null }));

/** A workspace arrives both as an answer and as an event, in either order. */
function receive(workspace: Workspace): void {
  useShared.setState((state) => {
    if (state.workspace && state.workspace.revision >= workspace.revision) return state;
    const isSameOpening = state.workspace?.opening === workspace.opening;
    return {
      workspace,
      failure: null,
      stationId: isSameOpening ? state.stationId : (workspace.stations[0]?.id ?? null),
    };
  });
}

export function fail(error: unknown): void {
  useShared.setState({ failure: messageOf(error) });
}

export function connect(): void {
  listen((event) => (event.name === 'workspace' ? receive(event.workspace) : useShared.setState({ job: event.job })));
  call('workspace.get', {}).then(receive, fail);
}

export function openFiles(files: readonly File[]): void {
  if (files.length > 0) sendFiles(files).then(receive, fail);
}

export function openRecent(id: string): void {
  call('workspace.openRecent', { id }).then(receive, fail);
}

export function openDemo(): void {
  call('workspace.openDemo', {}).then(receive, fail);
}

export function cancelJobs(): void {
  call('jobs.cancel', {}).catch(fail);
}

export function chooseStation(stationId: string): void {
  useShared.setState({ stationId });
}
