import { readdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { didYouMean } from '../../catalyst/suggest.ts';
import { unreadable } from '../input-file.ts';

export const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && 'syscall' in error;

/** "permission denied", without the code, the call and the path that Node.js adds. */
export function systemReason({ code, errno, message }: NodeJS.ErrnoException): string {
  return code === 'EISDIR' ? 'it is a folder' : ((errno ? getSystemErrorMap().get(errno)?.[1] : undefined) ?? message);
}

export const failureToRead = (name: string, error: Error): ScheeliteError =>
  error instanceof ScheeliteError ? error : unreadable({ name }, systemReason(error), error);

export async function pathNotFound(path: string): Promise<ScheeliteError> {
  const [name, siblings] = [basename(path), await readdir(dirname(path)).catch((): string[] => [])];
  const withExtension = siblings.find((sibling) => sibling.startsWith(`${name}.`));
  const advice = /^\w+:\/\//.test(path)
    ? ' A path is on this machine: download the file first.'
    : didYouMean(withExtension ?? name, siblings);
  return new ScheeliteError('PATH_NOT_FOUND', `There is no file or folder ${path}.${advice}`);
}
