import { ScheeliteError } from '../../catalyst/errors.ts';
import type { ReadOptions } from '../file-options.ts';

const TEXTS = [
  'encoding',
  'dateFormat',
  'timestampFormat',
  'delimiter',
  'quote',
  'escape',
  'comment',
  'nullValue',
] as const;
const LEAST_COUNTS = [
  ['headerRows', 1],
  ['skipFooter', 0],
] as const;

export function checkTextOptions(options: ReadOptions): void {
  for (const name of TEXTS) {
    if (options[name] !== undefined && typeof options[name] !== 'string')
      throw new ScheeliteError('INVALID_ARGUMENT', `${name} is a string, not ${options[name]}.`);
  }
  if (typeof (options.padRows ?? true) !== 'boolean')
    throw new ScheeliteError('INVALID_ARGUMENT', 'padRows is true or false.');
  for (const [name, least] of LEAST_COUNTS) {
    const count = options[name] ?? least;
    if (!Number.isInteger(count) || count < least)
      throw new ScheeliteError('INVALID_ARGUMENT', `${name} is a number of rows, at least ${least}, not ${count}.`);
  }
}
