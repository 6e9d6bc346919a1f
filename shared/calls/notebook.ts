import { z } from 'zod';
import { entrySchema } from '../notebook/entries';
import { takes } from './call';

/** Each answers once the change is stored, and the new notebook comes with the next workspace. */
export const NOTEBOOK_CALLS = {
  /** Adds an entry, or replaces the one with its id. */
  'notebook.put': takes({ entry: entrySchema }).gives<void>(),
  'notebook.remove': takes({ id: z.string() }).gives<void>(),
  'notebook.undo': takes({}).gives<void>(),
  'notebook.redo': takes({}).gives<void>(),
};
