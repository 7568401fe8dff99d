// The characters that shape a CSV file, as the options give them.

import { ScheeliteError } from '../../catalyst/errors.ts';
import { HASH } from '../../text/characters.ts';
import type { Punctuation, Records } from '../../text/csv/records.ts';
import { optionHint, type ReadOptions } from '../file-options.ts';

/** In the order of preference where they fit equally well: a comma is the likeliest to be part of the data. */
export const DELIMITERS: readonly string[] = ['\x01', '\x1f', '\t', ';', '|', ','];
/** What is hard to type in a shell. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:\\t|tab)$/, '\t'],
  [/^space$/, ' '],
  [/^(?:\\(?:x01|u0001|0?0?1)|\^A)$/, '\x01'],
  [/^\\(?:x1f|u001f|037)$/i, '\x1f'],
];
/** R's `write.table` sets quoted cells apart by spaces, which no other delimiter could read. */
const QUOTED_AND_SPACED = /^"[^"\r\n]*"(?: "|\r?\n"[^"\r\n]*" [^\s,;|])/;

function checkedCharacter(option: string, character: string, taken = ''): string {
  if (/^[^\r\n\x7f-\uffff]$/.test(character) && character !== taken) return character;
  throw new ScheeliteError(
    'INVALID_ARGUMENT',
    `The ${option} is one ASCII character${taken && ` other than ${taken}`}, not '${character}'.`,
  );
}

export const checkedDelimiter = (delimiter: string, quote = '"'): string =>
  checkedCharacter('delimiter', SPELLINGS.find(([form]) => form.test(delimiter))?.[1] ?? delimiter, quote);

/** What the options leave open, the likeliest first. */
export function possiblePunctuations(options: ReadOptions, start: string): Punctuation[] {
  const { delimiter, quote: given = '"' } = options;
  const quote = given === 'none' || given === '' ? '' : checkedCharacter('quote', given);
  const comment = options.comment && options.comment !== 'none' ? checkedCharacter('comment', options.comment) : '';
  const usual = DELIMITERS.filter((each) => /[\t -~]/.test(each) || start.includes(each));
  const likely = QUOTED_AND_SPACED.test(start) ? [' ', ...usual] : usual;
  const delimiters = delimiter === undefined ? likely : [checkedDelimiter(delimiter, quote)];
  const escapes = options.escape === undefined ? [quote || '"', '\\'] : [checkedCharacter('escape', options.escape)];
  return escapes.flatMap((character) =>
    delimiters.map((delimiter) => ({ delimiter, quote, escape: character, comment })),
  );
}

/** What is wrong with the record after these. */
export function problemOf({ problem, bytes, used }: Records): string {
  const reason =
    problem === 'open quote'
      ? `a quote in the row that starts here is never closed. Is the file cut short? If quotes are plain text, use ${optionHint('quote', 'none')}.`
      : `text follows a closing quote. If a backslash comes before quotes inside quotes, use ${optionHint('escape', '\\')}. If quotes are plain text, use --quote none.`;
  return bytes[used] === HASH ? `${reason} If it is a comment, use ${optionHint('comment', '#')}.` : reason;
}
