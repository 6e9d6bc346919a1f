import type { Handlers } from '../../../shared/calls/call';
import type { NETWORK_CALLS } from '../../../shared/calls/network';
import { isReference } from '../../../shared/detection/options';
import { displacementArrows, relative, velocityArrows } from '../../../shared/overview/arrows';
import { type Coverage, coverageOf, coveredRuns } from '../../../shared/overview/availability';
import { fenceChart } from '../../../shared/overview/fence-chart';
import type { NetworkInnovations } from '../../../shared/overview/innovations';
import { sitesOf } from '../../../shared/overview/sites';
import { sparklineOf } from '../../../shared/overview/sparkline';
import type { Series } from '../../../shared/series/series';
import { Memo } from '../memo';
import type { Workbench } from '../workbench';

export function networkHandlers(workbench: Workbench): Handlers<typeof NETWORK_CALLS> {
  const coverages = new WeakMap<Series, Coverage>();
  const innovations = new Memo<NetworkInnovations>(1);

  const coverage = (series: Series): Coverage => {
    const known = coverages.get(series) ?? coverageOf(series.epochsMs);
    coverages.set(series, known);
    return known;
  };
  const innovationsNow = (): Promise<NetworkInnovations> =>
    innovations.get(String(workbench.workspace.fitting), () => {
      const { network, options } = workbench.analyses;
      const others = network.filter(({ station }) => !isReference(station, options));
      return workbench.jobs.during('innovations', 'Testing the reference', (job) =>
        job.run('innovations', { network: others, options }),
      );
    });

  return {
    'network.sites': () => sitesOf(workbench.network),
    'network.sparklines': () => workbench.network.map(sparklineOf),
    'network.availability': ({ stations, slices, ...span }) =>
      workbench.network
        .filter(({ station }) => stations.includes(station))
        .map((series) => ({ station: series.station, runs: coveredRuns(coverage(series), span, slices) })),
    'network.fences': async ({ slices, ...span }) => fenceChart(await innovationsNow(), span, slices),
    'network.arrows': async ({ events, relativeTo }) => {
      const { analyses, workspace } = workbench;
      const { result } = await analyses.ofNetwork();
      const asked = new Set(events.map(({ station, onset }) => `${onset} ${station}`));
      const dated = result.events.filter(({ station, onset }) => asked.has(`${onset} ${station}`));
      const network = { series: analyses.network, entries: workspace.stations, summaries: result.stations };
      const arrows = events.length > 0 ? displacementArrows(network, dated) : velocityArrows(result.stations);
      return { onset: events[0]?.onset ?? null, relativeTo, arrows: relative(arrows, relativeTo) };
    },
  };
}
