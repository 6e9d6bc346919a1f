import type { Entry } from './entries';

/** Where entries outlive the program. A call returns once the change is safe, and throws if it is not. */
export interface EntryStore {
  load(): readonly Entry[];
  put(entry: Entry): void;
  remove(id: string): void;
}

export interface NotebookState {
  readonly entries: readonly Entry[];
  /** What would be undone or redone, such as "the review at P157"; null when there is nothing. */
  readonly undo: string | null;
  readonly redo: string | null;
}

interface Change {
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
}

/** Reviews, edits and models, each change of which can be undone. */
export class Notebook {
  private entries = new Map<string, Entry>();
  private done: Change[] = [];
  private undone: Change[] = [];

  constructor(private store?: EntryStore) {
    this.reload();
  }

  get state(): NotebookState {
    return { entries: [...this.entries.values()], undo: nameOf(this.done.at(-1)), redo: nameOf(this.undone.at(-1)) };
  }

  /** Takes in what another program has stored. An entry that it has changed loses its history, lest Undo erase that. */
  reload(): void {
    if (!this.store) return;
    const stored = new Map(this.store.load().map((entry) => [entry.id, entry]));
    const isUntouched = ({ before, after }: Change): boolean => {
      const { id } = (after ?? before) as Entry;
      return JSON.stringify(stored.get(id)) === JSON.stringify(this.entries.get(id));
    };
    this.done = this.done.filter(isUntouched);
    this.undone = this.undone.filter(isUntouched);
    this.entries = stored;
  }

  /** From now on changes go to this store, which must already hold the entries, or to none. */
  keepIn(store: EntryStore | undefined): void {
    this.store = store;
  }

  put(entry: Entry): void {
    this.make({ before: this.entries.get(entry.id), after: entry });
  }

  remove(id: string): void {
    if (this.entries.has(id)) this.make({ before: this.entries.get(id), after: undefined });
  }

  undo(): void {
    this.reload();
    const change = this.done.at(-1);
    if (!change) return;
    this.apply({ before: change.after, after: change.before });
    this.undone.push(...this.done.splice(-1));
  }

  redo(): void {
    this.reload();
    const change = this.undone.at(-1);
    if (!change) return;
    this.apply(change);
    this.done.push(...this.undone.splice(-1));
  }

  private make(change: Change): void {
    this.apply(change);
    this.done.push(change);
    this.undone = [];
  }

  /** The store comes first: what it refuses must not seem to have been done. */
  private apply({ before, after }: Change): void {
    if (after) {
      this.store?.put(after);
      this.entries.set(after.id, after);
    } else if (before) {
      this.store?.remove(before.id);
      this.entries.delete(before.id);
    }
  }
}

function nameOf(change: Change | undefined): string | null {
  const entry = change?.after ?? change?.before;
  if (!entry) return null;
  if (entry.type === 'model') return `the change to the model ${entry.name}`;
  return `the ${{ review: 'review', step: 'step', exclusion: 'range left out' }[entry.type]} at ${entry.station}`;
}
