import type { DialogKind, FileUse } from '../../shared/calls/opening';
import type { Theme } from '../../shared/commands';
import type { RecentStore } from './recent';

/** Native dialogs. One that is cancelled gives no path. */
export interface Dialogs {
  chooseToOpen(kind: DialogKind): Promise<string[]>;
  chooseFor(use: FileUse, kind: 'files' | 'folder'): Promise<string[]>;
  chooseNewProject(purpose: string, suggestedName: string): Promise<string | null>;
  /** Whether the settings may do these things, such as "start the program ./siren". */
  allow(powers: readonly string[]): Promise<boolean>;
}

/** What a way in can offer. A command offers nothing, and never changes a project. */
export interface Host {
  readonly isWindow?: boolean;
  /** The server's: where the projects lie that a browser names. */
  readonly projectsFolder?: string;
  // The rest are the desktop's.
  readonly dialogs?: Dialogs;
  readonly recent?: RecentStore;
  readonly appearance?: { theme: Theme };
}
