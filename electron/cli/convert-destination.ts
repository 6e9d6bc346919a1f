import { existsSync, mkdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Command } from 'commander';
import { joinedLines, type StationFile, WRITTEN_FORMATS } from '../../shared/formats/write/conversion';
import { unwritable } from '../file-faults';
import { statsOf, writeWhole } from '../output-file';
import { checkOutput } from './read-inputs';
import { print } from './terminal';

/** Where `posun convert` writes: standard output, one file, or a folder with a file a station. */
export class Destination {
  readonly isFolder: boolean = false;

  /** Refuses what it can before the work. `others` are the files that are read besides the inputs. */
  constructor(
    private readonly command: Command,
    private readonly output: string | undefined,
    format: string,
    private readonly inputs: readonly string[],
    private readonly others: readonly (string | undefined)[],
  ) {
    if (output === undefined) return;
    const extension =
      /[\\/]$/.test(output) || statsOf(output)?.isDirectory() ? '' : extname(output).slice(1).toLowerCase();
    if (extension !== format && WRITTEN_FORMATS.some((name) => name === extension)) {
      command.error(`error: ${output} is no name for ${format}; give --to ${extension}, or end a folder's name with /`);
    }
    if (output === '' || extension === format) checkOutput(command, output, inputs, others);
    else this.isFolder = true;
  }

  /** Writes nothing if any of the files would take the place of an input. */
  async write(files: readonly StationFile[]): Promise<void> {
    const { output } = this;
    if (output === undefined) return print(joinedLines(files));
    if (!this.isFolder) return writeWhole(output, joinedLines(files));
    try {
      mkdirSync(output, { recursive: true });
    } catch (error) {
      throw unwritable(output, error);
    }
    const paths = files.map(({ name }) => join(output, name));
    for (const path of paths) if (existsSync(path)) checkOutput(this.command, path, this.inputs, this.others);
    for (const [rank, { lines }] of files.entries()) writeWhole(paths[rank], lines);
  }
}
