import { once } from 'node:events';
import { statSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../../shared/errors';
import { unpackFile } from '../unpack/unpack';
import { examples } from './terminal';

export function unpackCommand(): Command {
  return new Command('unpack')
    .description('print a file with its .Z, gzip and Hatanaka compression removed')
    .argument('<file>', 'recognised by its content; one that is not packed is printed as it is')
    .addHelpText(
      'after',
      examples(
        'posun unpack hers001a.18d.Z > hers001a.18o',
        'posun unpack BRUX00BEL_R_20183101900_01H_30S_MO.crx.gz | head -40',
      ),
    )
    .action(async (path: string) => {
      for await (const chunk of unpackFile(path)) {
        if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
      }
      // A download that failed at once has no content to know its packing by.
      if (/\.(gz|Z)$/i.test(path) && statSync(path).isFile() && statSync(path).size === 0) {
        throw new InputError(path, null, 'the file is empty');
      }
    });
}
