import type { Handlers } from '../../shared/calls/call';
import type { ListedProvider, PROVIDER_CALLS } from '../../shared/calls/providers';
import { isPreset, providerNamed, providersOf } from '../../shared/providers/provider';
import type { Opening } from '../service/opening';
import type { Workbench } from '../service/workbench';
import { placesOf } from './places';
import { ProvidersFile } from './providers-file';
import { cachedStations, type FetchedStations, fetchStations } from './stations';

export function providerHandlers(workbench: Workbench, opening: Opening): Handlers<typeof PROVIDER_CALLS> {
  // Read at each call, since it may be edited by hand while the window is open.
  const file = (): ProvidersFile => ProvidersFile.read(placesOf().providersFile);
  let fetched: FetchedStations | undefined;
  return {
    'providers.list': () => {
      const { settings, path } = file();
      const edited = Object.keys(settings.providers).map((name) => name.toLowerCase());
      const providers = providersOf(settings).map(({ name, title, credit, series, history }): ListedProvider => {
        const kind = isPreset(name) ? (edited.includes(name) ? 'edited' : 'preset') : 'own';
        return { name, kind, title, credit, series, history };
      });
      return { providers, defaultName: providerNamed(settings).name, file: path };
    },
    'providers.cached': ({ provider }) =>
      cachedStations(providerNamed(file().settings, provider), placesOf().cacheFolder),
    'providers.fetch': async (order) => {
      fetched = undefined;
      fetched = await fetchStations(order, file().settings, placesOf(), workbench.jobs);
      const { codes, problems, warnings } = fetched;
      return { codes, problems, warnings };
    },
    'providers.open': async () => {
      if (!fetched?.series.length) throw new Error('no station has been fetched');
      const { series, history, problems, warnings } = fetched;
      await opening.open([
        ...series.map((name) => ({ name })),
        ...history.map((name) => ({ name, role: 'history' as const })),
      ]);
      const { workspace } = workbench;
      workbench.show({
        problems: [...problems, ...workspace.problems],
        warnings: [...warnings, ...workspace.warnings],
      });
    },
    'providers.save': ({ provider, form }) => file().save(provider.toLowerCase(), form),
    'providers.reset': ({ provider }) => file().reset(provider.toLowerCase()),
  };
}
