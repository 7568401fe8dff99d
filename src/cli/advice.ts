// The library's messages speak to programs. These add the cure in the command's terms.
import { locate, ScheeliteError, type Span } from '../catalyst/errors.ts';
import { quoted, suggestion } from '../catalyst/suggest.ts';
import { flagNameOf, formatOfName } from '../io/file-options.ts';
import { SESSION_FLAGS } from './flags.ts';
import { sqlName } from './schemas.ts';

const OTHER_STATEMENTS: readonly (readonly [RegExp, string])[] = [
  [/^explain\b/i, 'For the plan, use --explain, or .explain at the prompt.'],
  [/^(show|desc|describe)\s+functions?\b/i, 'Use scheelite function, or .function at the prompt.'],
  [/^(show|desc|describe)\b/i, 'For tables and columns, use scheelite schema FILE, or .schema at the prompt.'],
  [/^set\b/i, 'For a setting, use --conf KEY=VALUE.'],
  [/^(copy|update|delete)\b/i, 'To keep the result of a query, use -o FILE.'],
];

export function reworded(error: ScheeliteError, reason: string): ScheeliteError {
  return locate(new ScheeliteError(error.condition, reason), error);
}

/** The word after the FROM that the span lies in, without quotes or Spark's `parquet.` before a path. */
function tableWordAt({ text, start }: Span): string | undefined {
  const word = [...text.matchAll(/(?<=\bfrom\s+)(?:`[^`]*`|'[^']*'|"[^"]*"|[^\s,;()])+/gi)].find(
    ({ 0: written, index }) => index <= start && start < index + written.length,
  );
  return word?.[0].replace(/^\w+\.(?=`)|['"`]/g, '');
}

function tableAdvice(word: string, tables: readonly string[]): string {
  const table = tables.find((name) => name.toLowerCase() === word.toLowerCase());
  if (table !== undefined) return ` Write this table's name as ${sqlName(table)}.`;
  if (formatOfName(word) || word.includes('/'))
    return ` A query names a table, and its file follows the query: scheelite "SELECT * FROM t" t='${word}'`;
  return word === 'stdin' ? ' To read standard input, add - after the query.' : '';
}

/** For an error in a query that is about to run over these tables. */
export function withQueryAdvice(error: unknown, tables: readonly string[]): unknown {
  if (!(error instanceof ScheeliteError && error.span)) return error;
  const { condition, reason, span } = error;
  const word = tableWordAt(span);
  const advice = word === undefined ? '' : tableAdvice(word, tables);
  if (condition === 'TABLE_OR_VIEW_NOT_FOUND' && word !== undefined) {
    const naming = `${suggestion(word, tables, 'tables')} To add a file or a folder as this table: ${word}=FILE`;
    return reworded(error, `There is no table ${quoted(word)}.${advice || naming}`);
  }
  const isFirstWord = span.text.slice(0, span.start).trim() === '';
  const statement = OTHER_STATEMENTS.find(([pattern]) => isFirstWord && pattern.test(span.text.slice(span.start)));
  if (statement) return reworded(error, `${reason} ${statement[1]}`);
  return advice && condition === 'PARSE_SYNTAX_ERROR' ? reworded(error, reason + advice) : error;
}

/** `--null-map-key KEEP` where the message says `set nullMapKey to 'KEEP'` or `nullMapKey: 'KEEP'`. */
function withFlags(reason: string): string {
  const asFlag = (whole: string, option: string, value: string, verb = ''): string =>
    Object.hasOwn(SESSION_FLAGS, flagNameOf(option)) ? `${verb}--${flagNameOf(option)} ${value}` : whole;
  return reason
    .replace(/\bset (\w+) to '(\w+)'/g, (whole, option, value) => asFlag(whole, option, value, 'use '))
    .replace(/\b(engine|threads): '?(\w+)'?/g, (whole, option, value) => asFlag(whole, option, value))
    .replace(/ \(in code, \w+: (?:'[^']*'|\w+)\)/g, '');
}

export function errorText(error: unknown): string {
  if (error instanceof ScheeliteError) return reworded(error, withFlags(error.reason)).message;
  if (error instanceof RangeError && /allocation failed|Invalid (string|(typed )?array) length/i.test(error.message))
    return `[OUT_OF_MEMORY] The query needs more memory than there is (${error.message}). Sort, group or show fewer rows.`;
  return `[INTERNAL_ERROR] ${error}\nThis is a bug in scheelite.`;
}
