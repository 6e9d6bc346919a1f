// The flags that several commands share, and what they turn into.

import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ZodType } from 'zod';
import {
  type DetectionOptions,
  detectionOptions,
  detectionOptionsSchema,
  METHODS,
  MODES,
} from '../../shared/detection/options';
import { DEFAULT_PROCESS_NOISE_MM2_PER_DAY } from '../../shared/detection/paper/paper-filter';
import { type Model, PRESET_NAMES } from '../../shared/filter/models';
import { readModelFile } from '../../shared/formats/model-file';
import { parseEpoch } from '../../shared/formats/text/dates';
import { DAY_MS } from '../../shared/geodesy/time';
import type { Settings } from '../service/settings';
import { contentOf } from '../service/sources';
import { addCorrectionFlags, correctionsOf } from './correction-flags';
import { addReadFlags, readOptionsOf } from './read-flags';
import { checked } from './terminal';

interface InputFlags {
  readonly station?: string[];
  readonly from?: number;
  readonly to?: number;
  readonly history?: string[];
}

interface DetectionFlags extends Omit<DetectionOptions, 'model' | 'processNoiseMm2PerDay'> {
  readonly model?: string;
  readonly processNoise?: number;
}

export const INPUTS_FIRST = '--history and --subtract take every file that follows, so write the inputs before them';

/** For a command that writes files, `--to` also takes one of `formats`, which becomes the option `toFormat`. */
export function addInputFlags(command: Command, formats: readonly string[] = []): Command {
  const orFormat = formats.length > 0 ? `; or the format to write: ${formats.join(', ')}` : '';
  const toFlag = (text: string, earlier = Infinity): number => {
    if (formats.includes(text.toLowerCase())) {
      command.setOptionValue('toFormat', text.toLowerCase());
      return earlier;
    }
    if (formats.length > 0 && !/^\s*\d/.test(text) && Number.isNaN(parseEpoch(text)))
      throw new InvalidArgumentError(`Write a time, or ${formats.join(', ')}.`);
    return timeFlag(DAY_MS - 1)(text);
  };
  const addStations = (list: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...list.split(',').map((id) => id.trim()),
  ];
  command
    .optionsGroup('Input:')
    .option('--station <ids>', 'only these stations, separated by commas', addStations)
    .option('--from <time>', 'only epochs from this UTC time or day on', timeFlag(0))
    .option('--to <time>', `only epochs up to and including this UTC time or day${orFormat}`, toFlag);
  addReadFlags(command).option(
    '--history <files...>',
    'site logs, catalogues or your own table of changes and earthquakes',
  );
  return addCorrectionFlags(command).optionsGroup('Options:');
}

export function addDetectionFlags(command: Command): Command {
  const { shape } = detectionOptionsSchema;
  const defaults = detectionOptions();
  const rate = numberFlag(shape.falseAlarmsPerYear);
  return command
    .optionsGroup('Detection:')
    .addOption(new Option('--mode <mode>', 'live never looks ahead').choices(MODES).default(defaults.mode))
    .addOption(new Option('--method <method>', 'paper is always live').choices(METHODS).default(defaults.method))
    .option(
      '--model <name|file>',
      `${PRESET_NAMES.join(', ')}, or a file of terms (default: by method and sampling)`,
      modelFlag,
    )
    .option('--reference <id>', 'the station held fixed in the solutions; it need not have rows', referenceFlag)
    .option(
      '--session-hours <h>',
      'the length of a session, if sessions overlap (default: from the noise)',
      numberFlag(shape.sessionHours),
    )
    .option('--false-alarms-per-year <n>', 'per station; sets the live threshold', rate, defaults.falseAlarmsPerYear)
    .option(
      '--alpha <p>',
      "significance of the paper's tests; 0 turns them off",
      numberFlag(shape.alpha),
      defaults.alpha,
    )
    .option(
      '--process-noise <q>',
      `paper method: mm² per day on each position state (default: ${DEFAULT_PROCESS_NOISE_MM2_PER_DAY})`,
      numberFlag(shape.processNoiseMm2PerDay),
    )
    .option('--sigma-scale <s>', 'multiplies the formal sigmas (default: estimated)', numberFlag(shape.sigmaScale))
    .optionsGroup('Options:');
}

export function loadOptionsOf(command: Command): Omit<Settings, 'detection'> {
  const { station, from, to, history = [] } = command.opts<InputFlags>();
  if (from !== undefined && to !== undefined && from > to) command.error('error: --from lies after --to');
  const { corrections, subtract } = correctionsOf(command);
  if (command.args.length === 0 && history.length + subtract.length > 0) command.error(`error: ${INPUTS_FIRST}`);
  return {
    read: readOptionsOf(command),
    selection: { stations: station, fromMs: from, toMs: to },
    corrections,
    history: history.map((name) => ({ name })),
    subtract: subtract.map((name) => ({ name })),
  };
}

export function settingsOf(command: Command): Settings {
  const flags = command.opts<DetectionFlags>();
  const { method, mode, model, reference, sessionHours, falseAlarmsPerYear, alpha, processNoise, sigmaScale } = flags;
  const plain = Object.entries({ method, mode, reference, sessionHours, falseAlarmsPerYear, alpha, sigmaScale });
  const detection: Partial<DetectionOptions> = {
    ...Object.fromEntries(plain.filter(([name]) => command.getOptionValueSource(name) === 'cli')),
    ...(processNoise !== undefined && { processNoiseMm2PerDay: processNoise }),
    ...(model !== undefined && { model: modelOf(model) }),
  };
  return { ...loadOptionsOf(command), detection };
}

export function numberFlag(schema: ZodType): (text: string) => number {
  return (text) => {
    if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It is not a number.');
    return checked(schema, Number(text));
  };
}

/** A bare date stands for its whole day, so it is read as this time of that day. */
export function timeFlag(bareClockMs: number): (text: string) => number {
  return (text) => {
    const epochMs = parseEpoch(text, undefined, bareClockMs);
    if (Number.isNaN(epochMs)) throw new InvalidArgumentError('Write a time like 2024-12-05 or 2024-12-05T18:44:00Z.');
    return epochMs;
  };
}

function referenceFlag(text: string): string {
  const { data } = detectionOptionsSchema.shape.reference.safeParse(text);
  if (data === undefined) throw new InvalidArgumentError('It is no station id.');
  return data;
}

function presetNamed(text: string): Model | undefined {
  return PRESET_NAMES.find((name) => name === text.toLowerCase());
}

export function modelFlag(text: string): string {
  if (presetNamed(text) || existsSync(text)) return text;
  throw new InvalidArgumentError(`It is no file, and none of ${PRESET_NAMES.join(', ')}.`);
}

export function modelOf(name: string): Model {
  return presetNamed(name) ?? readModelFile(name, contentOf({ name }));
}
