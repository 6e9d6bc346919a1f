import { Command, InvalidArgumentError, Option } from 'commander';
import { BERNESE_VERSIONS } from '../../shared/engines/schema';
import { namesIn } from '../../shared/export/names';
import {
  EXPORT_FORMATS,
  type ExportRequest,
  exportEpochMs,
  exportRequestSchema,
  JUMP_CHOICES,
  MOST_DATUM_CHARACTERS,
} from '../../shared/export/request';
import { writeWhole } from '../output-file';
import { makeExport } from '../service/export';
import { contentOf } from '../service/sources';
import { addDetectionFlags, addInputFlags, settingsOf } from './flags';
import { checkOutput, withWorkbench } from './read-inputs';
import { examples, print, report } from './terminal';

interface Flags extends Partial<Pick<ExportRequest, 'datum' | 'jumps' | 'split' | 'bernese'>> {
  readonly toFormat?: ExportRequest['format'];
  readonly output?: string;
  readonly epoch?: number;
  readonly names?: string;
  readonly model?: string;
}

export function exportCommand(): Command {
  const defaults = exportRequestSchema.parse({ format: 'crd' });
  const command = new Command('export')
    .description('write fitted coordinates, velocities or confirmed jumps for Bernese or a SINEX combination')
    .usage(`<input...> --to ${EXPORT_FORMATS.join('|')} [options]`)
    .argument('<input...>', 'series or solutions, folders of them, or a project with its reviews')
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .option('--epoch <time>', 'of the coordinates, such as 2024-07-01 or 2020.0 (default: the last)', epochFlag)
    .option('--datum <name>', "the frame's name in Bernese (default: as the inputs name it)", datumFlag)
    .option('--names <file>', 'a CRD, VEL, STA or SINEX file with the full station names')
    .addOption(
      new Option('--jumps <which>', 'unrejected also takes those not yet reviewed')
        .choices(JUMP_CHOICES)
        .default(defaults.jumps),
    )
    .option('--split', 'give a CRD or VEL a row for every name in the STA')
    .addOption(
      new Option('--bernese <version>', 'that will read the file').choices(BERNESE_VERSIONS).default(defaults.bernese),
    )
    .addHelpText(
      'after',
      examples(
        'posun export SOL/ --to crd --epoch 2024-07-01 --datum IGS20 > APRIORI.CRD',
        'posun export project/ --to sta --names NETWORK.CRD --output JUMPS.STA',
        'posun export series/ --to discontinuities --jumps unrejected',
      ),
    );
  addInputFlags(addDetectionFlags(command), EXPORT_FORMATS);
  return command.action(
    async (
      inputs: string[],
      { toFormat: format, output, epoch, names, model, datum, jumps, split, bernese }: Flags,
    ) => {
      if (!format) command.error(`error: name the format with --to ${EXPORT_FORMATS.join('|')}`);
      if (format === 'sta' && bernese === '5.0') command.error('error: a STA is written for Bernese 5.2 and 5.4 only');
      if (output !== undefined) checkOutput(command, output, inputs, [model, names]);
      const known = names === undefined ? [] : namesIn(names, contentOf({ name: names }));
      const request = exportRequestSchema.parse({ format, epochMs: epoch, datum, jumps, split, bernese, names: known });
      await withWorkbench(inputs, settingsOf(command), async (workbench) => {
        if (workbench.contents.network.length === 0) return;
        const exported = await makeExport(workbench, request);
        report(exported);
        if (output === undefined) await print([exported.text]);
        else writeWhole(output, exported.text);
      });
    },
  );
}

function epochFlag(text: string): number {
  const epochMs = exportEpochMs(text);
  if (Number.isNaN(epochMs))
    throw new InvalidArgumentError('Write a time like 2024-07-01, 2024-07-01T00:00Z or 2020.0.');
  return epochMs;
}

function datumFlag(text: string): string {
  const { data } = exportRequestSchema.shape.datum.safeParse(text);
  if (data === undefined) throw new InvalidArgumentError(`Write a name of up to ${MOST_DATUM_CHARACTERS} characters.`);
  return data;
}
