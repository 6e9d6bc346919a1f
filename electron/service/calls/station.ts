import type { Handlers } from '../../../shared/calls/call';
import type { STATION_CALLS } from '../../../shared/calls/station';
import { neighboursOf } from '../../../shared/series/neighbours';
import type { Workbench } from '../workbench';

export function stationHandlers(workbench: Workbench): Handlers<typeof STATION_CALLS> {
  return {
    'station.analyse': async ({ station, minus }) => {
      const { analyses } = workbench;
      const { result, entry, player } = await analyses.ofStation(station, minus);
      const neighbours = neighboursOf(analyses.seriesOf(station), analyses.network);
      return {
        ...result,
        subject: { station, minus },
        entry,
        neighbours,
        geocentricObstacle: player.replay.geocentricObstacle,
      };
    },
    'station.chart': async ({ station, minus, withSmoothed, neighbour, ...request }) => {
      const { analyses } = workbench;
      const analysis = await analyses.ofStation(station, minus);
      return analysis.chartOf({
        ...request,
        smoothedMm: withSmoothed ? await analysis.smoothedMm() : undefined,
        neighbour: neighbour === undefined ? undefined : analyses.seriesOf(neighbour),
      });
    },
  };
}
