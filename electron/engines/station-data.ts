// One station's part of a session: its files are read, checked, and written as the one plain file that engines get.
import { createHash } from 'node:crypto';
import { setupWarnings, shortfallOf, surveyText } from '../../shared/engines/data-check';
import type { StationCheck } from '../../shared/engines/solution';
import { InputError } from '../../shared/errors';
import {
  cutSession,
  type ObservationFile,
  readObservations,
  type SessionSurvey,
  surveySession,
} from '../../shared/rinex/observations';
import { readUnpacked } from '../unpack/unpack';
import type { EngineSession, EngineStation } from './engine';
import { writeScratch } from './scratch';

export interface ReadyStation extends EngineStation {
  readonly survey: SessionSurvey;
  /** The same for two files with the same observations, whatever their headers say. */
  readonly observationsHash: string;
}

export type StationData = { readonly station: string; readonly check?: StationCheck; readonly warnings: string[] } & (
  | { readonly ready: ReadyStation; readonly reason?: undefined }
  | { readonly ready?: undefined; readonly reason: string }
);

export async function prepareStation(
  { station, paths }: { readonly station: string; readonly paths: readonly string[] },
  file: string,
  { startMs, endMs, folder }: Pick<EngineSession, 'startMs' | 'endMs' | 'folder'>,
): Promise<StationData> {
  if (paths.length === 0) return { station, warnings: [], reason: 'no observations in the session' };
  try {
    const files: ObservationFile[] = [];
    for (const path of paths) files.push(readObservations(await readUnpacked(path), path));
    const survey = surveySession(files, startMs, endMs);
    const { epochs, intervalSeconds, equipment, approximateMetres } = survey;
    const check = { station, equipment, summary: surveyText(survey) };
    // A header may promise more than a file that was cut from a longer one holds, which matters only with a gap.
    const cuts = files.flatMap(({ name, cutShort }) =>
      cutShort && survey.gaps.count > 0 ? `${name}: ${cutShort}` : [],
    );
    const warnings = [...cuts, ...setupWarnings(station, survey)];
    const reason = shortfallOf(survey);
    if (reason !== null) return { station, check, warnings, reason };

    const text = cutSession(files, startMs, endMs);
    await writeScratch(folder, file, text);
    const { antenna, eccentricityMetres } = equipment;
    const described = { station, file, epochs, intervalSeconds, antenna, eccentricityMetres, approximateMetres };
    return { station, check, warnings, ready: { ...described, survey, observationsHash: hashAfterHeader(text) } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { station, warnings: [], reason: error.message };
  }
}

function hashAfterHeader(text: Uint8Array): string {
  const start = Buffer.from(text.buffer, text.byteOffset, text.length).indexOf('END OF HEADER');
  return createHash('sha256').update(text.subarray(start)).digest('hex');
}
