// What it takes to be let in at a source.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { FolderSource } from '../../shared/download/source';
import type { Address } from '../../shared/download/template';
import { codeOf } from '../file-faults';
import { SourceFault } from './fault';
import { netrcLogin } from './netrc';

export interface Access {
  readonly address: Address;
  readonly source: FolderSource;
  readonly projectFolder: string;
}

export interface Login {
  readonly user?: string;
  readonly password?: string;
}

export function loginOf({ address, source }: Access): Login {
  const user = source.user ?? address.user;
  const saved = netrcLogin(address.host, user);
  return { user: user ?? saved?.user, password: source.passwordEnv ? secretIn(source.passwordEnv) : saved?.password };
}

export function secretIn(variable: string): string {
  // A value read from a file often keeps its line end.
  const secret = process.env[variable]?.replace(/[\r\n]+$/, '');
  if (!secret) throw new SourceFault('barred', `the environment variable ${variable} is not set`);
  if (/[\r\n]/.test(secret)) throw new SourceFault('barred', `the environment variable ${variable} has several lines`);
  return secret;
}

export function loginRefused({ user, password }: Login): SourceFault {
  const advice =
    password === undefined
      ? 'put a password into ~/.netrc, or name its variable in passwordEnv'
      : 'check the user name and the password';
  return new SourceFault('barred', `the login${user ? ` of ${user}` : ''} was refused; ${advice}`);
}

/** A path of the settings: from the project's folder, or from the home folder after `~`. */
export function localPath(projectFolder: string, path: string): string {
  return /^~[\\/]/.test(path) ? join(homedir(), path.slice(2)) : resolve(projectFolder, path);
}

export function fileIn({ source, projectFolder }: Access, option: 'caFile' | 'keyFile'): Buffer | undefined {
  const path = source[option] && localPath(projectFolder, source[option]);
  try {
    return path ? readFileSync(path) : undefined;
  } catch (error) {
    throw new SourceFault(
      'barred',
      `${option} ${path} ${codeOf(error) === 'ENOENT' ? 'does not exist' : 'cannot be read'}`,
    );
  }
}
