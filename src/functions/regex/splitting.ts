import type { SqlOptions } from '../../catalyst/options.ts';
import { asJavaString, withoutHalves } from '../../columnar/utf8.ts';
import { checkElementCount } from '../limits.ts';
import { charactersOf } from '../string/characters.ts';
import { allowedPattern } from './java-pattern.ts';

/** Gives at most `limit` parts if that is positive, and no empty first part from an empty match. */
export function splitByPattern(given: string, pattern: string, limit: number, options: SqlOptions): string[] {
  if (pattern === '' && given !== '') return splitIntoCharacters(given, limit);
  const text = asJavaString(given);
  const parts: string[] = [];
  let start = 0;
  for (const { 0: found, index } of allowedPattern(pattern, options).findAll(text)) {
    if (parts.length === limit - 1) break;
    if (index === 0 && found === '') continue;
    parts.push(text.slice(start, index));
    checkElementCount(parts.length + 1);
    start = index + found.length;
  }
  return [...parts, text.slice(start)].map(withoutHalves);
}

function splitIntoCharacters(text: string, limit: number): string[] {
  checkElementCount(text.length);
  const characters = charactersOf(text);
  if (limit <= 0 || limit >= characters.length) return characters;
  return [...characters.slice(0, limit - 1), characters.slice(limit - 1).join('')];
}
