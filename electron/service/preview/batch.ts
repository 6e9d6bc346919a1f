import { availableParallelism } from 'node:os';
import type { FilePreview, ListedFile } from '../../../shared/calls/preview';
import type { ReadOptions } from '../../../shared/formats/format';
import type { Job } from '../pool';
import { listFiles, type Source } from '../sources';
import type { Look, PreviewRequest } from './preview-file';

const NO_OPTIONS: ReadOptions = {};
const PLAIN_TABLE =
  'A plain table takes each column as it stands, all lengths in one unit, and no station, frame or offset from a header';

interface Entry {
  readonly source: Source;
  /** Known once the file has been read as it came. */
  group?: Group;
  /** Its format as it came, if that could be read. */
  format?: string;
  correction?: ReadOptions;
  last?: Pick<FilePreview, 'kind' | 'text' | 'read' | 'warnings'> & { readonly asked: ReadOptions };
}

/** Files that are laid out alike. One that is read later still gets the group's correction. */
interface Group {
  readonly rank: number;
  correction?: ReadOptions;
}

/** The files of one preview, with their corrections and what has been found of each. */
export class Batch {
  readonly problems: readonly string[];
  private readonly entries: readonly Entry[];
  private readonly groups = new Map<string, Group>();

  constructor(sources: readonly Source[]) {
    const { files, problems, warnings } = listFiles(sources);
    this.entries = files.map((source) => ({ source }));
    this.problems = [...problems, ...warnings];
  }

  /** Without the folders that all share. */
  get names(): string[] {
    const paths = this.entries.map(({ source }) => source.name.split(/[/\\]/));
    let shared = 0;
    const isShared = (parts: string[]): boolean => shared < parts.length - 1 && parts[shared] === paths[0][shared];
    while (paths.length > 0 && paths.every(isShared)) shared++;
    return paths.map((parts) => parts.slice(shared).join('/'));
  }

  list(): ListedFile[] {
    return this.entries.map((entry) => ({
      summary: entry.last && isCurrent(entry) ? { kind: entry.last.kind, text: entry.last.text } : null,
      group: entry.group?.rank ?? null,
      isCorrected: correctionOf(entry) !== undefined,
      warnings: entry.last?.warnings.length ?? 0,
    }));
  }

  correct(file: number, read: ReadOptions, withAlike: boolean): void {
    const entry = this.entryAt(file);
    const { group } = entry;
    if (!group) throw new Error('that file has not been read yet');
    entry.correction = read;
    if (!withAlike) return;
    group.correction = read;
    for (const other of this.entries) if (other.group === group) other.correction = undefined;
  }

  async preview(job: Job, file: number, station?: string): Promise<FilePreview> {
    const entry = this.entryAt(file);
    const first = await this.look(job, entry, { station });
    // The first look may have put it in a group that has a correction.
    const { preview } = isCurrent(entry) ? first : await this.look(job, entry, { station });
    if (!entry.format || preview.read.format !== 'table') return preview;
    return { ...preview, warnings: [`this is no longer read as ${entry.format}. ${PLAIN_TABLE}`, ...preview.warnings] };
  }

  /** Reads the files that are `isWanted` and have no present summary, until a moment on the computer's clock. */
  async survey(job: Job, untilMs: number, isWanted = (_: Entry): boolean => true): Promise<void> {
    const waiting = this.entries.values();
    const work = async (): Promise<void> => {
      for (const entry of waiting) {
        while (!isCurrent(entry) && isWanted(entry)) await this.look(job, entry, null);
        if (Date.now() > untilMs) return;
      }
    };
    // One worker is left for the file on show.
    await Promise.all(Array.from({ length: Math.max(availableParallelism() - 1, 1) }, work));
  }

  /** The files, each with the options that it is to be opened by. */
  async settled(job: Job): Promise<Source[]> {
    const mayInherit = [...this.groups.values()].some(({ correction }) => correction);
    await this.survey(job, Infinity, (entry) => (entry.group ? correctionOf(entry) !== undefined : mayInherit));
    return this.entries.map((entry) => ({
      ...entry.source,
      read: entry.last && isCurrent(entry) ? entry.last.read : optionsOf(entry),
    }));
  }

  private async look(job: Job, entry: Entry, detail: PreviewRequest['detail']): Promise<Look> {
    const asked = optionsOf(entry);
    const isCorrected = correctionOf(entry) !== undefined;
    const look = await job.run('preview', { source: entry.source, read: asked, isCorrected, detail });
    const { kind, text, read, warnings } = look.preview;
    if (asked === optionsOf(entry)) entry.last = { kind, text, read, warnings, asked };
    entry.group ??= this.groups.get(look.likeness) ?? { rank: this.groups.size };
    if (!isCorrected) {
      this.groups.set(look.likeness, entry.group);
      if (kind === 'series' && !read.columns) entry.format = text;
    }
    return look;
  }

  private entryAt(file: number): Entry {
    if (file >= this.entries.length) throw new Error('there is no such file in the preview');
    return this.entries[file];
  }
}

function correctionOf({ correction, group }: Entry): ReadOptions | undefined {
  return correction ?? group?.correction;
}

function optionsOf(entry: Entry): ReadOptions {
  return correctionOf(entry) ?? entry.source.read ?? NO_OPTIONS;
}

function isCurrent(entry: Entry): boolean {
  return entry.last?.asked === optionsOf(entry);
}
