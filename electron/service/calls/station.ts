import type { Handlers } from '../../../shared/calls/call';
import type { STATION_CALLS } from '../../../shared/calls/station';
import type { Workbench } from '../workbench';

export function stationHandlers(workbench: Workbench): Handlers<typeof STATION_CALLS> {
  return {
    'station.analyse': async ({ station }) => (await workbench.analyses.ofStation(station)).result,
    'station.chart': async (request) => (await workbench.analyses.ofStation(request.station)).chartOf(request),
  };
}
