import { readdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { didYouMean } from '../../catalyst/suggest.ts';

/** "permission denied", from "EACCES: permission denied, open '…'". */
export function systemReason(error: Error): string {
  return /^E[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
}

export async function siblingSuggestion(path: string): Promise<string> {
  return didYouMean(basename(path), await readdir(dirname(path)).catch(() => []));
}
