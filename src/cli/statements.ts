// Where one query ends and the next begins.
import { ScheeliteError } from '../catalyst/errors.ts';
import { parseStatement } from '../catalyst/parser/index.ts';
import { tokenize } from '../catalyst/parser/lexer.ts';
import type { Token } from '../catalyst/parser/token.ts';
import { isStatement } from '../catalyst/statements.ts';

/** Each query has blanks in place of those before it, so that an error names the line and column of the whole text. */
export function statementsOf(text: string): string[] {
  const statements: string[] = [];
  let start: number | undefined;
  for (const token of tokenize(text)) {
    if (token.key !== ';' && token.kind !== 'end') start ??= token.start;
    else if (start !== undefined) {
      statements.push(text.slice(0, start).replace(/[^\n]/g, ' ') + text.slice(start, token.start).trimEnd());
      start = undefined;
    }
  }
  return statements;
}

/** False for CREATE, INSERT and DROP. A slip is left for the run to report. */
export function hasResult(statement: string): boolean {
  try {
    return !isStatement(parseStatement(statement));
  } catch (error) {
    if (!(error instanceof ScheeliteError)) throw error;
    return !/^(CREATE|INSERT|DROP)$/.test(tokenize(statement)[0].key);
  }
}

/** Whether more lines must follow: there is an open quote or comment, or a query without its semicolon. */
export function isUnfinished(text: string): boolean {
  try {
    const last = tokenize(text).at(-2);
    return last !== undefined && last.key !== ';';
  } catch (error) {
    if (!(error instanceof ScheeliteError)) throw error;
    return error.condition === 'UNCLOSED_BRACKETED_COMMENT' || error.span?.end === text.length;
  }
}

/** The same SQL on one line, unless a comment or a string gives its line breaks a meaning. */
export function onOneLine(text: string): string | undefined {
  const joined = text.trim().replace(/\s*\n\s*/g, ' ');
  const valuesOf = (tokens: readonly Token[]): string => JSON.stringify(tokens.map(({ value }) => value));
  try {
    return valuesOf(tokenize(joined)) === valuesOf(tokenize(text)) ? joined : undefined;
  } catch {
    return undefined;
  }
}
