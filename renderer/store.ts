import { create } from 'zustand';
import type { JobProgress, Method, Request } from '../shared/api';
import type { MonitorStatus } from '../shared/calls/monitor';
import type { FileUse, MenuCommand } from '../shared/calls/opening';
import type { Workspace } from '../shared/calls/workspace';
import { Cancelled, messageOf } from '../shared/errors';
import { call, listen, sendFiles } from './bridge';

export const VIEWS = ['Network', 'Station', 'Models', 'Events', 'Monitor'] as const;
export type View = (typeof VIEWS)[number];

/** What all views share: the open stations, which of them is chosen, and what the service is doing. */
interface Shared {
  readonly workspace: Workspace | null;
  readonly view: View;
  readonly stationId: string | null;
  /** The moment that another view has sent the Station view to. */
  readonly focus: { readonly epochMs: number } | null;
  readonly job: JobProgress | null;
  readonly monitor: MonitorStatus | null;
  /** Why the last request failed as a whole. */
  readonly failure: string | null;
}

export const useShared = create<Shared>(() => ({
  workspace: null,
  view: 'Station',
  stationId: null,
  focus: null,
  job: null,
  monitor: null,
  failure: null,
}));

/** For the views, which are shown only once there is a workspace. */
export function useWorkspace<T>(pick: (workspace: Workspace) => T): T {
  return useShared((state) => pick(state.workspace as Workspace));
}

/** A workspace arrives both as an answer and as an event, in either order. */
function receive(workspace: Workspace): void {
  useShared.setState((state) => {
    if (state.workspace && state.workspace.revision >= workspace.revision) return state;
    const isStillOpen = state.stationId === null || workspace.stations.some(({ id }) => id === state.stationId);
    if (state.workspace?.arrival === workspace.arrival && isStillOpen) return { workspace };
    const { stations, projectFolder } = workspace;
    // A project that has been given more data is still looked at in the same place.
    const isSameProject = projectFolder !== null && projectFolder === state.workspace?.projectFolder;
    if (isSameProject && stations.some(({ id }) => id === state.stationId)) return { workspace };
    // The tray can ask for the Monitor view before the first workspace has come.
    const staysOnMonitor = state.view === 'Monitor' && (isSameProject || !state.workspace?.opening);
    const view = staysOnMonitor ? 'Monitor' : firstViewOf(workspace);
    return { workspace, view, stationId: stations[0]?.id ?? null, focus: null, failure: null };
  });
}

function firstViewOf({ stations, projectFolder }: Workspace): View {
  if (stations.length === 0 && projectFolder !== null) return 'Monitor';
  return stations.length > 1 ? 'Network' : 'Station';
}

function receiveMonitor(monitor: MonitorStatus): void {
  useShared.setState((state) => (state.monitor && state.monitor.revision > monitor.revision ? state : { monitor }));
}

export function fail(error: unknown): void {
  if (!(error instanceof Cancelled)) useShared.setState({ failure: messageOf(error) });
}

export function connect(obey: (command: MenuCommand) => void): void {
  listen((event) => {
    if (event.name === 'workspace') receive(event.workspace);
    if (event.name === 'progress') useShared.setState({ job: event.job });
    if (event.name === 'monitor') receiveMonitor(event.status);
    if (event.name === 'command') obey(event.command);
  });
  refresh().catch(fail);
}

export async function refresh(): Promise<void> {
  await Promise.all([call('workspace.get', {}).then(receive), call('monitor.status', {}).then(receiveMonitor)]);
}

/** Waits for a change, and for the workspace that follows from it. Resolves to whether it was made. */
async function change(making: Promise<unknown>): Promise<boolean> {
  try {
    await making;
    await refresh();
    useShared.setState({ failure: null });
    return true;
  } catch (error) {
    fail(error);
    return false;
  }
}

/** Makes a call that changes the workspace. A failure is shown above the view. */
export function act<M extends Method>(method: M, request: Request<M>): Promise<boolean> {
  return change(call(method, request));
}

/** On the desktop. Resolves to whether files were chosen and taken. */
export async function actOnChosen(use: FileUse, kind: 'files' | 'folder'): Promise<boolean> {
  const choosing = call('files.byDialog', { use, kind });
  return (await change(choosing)) && choosing;
}

export function actOnFiles(files: readonly File[], use: FileUse): Promise<boolean> {
  return change(sendFiles(files, use));
}

export function chooseStation(stationId: string): void {
  useShared.setState({ stationId, focus: null });
}

export function showView(view: View): void {
  useShared.setState({ view });
}

/** Goes to the Station view, and there to a moment if one is given. */
export function showStation(stationId: string, epochMs?: number): void {
  useShared.setState({ view: 'Station', stationId, focus: epochMs === undefined ? null : { epochMs } });
}
