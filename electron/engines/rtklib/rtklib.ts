import { basename } from 'node:path';
import { antennaName, type Calibrations, calibrationOf, readAntennas } from '../../../shared/engines/antennas';
import type { EngineSettings } from '../../../shared/engines/schema';
import type { Engine, EngineResult, EngineSession, EngineStation } from '../engine';
import { ParsedFiles } from '../parsed-files';
import { findProgram } from '../program';
import type { Bench, End } from './baseline';
import { solveNetwork } from './network';
import { ProductWriter } from './products';
import { BaselineFailure, Rnx2rtkp } from './rnx2rtkp';

const NO_ANTENNAS =
  'no antenna file (ANTEX) is given, so phase centres are not corrected: a height may be off by up to 10 cm, ' +
  'and a new antenna shows as a step';

interface AntennaFile {
  readonly name: string;
  readonly calibrations: Calibrations;
}

export class Rtklib implements Engine {
  readonly needs = { navigation: 'required', orbits: 'optional', erp: 'unused' } as const;
  private readonly antennas = new ParsedFiles(readAntennas);
  private readonly products = new ProductWriter();
  private readonly rnx2rtkp: Rnx2rtkp;

  /** Of `antennaPaths`, the first that knows an antenna counts. */
  constructor(
    private readonly settings: EngineSettings,
    private readonly folder: string,
    private readonly antennaPaths: readonly string[],
  ) {
    this.rnx2rtkp = new Rnx2rtkp(settings.timeoutSeconds);
  }

  async check(): Promise<{ program: string; warnings: string[] }> {
    const name = this.settings.program ?? 'rnx2rtkp';
    const program = findProgram(name, this.folder);
    if (program === null) {
      const where = basename(name) === name ? 'is not on the PATH' : 'is not there, or cannot be run';
      throw new Error(
        `the RTKLIB engine is missing: ${name} ${where}. Install RTKLIB (on Debian and Ubuntu: apt install rtklib), ` +
          'or give the path of rnx2rtkp as the engine’s program',
      );
    }
    return { program, warnings: (await this.antennaFiles()).length === 0 ? [NO_ANTENNAS] : [] };
  }

  async solve(session: EngineSession): Promise<EngineResult> {
    const { program, warnings } = await this.check();
    const antennaFiles = await this.antennaFiles();
    const ends = session.stations.map((station, index) => endOf(station, index, antennaFiles));
    if (antennaFiles.length > 0) warnings.push(...ends.flatMap(antennaWarnings));
    const products = await this.products.write(session);
    warnings.push(...products.warnings);
    try {
      if (!products.navigation) {
        const lack = session.products.navigation?.length
          ? 'no navigation file covers the session'
          : 'there is no navigation file';
        throw new BaselineFailure(
          'engine',
          `${lack}, and RTKLIB needs GPS broadcast ephemerides even with precise orbits`,
        );
      }
      const bench: Bench = { session, products, run: (request) => this.rnx2rtkp.run(program, session, request) };
      const result = await solveNetwork(bench, new Map(ends.map((end) => [end.station, end])), this.settings.settings);
      return { ...result, warnings: [...warnings, ...result.warnings] };
    } catch (error) {
      if (!(error instanceof BaselineFailure)) throw error;
      const failures = session.baselines.map(({ to }) => ({
        station: to,
        fault: 'engine' as const,
        reason: error.message,
      }));
      return { solutions: [], failures, warnings, log: [error.message] };
    }
  }

  private async antennaFiles(): Promise<AntennaFile[]> {
    const files: AntennaFile[] = [];
    for (const path of this.antennaPaths) {
      files.push({ name: basename(path), calibrations: await this.antennas.read(path) });
    }
    return files;
  }
}

function endOf(station: EngineStation, index: number, files: readonly AntennaFile[]): End {
  const [calibration = null] = files.flatMap(({ name: file, calibrations }) => {
    const found = calibrationOf(calibrations, station.antenna);
    return found ? [{ name: found.name, values: found.calibration, file }] : [];
  });
  return { ...station, index, calibration };
}

function antennaWarnings({ station, antenna, calibration }: End): string[] {
  const uncorrected = 'so its phase centre is not corrected, and its height may be off by up to 10 cm';
  if (antenna.trim() === '') return [`${station}: its header names no antenna, ${uncorrected}`];
  const absent = `${station}: the antenna file lacks ${antennaName(antenna)}`;
  if (!calibration) return [`${absent}, ${uncorrected}`];
  return calibration.name === antennaName(antenna) ? [] : [`${absent}, so ${calibration.name} is used`];
}
