import { withoutHalves } from '../../columnar/utf8.ts';
import { errorAt } from '../errors.ts';
import { adviceOnCharacter } from './advice.ts';
import type { Token } from './token.ts';

/** A backslash at the end of a line carries a comment on to the next. */
const SPACE = /\s+|--[\s\S]*?(?:\r|(?<!\\)\n|$)/y;
const NUMBER = /(?:(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[df])?|\d+[lsy])(?![\p{L}\d_])/iuy;
const WORD = /[\p{L}\d_]+/uy;
const SYMBOL = /<=>|\|>|>>>|<<|>>|<=|>=|<>|!=|!<|!>|==|=>|->|::|\|\||[-+*/%&|^~!<>=()[\],.;:?]/y;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|([\s\S]))/y;
const SIMPLE_ESCAPES = new Map(
  Object.entries({ 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a', '%': '\\%', _: '\\_' }),
);

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, tokens[tokens.length - 1].end)) {
    tokens.push(tokenAt(text, at));
  }
  tokens.push({ kind: 'end', value: '', key: '', start: text.length, end: text.length });
  return tokens;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : undefined;
}

function skipSpace(text: string, start: number): number {
  let at = start;
  for (;;) {
    const space = matchAt(SPACE, text, at);
    if (space) at += space.length;
    else if (text.startsWith('/*', at)) at = commentEnd(text, at);
    else return at;
  }
}

/** Bracketed comments nest. */
function commentEnd(text: string, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw errorAt({ text, start, end: start + 2 }, 'UNCLOSED_BRACKETED_COMMENT', 'This comment has no closing */.');
}

function tokenAt(text: string, start: number): Token {
  const first = text[start];
  if (first === "'" || first === '"' || first === '`') return quotedToken(text, start, start);
  if ((first === 'r' || first === 'R') && /['"]/.test(text[start + 1] ?? ''))
    return quotedToken(text, start, start + 1);
  const plain = (kind: Token['kind'], value: string, key: string): Token => ({
    kind,
    value,
    key,
    start,
    end: start + value.length,
  });
  const number = first <= '9' && matchAt(NUMBER, text, start);
  if (number) return plain('number', number, '');
  const symbol = matchAt(SYMBOL, text, start);
  if (symbol) return plain('symbol', symbol, symbol);
  const word = matchAt(WORD, text, start);
  if (word) return plain('word', word, word.toUpperCase());
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const advice = adviceOnCharacter(character) ?? 'A name with such a character goes in backticks.';
  throw errorAt({ text, start, end: start + 1 }, 'PARSE_SYNTAX_ERROR', `Unexpected character ${character}. ${advice}`);
}

function quotedToken(text: string, start: number, opening: number): Token {
  const quote = text[opening];
  const isRaw = opening > start;
  let value = '';
  for (let at = opening + 1; at < text.length; ) {
    ESCAPE.lastIndex = at;
    const escaped = text[at] === '\\' && !isRaw && quote !== '`' && ESCAPE.exec(text);
    if (escaped) {
      value += unescaped(escaped);
      at += escaped[0].length;
    } else if (text[at] === quote && (isRaw || text[at + 1] !== quote)) {
      const wellFormed = withoutHalves(value);
      return { kind: quote === '`' ? 'quoted name' : 'string', value: wellFormed, key: '', start, end: at + 1 };
    } else {
      value += text[at];
      at += text[at] === quote ? 2 : 1;
    }
  }
  const reason = `The quote ${quote} is never closed. To put one inside quotes, double it: ${quote}${quote}.`;
  throw errorAt({ text, start, end: text.length }, 'PARSE_SYNTAX_ERROR', reason);
}

function unescaped([, unit, codePoint, octal, other]: RegExpExecArray): string {
  if (other !== undefined) return SIMPLE_ESCAPES.get(other) ?? other;
  const code = octal ? Number.parseInt(octal, 8) : Number.parseInt(unit ?? codePoint, 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : '?';
}
