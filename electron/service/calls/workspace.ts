import type { Handlers } from '../../../shared/calls/call';
import type { NOTEBOOK_CALLS } from '../../../shared/calls/notebook';
import type { WORKSPACE_CALLS } from '../../../shared/calls/workspace';
import { refuseEmptying } from '../../../shared/notebook/edits';
import type { Workbench } from '../workbench';

export function workspaceHandlers(workbench: Workbench): Handlers<typeof WORKSPACE_CALLS & typeof NOTEBOOK_CALLS> {
  return {
    'workspace.get': () => workbench.workspace,
    'workspace.setOptions': ({ options }) => workbench.setOptions(options),
    'workspace.results': () => workbench.analyses.ofNetwork(),
    'jobs.cancel': () => workbench.jobs.cancelAll(),
    'notebook.put': ({ entry }) =>
      workbench.changeNotebook((notebook) => {
        refuseEmptying(workbench.network, notebook.state.entries, entry);
        notebook.put(entry);
      }),
    'notebook.remove': ({ id }) => workbench.changeNotebook((notebook) => notebook.remove(id)),
    'notebook.undo': () => workbench.changeNotebook((notebook) => notebook.undo()),
    'notebook.redo': () => workbench.changeNotebook((notebook) => notebook.redo()),
  };
}
