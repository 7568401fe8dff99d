// What to do about a syntax error, judged by the tokens around it. Most are habits from other dialects or from JavaScript.
import { closestNames } from '../suggest.ts';
import type { Token } from './token.ts';

/** Gives the token this far from the one that was not expected, if the text has one there. */
export type Neighbours = (offset: number) => Token | undefined;

const KEYWORDS = 'SELECT DISTINCT FROM WHERE GROUP HAVING ORDER LIMIT OFFSET UNION BETWEEN LIKE WHEN THEN ELSE DESC';
const COMMENTS = 'A comment starts with -- or stands between /* and */.';
const QUOTES = "Write strings in straight quotes: 'like this'.";
const PARAMETERS = 'A parameter is written :name, and a name with such a character goes in backticks.';
const LITERALS = "Build a struct with named_struct('a', 1), and a map with map('a', 1).";

const CHARACTERS: readonly (readonly [characters: string, advice: string])[] = [
  ['‘’“”', QUOTES],
  ['#', COMMENTS],
  ['$@', PARAMETERS],
  ['{}', LITERALS],
];

/** Matched against the keys of the tokens, with @ before the unexpected one and the kind for a token that has no key. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/& @ &/, 'Write AND, not &&.'],
  [/(==|!=) @ =/, 'Compare with = and <>.'],
  [/@ =>|= @ </, 'The comparisons are written >= and <=.'],
  [/\* \* @/, 'For a power, write power(x, y).'],
  [/\/ @ \//, COMMENTS],
  [/-> @ >/, "To read JSON text, write get_json_object(text, '$.name')."],
  [/(ARRAY \[ .*@)|(@ \[)/, 'An array is written array(1, 2), and a name with spaces goes in backticks.'],
  [/\[ \S+ @ :/, 'For a part of an array, write slice(array, start, length).'],
  [/@ : [^)]/, "To read JSON text, write get_json_object(text, '$.name'). A cast is written value::type."],
  [/TOP @ (number|\()|FETCH (@ )?(FIRST|NEXT)/, 'To take the first rows, end the query with LIMIT 10.'],
  [/LIMIT number @ ,/, 'To skip rows, write LIMIT 10 OFFSET 20.'],
  [/; @/, 'Run one query at a time.'],
  [/(FROM|TABLE) @ string/, 'FROM takes a name, not a path: open the file as a table first.'],
  [/AS @ string/, 'Quotes make a string. A name with spaces goes in backticks: `like this`.'],
  [/ IN @/, 'The values go in parentheses: IN (1, 2).'],
  [/IS (NOT )?@/, 'Compare other values with = or <>.'],
  [/@ NOT NULL/, 'Write IS NOT NULL.'],
  [/, @ FROM/, 'Remove the comma before FROM.'],
  [/SELECT @ FROM/, 'List the columns, or write * for all of them.'],
  [/CAST \( .*@ ,/, 'A cast is written CAST(value AS type).'],
  [/DOUBLE @ PRECISION/, 'The type is called DOUBLE.'],
  [/INTERVAL @ number/, 'An interval needs a unit, as in INTERVAL 1 DAY.'],
  [/INTERVAL \S+ @ (YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND)/, 'For an amount from a column, write n * INTERVAL 1 DAY.'],
  [/AT (@ )?TIME (@ )?ZONE/, 'To change zones, use from_utc_timestamp or convert_timezone.'],
  [/\. \S+ @ \(/, 'A function is called as length(name), not as name.length().'],
  [/ FROM (WHERE|GROUP|ORDER|LIMIT) .*@/, 'FROM needs the name of a table.'],
];

export function adviceOnCharacter(character: string): string | undefined {
  return CHARACTERS.find(([characters]) => characters.includes(character))?.[1];
}

export function adviceOnTokens(at: Neighbours): string | undefined {
  const shapes = (...offsets: number[]): string[] =>
    offsets.flatMap((offset) => at(offset) ?? []).map(({ key, kind }) => key || kind);
  const around = ['', ...shapes(-3, -2, -1), '@', ...shapes(0, 1, 2)].join(' ');
  return HABITS.find(([habit]) => habit.test(around))?.[1] ?? misspeltKeyword(at);
}

/** A misspelt keyword often passes for an alias, so that the error shows one token later. */
function misspeltKeyword(at: Neighbours): string | undefined {
  const keywords = KEYWORDS.split(' ');
  for (const token of [at(0), at(-1)]) {
    if (token?.kind !== 'word' || token.key.length < 4 || keywords.includes(token.key)) continue;
    const [keyword] = closestNames(token.key, keywords, 1);
    if (keyword) return `Did you mean ${keyword} for ${token.value}?`;
  }
  return undefined;
}

/** For text that is left over when the grammar has read all it can. */
export function adviceOnLeftover(at: Neighbours): string | undefined {
  const { key, kind } = at(0) as Token;
  if (key === ')') return 'No ( is open here.';
  if (key === ',') return 'Join conditions with AND or OR. Only lists take commas.';
  if (/^(FROM|WHERE|GROUP|HAVING|ORDER|LIMIT|OFFSET)$/.test(key))
    return 'Each clause comes once, in the order SELECT, FROM, WHERE, GROUP BY, HAVING, ORDER BY, LIMIT, OFFSET.';
  return kind === 'symbol' ? undefined : 'Is a comma or an operator missing before it?';
}
