import { z } from 'zod';
import dataCentres from '../../resources/data-centres.json';
import { quote } from '../errors';
import { type FolderSource, folderSourceSchema, HOLDINGS, type Source } from './source';

export const presetsSchema = z.record(
  z.string(),
  z.strictObject({ title: z.string().default(''), sources: z.array(folderSourceSchema).min(1) }),
);
export type Presets = z.output<typeof presetsSchema>;

export const BUILT_IN_PRESETS: Presets = presetsSchema.parse(dataCentres);

/** The folders that a source stands for, in the order in which they are tried. */
export function foldersOf({ preset, url, ...options }: Source, presets: Presets): FolderSource[] {
  if (url !== undefined) return [{ url, ...options }];
  const names = Object.keys(presets);
  const name = names.find((known) => known.toLowerCase() === preset?.toLowerCase());
  if (!name) throw new Error(`there is no preset ${quote(preset ?? '')}; there are ${names.join(', ')}`);
  return presets[name].sources
    .map((folder) => ({
      ...folder,
      ...options,
      holds: (folder.holds ?? HOLDINGS).filter((holding) => options.holds?.includes(holding) ?? true),
    }))
    .filter(({ holds }) => holds.length > 0);
}
