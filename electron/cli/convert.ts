import { Command, Option } from 'commander';
import { messageOf } from '../../shared/errors';
import { isChosen, warningsOfLost } from '../../shared/export/breaks';
import { type ExportRequest, JUMP_CHOICES } from '../../shared/export/request';
import {
  FORMAT_ALIASES,
  filesOf,
  type StationFile,
  WRITTEN_FORMATS,
  type WrittenFormat,
  writerOf,
} from '../../shared/formats/write/conversion';
import { offsetsOf } from '../../shared/formats/write/offsets';
import { FRAMES, type Frame } from '../../shared/formats/write-csv';
import { COMPONENTS, type Component } from '../../shared/geodesy/local-frame';
import { matchReviews, type ReviewedEvent } from '../../shared/notebook/reviews';
import { presentComponents, type Series } from '../../shared/series/series';
import { someOf } from '../../shared/wording';
import type { Workbench } from '../service/workbench';
import { Destination } from './convert-destination';
import { addDetectionFlags, addInputFlags, settingsOf } from './flags';
import { withWorkbench } from './read-inputs';
import { examples, report } from './terminal';

interface Flags extends Pick<ExportRequest, 'jumps'> {
  readonly toFormat?: string;
  readonly frame: Frame;
  readonly output?: string;
  readonly component?: Component;
  readonly offsets: boolean;
  readonly model?: string;
}

export function convertCommand(): Command {
  const command = new Command('convert')
    .description("write series as Posun's CSV, NGL tenv3, PBO pos, neu or Hector mom")
    .usage(`<input...> [--to ${WRITTEN_FORMATS.join('|')}] [options]`)
    .argument('<input...>', 'series or solution files, folders of them, or a project')
    .option('-o, --output <path>', "a folder for a file a station, or one file with the format's extension")
    .addOption(
      new Option('--frame <frame>', 'csv: north, east, up in mm, or X, Y, Z in m with the whole covariance')
        .choices(FRAMES)
        .default('local'),
    )
    .addOption(new Option('--component <name>', 'mom: the one to write').choices(COMPONENTS))
    .option('--no-offsets', 'neu and mom: write no offsets, and so run no detection')
    .addOption(
      new Option('--jumps <which>', "neu and mom: those of a project's jumps that become offsets")
        .choices(JUMP_CHOICES)
        .default('unrejected'),
    )
    .addHelpText(
      'after',
      examples(
        'posun convert AREQ.IGS08.txyz2.gz > AREQ.csv',
        'posun convert POTS.tenv3 --frame geocentric --from 2011-01-01 --to 2011-12-31',
        'posun convert P157.cwu.igs14.csv --to neu --to 2024-12-31 > P157.neu',
        'posun convert series/ --to mom --output obs_files',
      ),
    );
  addInputFlags(addDetectionFlags(command), [...WRITTEN_FORMATS, ...Object.keys(FORMAT_ALIASES)]);
  return command.action((inputs: string[], flags: Flags) => convert(command, inputs, flags));
}

async function convert(command: Command, inputs: readonly string[], flags: Flags): Promise<void> {
  const { toFormat = 'csv', frame, component } = flags;
  const format = FORMAT_ALIASES[toFormat] ?? (toFormat as WrittenFormat);
  if (frame !== 'local' && format !== 'csv') command.error('error: --frame is for --to csv only');
  if (component && format !== 'mom') command.error('error: --component is for --to mom only');
  const writer = writerOf(format, frame);
  const hasOffsets = writer.hasOffsets && flags.offsets;
  const settings = settingsOf(command);
  const destination = new Destination(command, flags.output, format, inputs, [flags.model]);

  const isWritable = (series: Series): boolean => {
    const lacksComponent = component && !presentComponents(series).includes(COMPONENTS.indexOf(component));
    const obstacle = lacksComponent ? `it has no ${component}` : writer.obstacle?.(series);
    const aim = format === 'csv' ? frame : format;
    if (obstacle) report({ problems: [`${series.station} cannot be made ${aim}: ${obstacle}`] });
    return !obstacle;
  };

  await withWorkbench(inputs, hasOffsets ? settings : { ...settings, detection: {} }, async (workbench) => {
    const { network } = workbench;
    if (network.length > 1 && !writer.holdsSeveral && !destination.isFolder) {
      const stations = someOf(network.map(({ station }) => station));
      command.error(
        `error: a ${format} file holds one station, and the input has ${stations}; give --station or --output FOLDER`,
      );
    }
    const writable = network.filter(isWritable);
    if (writable.length === 0) return;
    const events = hasOffsets ? await chosenEvents(workbench, flags.jumps) : null;
    const offsetsIn = (series: Series) => (events ? offsetsOf(series, events) : []);
    const { files, warnings } = filesOf(writable, writer, offsetsIn, Date.now());
    report({ warnings });
    const chosen = component ? files.filter((file) => file.component === component) : files;
    await destination.write(destination.isFolder || writer.holdsSeveral ? chosen : firstOf(chosen));
  });
}

/** A detection that fails is reported, and the series are still written. */
async function chosenEvents({ analyses, workspace }: Workbench, jumps: Flags['jumps']): Promise<ReviewedEvent[]> {
  try {
    const { result, warnings } = await analyses.ofNetwork();
    const { events, lost } = matchReviews(result.events, workspace.notebook.entries, workspace.stations);
    report({ warnings: [...warnings, ...warningsOfLost(lost, workspace.stations)] });
    return events.filter((event) => isChosen(event, jumps));
  } catch (error) {
    report({
      problems: [`the series are written without found offsets, as the detection failed: ${messageOf(error)}`],
    });
    return [];
  }
}

function firstOf([first, ...others]: readonly StationFile[]): StationFile[] {
  if (others.length > 0) {
    const ways = '--component chooses another, and --output FOLDER writes them all';
    report({ warnings: [`a mom file holds one component, and this is ${first.component}; ${ways}`] });
  }
  return [first];
}
