// What a user can say about files that do not say it themselves.
import { type Command, Option } from 'commander';
import type { ReadOptions } from '../../shared/formats/format';
import { TIME_SCALES, YEAR_KINDS } from '../../shared/formats/layout';
import { FORMAT_CHOICES } from '../../shared/formats/registry';
import { MM_PER_UNIT, parseColumnList } from '../../shared/formats/table/columns';
import { DATE_ORDERS } from '../../shared/formats/text/dates';
import { asUsage } from './terminal';

export function addReadFlags(command: Command): Command {
  const formats = FORMAT_CHOICES.map(({ id }) => id);
  return command
    .addOption(new Option('--format <id>', 'read the files as this format, whatever they look like').choices(formats))
    .option('--columns <names>', 'the columns of a table with no heading; "-" skips one', asUsage(parseColumnList))
    .addOption(new Option('--unit <unit>', 'the unit of a table that states none').choices(Object.keys(MM_PER_UNIT)))
    .addOption(new Option('--date-order <order>', 'for dates like 03/04/2024').choices(DATE_ORDERS))
    .addOption(
      new Option('--time-scale <scale>', "the clock of a file's epochs; gps is shifted to UTC").choices(TIME_SCALES),
    )
    .addOption(new Option('--years <kind>', 'the kind of decimal years').choices(YEAR_KINDS))
    .option('--sheet <name>', "a workbook's sheet, by name or number")
    .option(
      '--encoding <name>',
      'the code page of text that is not Unicode, such as windows-1250',
      asUsage(encodingOf),
    );
}

export function readOptionsOf(command: Command): ReadOptions {
  const { format, columns, unit, dateOrder, timeScale, years, sheet, encoding } = command.opts<ReadOptions>();
  return { format, columns, unit, dateOrder, timeScale, years, sheet, encoding };
}

function encodingOf(label: string): string {
  return new TextDecoder(label.replace(/^(cp|win)-?(?=125\d$)/i, 'windows-')).encoding;
}
