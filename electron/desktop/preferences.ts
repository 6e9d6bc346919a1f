import Store from 'electron-store';
import { z } from 'zod';
import { THEMES, type Theme } from '../../shared/commands';
import { messageOf } from '../../shared/errors';
import { type RecentStore, storedEntriesSchema } from '../service/recent';

const windowSchema = z
  .object({ width: z.int().min(400).max(20000), height: z.int().min(300).max(20000), isMaximised: z.boolean() })
  .catch({ width: 1360, height: 860, isMaximised: false });

const foldersSchema = z.array(z.string()).catch([]);
const themeSchema = z.enum(THEMES).catch('system');

export type WindowState = z.infer<typeof windowSchema>;

/** What the desktop program remembers. Whatever is damaged in the file falls back to its default. */
export class Preferences {
  private readonly store = new Store({
    name: 'preferences',
    clearInvalidConfig: true,
    defaults: { version: 1 } as Record<string, unknown>,
  });

  readonly recent: RecentStore = {
    load: () => storedEntriesSchema.parse(this.store.get('recent')),
    save: (entries) => this.remember('recent', entries),
  };

  get window(): WindowState {
    return windowSchema.parse(this.store.get('window'));
  }

  set window(state: WindowState) {
    this.remember('window', state);
  }

  get theme(): Theme {
    return themeSchema.parse(this.store.get('theme'));
  }

  set theme(theme: Theme) {
    this.remember('theme', theme);
  }

  /** The projects whose monitors were started here, and never stopped. */
  get monitored(): string[] {
    return foldersSchema.parse(this.store.get('monitored'));
  }

  setMonitored(folder: string, isMonitored: boolean): void {
    const others = this.monitored.filter((other) => other !== folder);
    this.remember('monitored', isMonitored ? [...others, folder] : others);
  }

  /** A full or read-only disk must not keep a file from opening or the window from closing. */
  private remember(key: string, value: unknown): void {
    try {
      this.store.set(key, value);
    } catch (error) {
      console.error(`posun: warning: preferences were not saved: ${messageOf(error)}`);
    }
  }
}
