import { z } from 'zod';
import { type CommandName, THEMES, type Theme } from '../commands';
import { MAX_FILE_BYTES } from '../formats/limits';
import { takes } from './call';

/** One folder's name on any system, and so never a path. */
export const projectNameSchema = z
  .string()
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._-]{0,79}(?<![ .])$/u,
    'Use up to 80 letters, digits, spaces, dots, - and _, with a letter or digit first and no dot last.',
  )
  .refine((name) => !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name), 'Windows keeps this name for a device.');

/** Files take the place of what is open, join the open project, give history, are subtracted, or are looked at first. */
export const FILE_USES = ['open', 'addFiles', 'history', 'subtract', 'preview'] as const;
export type FileUse = (typeof FILE_USES)[number];

/** Where a browser posts them. */
export const FILE_ROUTES: Record<FileUse, string> = {
  open: '/files',
  addFiles: '/project/files',
  history: '/history/files',
  subtract: '/subtracted/files',
  preview: '/preview/files',
};

export const MOST_SENT_BYTES = MAX_FILE_BYTES;
export const TOO_LARGE_TO_SEND = `a browser can send ${MOST_SENT_BYTES / 1e6} MB at a time; name larger sets on the command line`;

const DIALOG_KINDS = ['files', 'folder', 'project'] as const;
export type DialogKind = (typeof DIALOG_KINDS)[number];

/** The desktop asks for paths in native dialogs. A browser names projects under the server's working folder. */
export const OPENING_CALLS = {
  'open.demo': takes({}).gives<void>(),
  'open.recent': takes({ id: z.string() }).gives<void>(),
  'open.byDialog': takes({ kind: z.enum(DIALOG_KINDS) }).gives<void>(),
  'project.list': takes({}).gives<ProjectList>(),
  'project.open': takes({ name: projectNameSchema }).gives<void>(),
  /** With no name, by a dialog. */
  'project.saveAs': takes({ name: projectNameSchema.optional() }).gives<void>(),
  /**
   * Makes a project with no series, to be set up for monitoring, and opens it: the workspace then has a `projectFolder`
   * and no stations. Its place is chosen as for `project.saveAs`: by name in a browser, and with no name by a dialog.
   */
  'project.createEmpty': takes({ name: projectNameSchema.optional() }).gives<void>(),
  'project.addByDialog': takes({}).gives<void>(),
  /** On the desktop. Whether any was chosen. */
  'files.byDialog': takes({ use: z.enum(FILE_USES), kind: z.enum(['files', 'folder']) }).gives<boolean>(),
  'theme.set': takes({ theme: z.enum(THEMES) }).gives<void>(),
};

export interface ProjectList {
  readonly folder: string;
  readonly names: readonly string[];
}

/** Where the open stations came from, and what the program remembers. */
export interface Opened {
  readonly title: string;
  readonly isSimulated: boolean;
  /** Where each change is saved as it is made. Null for files that were opened without a project. */
  readonly projectFolder: string | null;
  /** Files that could not be read, each with its line and cause. */
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
  /** How many files were last asked for, and how many of those could not be read. */
  readonly lastFiles: number;
  readonly unread: number;
  readonly recent: readonly { readonly id: string; readonly title: string }[];
  /** Null in a browser, which keeps its own. */
  readonly theme: Theme | null;
}

/** What the native menu asks the page to do. */
export type MenuCommand = CommandName | { readonly recentId: string };
