import type { Handlers } from '../../../shared/calls/call';
import type { REPORT_CALLS } from '../../../shared/calls/report';
import type { Workbench } from '../workbench';

export function reportHandlers(_workbench: Workbench): Handlers<typeof REPORT_CALLS> {
  return { 'report.make': () => Promise.reject(new Error('the report cannot be made yet')) };
}
