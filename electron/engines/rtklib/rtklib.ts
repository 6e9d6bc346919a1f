import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { readAntennas } from '../../../shared/engines/antennas';
import type { EngineSettings } from '../../../shared/engines/schema';
import type { Engine, EngineResult, EngineSession } from '../engine';
import { digest } from '../fingerprint';
import { ParsedFiles } from '../parsed-files';
import { findProgram } from '../program';
import { type AntennaFile, sessionAntennas } from './antennas';
import type { Bench } from './baseline';
import { solveNetwork } from './network';
import { ProductWriter } from './products';
import { BaselineFailure, Rnx2rtkp } from './rnx2rtkp';

const NO_ANTENNAS =
  'no antenna file (ANTEX) is given, so phase centres are not corrected: a height may be off by up to 10 cm, ' +
  'unlike antennas scatter more, and a new antenna shows as a step';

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
    const antennas = sessionAntennas(await this.antennaFiles(), session);
    const products = await this.products.write(session);
    warnings.push(...antennas.warnings, ...products.warnings);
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
      const build = digest(await readFile(program, 'base64').catch(() => ''), 6);
      const result = await solveNetwork(session, this.settings.settings, (signal): Bench => {
        const stoppable = { ...session, signal };
        return { session, products, antennas, build, run: (request) => this.rnx2rtkp.run(program, stoppable, request) };
      });
      return { ...result, warnings: [...warnings, ...result.warnings] };
    } catch (error) {
      if (!(error instanceof BaselineFailure)) throw error;
      const failures = session.baselines.map(({ to }) => ({
        station: to,
        fault: 'engine' as const,
        reason: error.message,
      }));
      return { solutions: [], failures, warnings, log: [] };
    }
  }

  private async antennaFiles(): Promise<AntennaFile[]> {
    const files: AntennaFile[] = [];
    for (const path of this.antennaPaths) {
      files.push({ name: basename(path), antennas: await this.antennas.read(path) });
    }
    return files;
  }
}
