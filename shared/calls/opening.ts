import { z } from 'zod';
import { takes } from './call';

export const OPENING_CALLS = {
  'open.demo': takes({}).gives<void>(),
  'open.recent': takes({ id: z.string() }).gives<void>(),
};

/** Where the open stations came from. */
export interface Opened {
  readonly title: string;
  readonly isSimulated: boolean;
  /** Files that could not be read, each with its line and cause. */
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
  readonly recent: readonly { readonly id: string; readonly title: string }[];
}

/** What the native menu asks the page to do. */
export type MenuCommand = 'undo' | 'redo';
