// The flags that correct series on their way into the analysis.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { AVERAGES, type Corrections, eulerPoleSchema, positionSchema } from '../../shared/corrections/corrections';
import { PLATE_CODES, type Plate, plateNamed } from '../../shared/geodesy/plates';
import { checked } from './terminal';

export function addCorrectionFlags(command: Command): Command {
  return command
    .optionsGroup('Corrections:')
    .option('--subtract <files...>', 'subtract these series, such as a loading model, from the stations they name')
    .option('--plate <plate>', `remove the motion of an ITRF2020 plate: ${PLATE_CODES.join(', ')}`, plateFlag)
    .addOption(
      new Option('--euler-pole <lat,lon,rate>', 'remove a rotation, in degrees and degrees per million years')
        .argParser(poleFlag)
        .conflicts('plate'),
    )
    .option(
      '--position <lat,lon[,height]>',
      'where a station is whose file does not say, in degrees and metres',
      positionFlag,
    )
    .addOption(new Option('--average <interval>', 'average over each day or GPS week').choices(AVERAGES))
    .optionsGroup('Options:');
}

/** `corrections` has only the fields whose flags were given. */
export function correctionsOf(command: Command): { corrections: Corrections; subtract: string[] } {
  const { plate, eulerPole, position, average, subtract = [] } = command.opts<Corrections & { subtract?: string[] }>();
  const given = Object.entries({ plate, eulerPole, position, average }).filter(([, value]) => value !== undefined);
  return { corrections: Object.fromEntries(given), subtract };
}

function plateFlag(text: string): Plate {
  const plate = plateNamed(text);
  if (plate) return plate;
  throw new InvalidArgumentError(`The plates are ${PLATE_CODES.join(', ')}. For another, give its --euler-pole.`);
}

function poleFlag(text: string): Corrections['eulerPole'] {
  const form = 'latitude, longitude and degrees per million years, like 55.1,-99.3,0.255';
  const [latitudeDegrees, longitudeDegrees, degreesPerMyr] = numbersIn(text, 3, form);
  return checked(eulerPoleSchema, { latitudeDegrees, longitudeDegrees, degreesPerMyr });
}

function positionFlag(text: string): Corrections['position'] {
  const form = 'latitude, longitude and perhaps height, like 48.15,17.11';
  const [latitudeDegrees, longitudeDegrees, heightMetres = 0] = numbersIn(text, 2, form);
  return checked(positionSchema, { latitudeDegrees, longitudeDegrees, heightMetres });
}

function numbersIn(text: string, fewest: number, form: string): number[] {
  const numbers = text.split(',').map((field) => Number(field.trim().replace('−', '-') || Number.NaN));
  if (numbers.length >= fewest && numbers.length <= 3 && numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError(`Write ${form}.`);
}
