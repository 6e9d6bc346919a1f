import type { Handlers } from '../../../shared/calls/call';
import type { PREVIEW_CALLS } from '../../../shared/calls/preview';
import { InputError } from '../../../shared/errors';
import { FORMAT_CHOICES } from '../../../shared/formats/registry';
import { COLUMN_NAMES } from '../../../shared/formats/table/columns';
import { Jobs } from '../jobs';
import { splitSources } from '../load';
import type { Source } from '../sources';
import { Batch } from './batch';

/** What the preview asks of `Opening`. */
interface Opener {
  readonly lastFiles: readonly Source[];
  open(sources: readonly Source[]): Promise<void>;
  addFiles(sources: readonly Source[]): Promise<void>;
}

/** The list is answered after about this long, with what has been read by then. */
const LISTING_MS = 400;

/** Holds the files of the import preview until they are opened. */
export class Previews {
  readonly handlers: Handlers<typeof PREVIEW_CALLS>;
  /** Its own workers, so that a correction never waits behind a network's detection. */
  private readonly jobs = new Jobs(() => {});
  private batch = new Batch([]);
  private taken = 0;

  constructor(opening: Opener) {
    const { jobs } = this;
    const settled = (batch: number): Promise<Source[]> =>
      jobs.during('settle', '', (job) => this.batchNumbered(batch).settled(job));
    this.handlers = {
      'preview.takeLast': () => this.take(opening.lastFiles),
      'preview.start': () => {
        const { names, problems } = this.batch;
        return { batch: this.taken, names, problems, formats: FORMAT_CHOICES, columnNames: COLUMN_NAMES };
      },
      'preview.list': async ({ batch }) => {
        const files = this.batchNumbered(batch);
        await jobs.during('list', '', (job) => files.survey(job, Date.now() + LISTING_MS));
        return files.list();
      },
      'preview.file': ({ batch, file, station }) =>
        jobs.during('file', '', (job) => this.batchNumbered(batch).preview(job, file, station)),
      'preview.correct': ({ batch, file, read, withAlike }) => this.batchNumbered(batch).correct(file, read, withAlike),
      'preview.settle': async ({ batch }) => void (await settled(batch)),
      'preview.import': async ({ batch, use }) => opening[use](await settled(batch)),
      'preview.end': ({ batch }) => {
        if (batch === this.taken) this.take([]);
      },
    };
  }

  take(sources: readonly Source[]): void {
    const { folder, files } = splitSources(sources);
    if (folder !== null) throw new InputError(folder, null, 'this is a project, which needs no preview; open it');
    this.jobs.cancelAll();
    this.batch = new Batch(files);
    this.taken++;
  }

  close(): Promise<void> {
    return this.jobs.close();
  }

  private batchNumbered(batch: number): Batch {
    if (batch !== this.taken) throw new Error('other files have been chosen since; close this preview');
    return this.batch;
  }
}
