// What the system says of a file, in a user's words.
import { InputError, messageOf } from '../shared/errors';

const OF_READING: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission to read it is denied',
  EISDIR: 'this is a folder, not a file',
};

const OF_WRITING: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'a file stands in the place of its folder',
  EEXIST: 'a file stands in the place of its folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk is full: the quota is used up',
  EFBIG: 'the disk is full, or takes no file so large',
};

export function codeOf(error: unknown): string {
  return String((error as NodeJS.ErrnoException | null)?.code ?? '');
}

export function unreadable(path: string, error: unknown): InputError {
  return error instanceof InputError
    ? error
    : new InputError(path, null, OF_READING[codeOf(error)] ?? messageOf(error));
}

export function writingCause(error: unknown): string {
  return OF_WRITING[codeOf(error)] ?? messageOf(error);
}

export function unwritable(path: string, error: unknown): InputError {
  return new InputError(path, null, `cannot be written: ${writingCause(error)}`);
}
