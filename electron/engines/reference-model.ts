import { resolve } from 'node:path';
import { TextFile } from '../../shared/formats/text/text-file';
import { modelFromNumbers, type ReferenceModel } from '../../shared/reference-position/model';
import type { ReferenceSettings } from '../../shared/reference-position/schema';
import { readSsc } from '../../shared/reference-position/ssc';
import { readUnpacked } from '../unpack/unpack';

/** A file is taken from the project's folder, and may be packed. */
export async function loadReferenceModel(settings: ReferenceSettings, projectFolder: string): Promise<ReferenceModel> {
  const { station, position, from = '' } = settings;
  if (position) return modelFromNumbers(station, 'the numbers given', { ...settings, position });
  const path = resolve(projectFolder, from);
  return readSsc(new TextFile(path, await readUnpacked(path)), station);
}
