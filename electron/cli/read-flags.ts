// What a user can say about files that do not say it themselves.
import { type Command, Option } from 'commander';
import type { ReadOptions } from '../../shared/formats/format';
import { MM_PER_UNIT, parseColumnList } from '../../shared/formats/table/columns';
import { DATE_ORDERS } from '../../shared/formats/text/dates';
import { asUsage } from './terminal';

export function addReadFlags(command: Command): Command {
  return command
    .option('--columns <names>', 'the columns of a table with no heading; "-" skips one', asUsage(parseColumnList))
    .addOption(new Option('--unit <unit>', 'the unit of a table that states none').choices(Object.keys(MM_PER_UNIT)))
    .addOption(new Option('--date-order <order>', 'for dates like 03/04/2024').choices(DATE_ORDERS))
    .option(
      '--encoding <name>',
      'the code page of text that is not Unicode, such as windows-1250',
      asUsage(encodingOf),
    );
}

export function readOptionsOf(command: Command): ReadOptions {
  const { columns, unit, dateOrder, encoding } = command.opts<ReadOptions>();
  return { columns, unit, dateOrder, encoding };
}

function encodingOf(label: string): string {
  return new TextDecoder(label.replace(/^(cp|win)-?(?=125\d$)/i, 'windows-')).encoding;
}
