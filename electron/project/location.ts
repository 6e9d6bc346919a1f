import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

export const DATABASE_FILE = 'posun.db';
/** Written by people. It too marks a folder as a project. */
export const SETTINGS_FILE = 'posun.yaml';
const PROJECT_FILES = [DATABASE_FILE, SETTINGS_FILE];

export function isProjectFile(path: string): boolean {
  return PROJECT_FILES.includes(basename(path));
}

export function isProjectFolder(path: string): boolean {
  return PROJECT_FILES.some((file) => existsSync(join(path, file)));
}

/** The project that a path means, be it the folder or one of its two files. Null for any other path. */
export function projectFolderOf(path: string): string | null {
  if (isProjectFolder(path)) return path;
  return isProjectFile(path) && existsSync(path) ? dirname(path) : null;
}

export function projectNameOf(folder: string): string {
  return basename(resolve(folder));
}

/** The names of the projects directly under a folder. */
export function projectsUnder(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => isProjectFolder(join(folder, name)))
    .sort();
}
