import type { Handlers } from '../../../shared/calls/call';
import type { MODEL_CALLS } from '../../../shared/calls/models';
import type { Workbench } from '../workbench';

export function modelHandlers(_workbench: Workbench): Handlers<typeof MODEL_CALLS> {
  return {};
}
