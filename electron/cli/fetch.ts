import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Command, Option } from 'commander';
import { InputError, messageOf } from '../../shared/errors';
import { fillFields } from '../../shared/providers/address';
import { agoText } from '../../shared/providers/age';
import { codesIn } from '../../shared/providers/code';
import { type Provider, type ProvidersSettings, providerNamed, providersOf } from '../../shared/providers/provider';
import { Slot, writeWithFolders } from '../providers/cache';
import { CACHE_VARIABLE, type Places, PROVIDERS_VARIABLE, placesOf } from '../providers/places';
import { ProvidersFile } from '../providers/providers-file';
import { PROVIDERS_TEMPLATE } from '../providers/providers-template';
import { cachedStations, fetchStations } from '../providers/stations';
import { Jobs } from '../service/jobs';
import { examples, progressBar, report } from './terminal';

interface Flags {
  readonly provider?: string;
  readonly refresh?: boolean;
  readonly output?: string;
  readonly list?: boolean;
  readonly init?: boolean;
  readonly providers?: string;
  readonly cache?: string;
}

export function fetchCommand(): Command {
  return new Command('fetch')
    .description('download stations’ series and history from a public provider, and print the files’ paths')
    .argument('[code...]', 'of four characters or nine, such as POTS or POTS00DEU')
    .option('--provider <name>', 'one of those that --list prints (default: ngl, or that of providers.yaml)')
    .option('--refresh', 'ask the provider even if the cached copy is fresh')
    .option('-o, --output <folder>', 'copy the files there')
    .addOption(
      new Option('--list', 'print the providers, their addresses and what is cached; contacts nobody').conflicts([
        'refresh',
        'output',
      ]),
    )
    .addOption(
      new Option('--init', 'write a commented providers.yaml, and print its path').conflicts([
        'list',
        'refresh',
        'output',
      ]),
    )
    .addOption(new Option('--providers <file>', 'another providers.yaml').env(PROVIDERS_VARIABLE))
    .addOption(new Option('--cache <folder>', 'another folder for the cache').env(CACHE_VARIABLE))
    .addHelpText(
      'after',
      examples(
        'posun detect $(posun fetch POTS)',
        'posun fetch WTZR ZIMM --provider epn --output series',
        'posun fetch --list',
      ),
    )
    .action(async (typed: string[], flags: Flags, command: Command) => {
      const { codes, fault } = codesIn(typed.join(' '));
      if (fault) command.error(`error: ${fault}`);
      if (flags.init && codes.length > 0) command.error('error: --init takes no code');
      if (!flags.init && !flags.list && codes.length === 0) command.error('error: give a station’s code, or --list');
      if (flags.output === '') command.error('error: --output names no folder');
      const places = placesOf({ providersFile: flags.providers, cacheFolder: flags.cache });
      if (flags.init) return init(places.providersFile);
      // A mistyped name must not send the request to the presets' servers.
      if (flags.providers && !existsSync(places.providersFile)) {
        throw new InputError(places.providersFile, null, 'there is no such file; posun fetch --init writes one');
      }
      const { settings } = ProvidersFile.read(places.providersFile);
      const provider = chosenProvider(settings, flags, command);
      if (!flags.list) return fetchAndPrint(codes, provider, flags, settings, places);
      const listed = flags.provider || codes.length > 0 ? [provider] : providersOf(settings);
      for (const one of listed) console.log(`${linesAbout(one, codes, places.cacheFolder).join('\n')}\n`);
      console.log(
        `Default:  ${providerNamed(settings).name}\nEdits:    ${places.providersFile}\nCache:    ${places.cacheFolder}`,
      );
    });
}

function init(path: string): void {
  if (existsSync(path)) throw new InputError(path, null, 'it is already there, and is never overwritten');
  writeWithFolders(path, PROVIDERS_TEMPLATE);
  console.log(path);
}

function chosenProvider(settings: ProvidersSettings, { provider }: Flags, command: Command): Provider {
  try {
    return providerNamed(settings, provider);
  } catch (error) {
    return command.error(`error: ${messageOf(error)}`);
  }
}

async function fetchAndPrint(
  codes: readonly string[],
  { name, credit }: Provider,
  { refresh = false, output }: Flags,
  settings: ProvidersSettings,
  places: Places,
): Promise<void> {
  const jobs = new Jobs(progressBar());
  const order = { codes, provider: name, refresh };
  const fetched = await fetchStations(order, settings, places, jobs).finally(() => jobs.close());
  report(fetched);
  const paths = [...fetched.series, ...fetched.history];
  if (paths.length > 0 && credit) console.error(`posun: credit: ${credit}`);
  for (const path of output === undefined ? paths : copiedTo(output, paths)) console.log(path);
}

/** Two files of one name become POTS.pos and POTS.2.pos, which still name their station. */
function copiedTo(folder: string, paths: readonly string[]): string[] {
  return paths.map((path, rank) => {
    const name = basename(path);
    const namesakes = paths.slice(0, rank).filter((other) => basename(other) === name).length;
    const copy = join(folder, namesakes === 0 ? name : name.replace(/^.[^.]*/, `$&.${namesakes + 1}`));
    writeWithFolders(copy, readFileSync(path));
    return copy;
  });
}

/** With codes, the addresses that they make; with none, the addresses as they are written. */
function linesAbout(provider: Provider, codes: readonly string[], cacheFolder: string): string[] {
  const { name, title, credit } = provider;
  const addresses = (['series', 'history'] as const).flatMap((holding) =>
    provider[holding].flatMap((template) => {
      const filled = codes.map((code) => {
        const { copy } = new Slot(cacheFolder, template, code);
        const state = copy ? `cached ${agoText(Date.now() - copy.checkedMs)}` : 'not cached';
        return `${fillFields(template, code, Date.now()).replace(/#.*/, '')} (${state})`;
      });
      return (codes.length > 0 ? [...new Set(filled)] : [template]).map((text) => `  ${holding.padEnd(8)}${text}`);
    }),
  );
  const cached = codes.length > 0 ? [] : cachedStations(provider, cacheFolder);
  return [
    title ? `${name}: ${title}` : name,
    ...(credit ? [`  credit  ${credit}`] : []),
    ...addresses,
    ...cached.map(({ code, ageMs }) => `  cached  ${code}, ${agoText(ageMs)}`),
  ];
}
