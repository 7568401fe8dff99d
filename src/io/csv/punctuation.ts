// The characters that shape a CSV file, as the options give them.
import { ScheeliteError } from '../../catalyst/errors.ts';
import type { ReadOptions } from '../file-options.ts';
import type { Punctuation } from './records.ts';

/** In the order of preference where they fit equally well: a comma is the likeliest to be part of the data. */
export const DELIMITERS: readonly string[] = ['\t', ';', '|', ','];

function checkedCharacter(option: string, character: string, taken = ''): string {
  if (/^[^\r\n\x7f-\uffff]$/.test(character) && character !== taken) return character;
  throw new ScheeliteError(
    'INVALID_ARGUMENT',
    `The ${option} is one ASCII character${taken && ` other than ${taken}`}, not '${character}'.`,
  );
}

export const checkedDelimiter = (delimiter: string, quote = '"'): string =>
  checkedCharacter('delimiter', delimiter === '\\t' || delimiter === 'tab' ? '\t' : delimiter, quote);

/** What the options leave open, the likeliest first. */
export function possiblePunctuations(options: ReadOptions): Punctuation[] {
  const { delimiter, quote: given = '"' } = options;
  const quote = given === 'none' || given === '' ? '' : checkedCharacter('quote', given);
  const delimiters = delimiter === undefined ? DELIMITERS : [checkedDelimiter(delimiter, quote)];
  const escapes = options.escape === undefined ? [quote || '"', '\\'] : [checkedCharacter('escape', options.escape)];
  return escapes.flatMap((character) => delimiters.map((delimiter) => ({ delimiter, quote, escape: character })));
}
