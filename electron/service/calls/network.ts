import type { Handlers } from '../../../shared/calls/call';
import type { NETWORK_CALLS } from '../../../shared/calls/network';
import type { Workbench } from '../workbench';

export function networkHandlers(_workbench: Workbench): Handlers<typeof NETWORK_CALLS> {
  return {};
}
