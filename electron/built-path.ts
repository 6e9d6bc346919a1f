import { join } from 'node:path';

/** The build puts every bundle, and the window's files, in one folder. */
export function builtPath(...parts: string[]): string {
  return join(__dirname, ...parts);
}
