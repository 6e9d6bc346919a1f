// A network as the files of one format.
import type { Series } from '../../series/series';
import { someOf } from '../../wording';
import type { Frame } from '../write-csv';
import { csvWriter } from './csv';
import { momWriter } from './mom';
import { fileNameOf, wordsOf } from './names';
import { neuWriter } from './neu';
import type { Offset } from './offsets';
import { posWriter } from './pos';
import { tenv3Writer } from './tenv3';
import type { Writer, WrittenFile } from './writer';

export const WRITTEN_FORMATS = ['csv', 'tenv3', 'pos', 'neu', 'mom'] as const;
export type WrittenFormat = (typeof WRITTEN_FORMATS)[number];

/** Who uses a format is another name for it. */
export const FORMAT_ALIASES: Readonly<Record<string, WrittenFormat>> = {
  ngl: 'tenv3',
  pbo: 'pos',
  'pbo-pos': 'pos',
  cats: 'neu',
  hector: 'mom',
};

export interface StationFile extends WrittenFile {
  readonly station: string;
  /** Its usual name, with no folder. */
  readonly name: string;
}

/** `frame` is that of the CSV. */
export function writerOf(format: WrittenFormat, frame: Frame = 'local'): Writer {
  return { csv: csvWriter(frame), tenv3: tenv3Writer, pos: posWriter, neu: neuWriter, mom: momWriter }[format];
}

/** For series in which the writer finds no obstacle. A warning that holds for several stations is given once. */
export function filesOf(
  network: readonly Series[],
  writer: Writer,
  offsetsIn: (series: Series) => readonly Offset[],
  createdMs: number,
): { files: StationFile[]; warnings: string[] } {
  const words = wordsOf(network.map(({ station }) => station));
  const doubts = new Map<string, string[]>();
  const files = network.flatMap((series, rank) => {
    const { station } = series;
    const warn = (doubt: string): void => void doubts.set(doubt, [...(doubts.get(doubt) ?? []), station]);
    const written = writer.write({ series, word: words[rank], offsets: offsetsIn(series), createdMs, warn });
    return written.map((file) => ({ ...file, station, name: fileNameOf(words[rank], file.ending) }));
  });
  return { files, warnings: [...doubts].map(([doubt, stations]) => `${someOf(stations)}: ${doubt}`) };
}

/** The rows of all the files under the header of the first. */
export function* joinedLines(files: readonly WrittenFile[]): Generator<string> {
  for (const [rank, { lines }] of files.entries()) {
    let isSkipped = rank > 0;
    for (const line of lines) {
      if (!isSkipped) yield line;
      isSkipped = false;
    }
  }
}
