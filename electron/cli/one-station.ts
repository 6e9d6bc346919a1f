import type { Command } from 'commander';
import type { Workbench } from '../service/workbench';

const NAMED_STATIONS = 8;

/** The station that a command for one station is about. Null when nothing could be read. */
export function theOnlyStation({ contents: { network } }: Workbench, command: Command): string | null {
  if (network.length < 2) return network[0]?.station ?? null;
  const names = network.slice(0, NAMED_STATIONS).map(({ station }) => station);
  const more = network.length > NAMED_STATIONS ? '…' : '';
  return command.error(
    `error: the input has ${network.length} stations (${names.join(', ')}${more}); choose one with --station`,
  );
}
