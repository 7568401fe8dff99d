// Splits a pattern such as yyyy-MM-dd'T'HH[:mm] into its parts, and refuses what Spark refuses.
import { ScheeliteError, shortened } from '../../../catalyst/errors.ts';

export interface FieldToken {
  readonly kind: 'field';
  readonly letter: string;
  readonly count: number;
}

export type Token = FieldToken | { readonly kind: 'text'; readonly text: string } | { readonly kind: '[' | ']' };
type Purpose = 'format' | 'parse';

export const DEFAULT_PATTERN = 'yyyy-MM-dd HH:mm:ss';

const PART = /'((?:[^']|'')*)'(?!')|([A-Za-z])\2*|./gs;
const FIELD =
  /^(y{1,6}|([GMLQqEz])\2{0,3}|D{1,3}|([dHhkKms])\3?|[aF]|S{1,9}|VV|([vO])(\4{3})?|([XxZ])\6{0,4}|g{1,19})$/;
const LONGEST_PATTERN = 10_000;

/** Spark has a condition of its own for a pattern that its versions before 3.0 took. */
function wasValidBefore3(pattern: string): boolean {
  return !/[^GyMdkHmsSEDFwWahKzZYuXL]|XXXX/.test(pattern.replace(/'[^']*'|[^A-Za-z']/g, 'y'));
}

function invalidPattern(pattern: string, condition: string, reason: string): ScheeliteError {
  return new ScheeliteError(
    wasValidBefore3(pattern) ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION' : condition,
    `'${shortened(pattern)}' is not a datetime pattern: ${reason}.`,
  );
}

function checkLetters(unquoted: string, pattern: string, purpose: Purpose): void {
  const refuse = (found: RegExp, condition: string, reason: string): void => {
    const [letters] = found.exec(unquoted) ?? [];
    if (letters) throw invalidPattern(pattern, condition, `${letters} ${reason}`);
  };
  const illegal = 'INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER';
  refuse(
    /[YWwuec]/,
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN',
    'counts in weeks. Use y for the year, or extract for a week',
  );
  refuse(/[ABnNp]/, illegal, "is not a field. Put plain text in 'quotes'");
  if (purpose === 'parse') refuse(/[EFqQ]/, illegal, 'can be printed, but not parsed');
  refuse(/([GMLEQq])\1{4}|y{7}/, 'INVALID_DATETIME_PATTERN.LENGTH', 'has too many letters');
}

/** Every [ in the result has its ]. */
export function tokensOf(pattern: string, purpose: Purpose): Token[] {
  const invalid = (reason: string): ScheeliteError =>
    invalidPattern(pattern, 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION', reason);
  if (pattern.length > LONGEST_PATTERN) throw invalid(`it has more than ${LONGEST_PATTERN} characters`);
  for (const unquoted of pattern.split(/'[^']*'?/)) checkLetters(unquoted, pattern, purpose);
  const tokens: Token[] = [];
  let depth = 0;
  for (const [part, quoted, letter] of pattern.matchAll(PART)) {
    if (letter) {
      if (!FIELD.test(part)) throw invalid(`${shortened(part)} is not a field. Put plain text in 'quotes'`);
      tokens.push({ kind: 'field', letter, count: part.length });
    } else if (part === '[' || part === ']') {
      depth += part === '[' ? 1 : -1;
      if (depth < 0) throw invalid('a ] has no [');
      tokens.push({ kind: part });
    } else if (part === "'") throw invalid('a quote is not closed');
    else if ('{}#'.includes(part)) throw invalid(`${part} must be in 'quotes'`);
    else tokens.push({ kind: 'text', text: quoted === undefined ? part : quoted.replaceAll("''", "'") || "'" });
  }
  for (; depth > 0; depth--) tokens.push({ kind: ']' });
  return tokens;
}

export const hasLetter = (tokens: readonly Token[], letter: string): boolean =>
  tokens.some((token) => token.kind === 'field' && token.letter === letter);

/** The tokens of a value that is a valid pattern. A bad one is left to fail when a row needs it. */
export function constantTokens(pattern: unknown, purpose: Purpose): Token[] | undefined {
  try {
    return typeof pattern === 'string' ? tokensOf(pattern, purpose) : undefined;
  } catch (error) {
    if (error instanceof ScheeliteError) return undefined;
    throw error;
  }
}
