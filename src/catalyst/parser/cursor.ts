import { errorAt, notSupported, type ScheeliteError, type Span, shortened } from '../errors.ts';
import { MAX_NESTING, tooDeep } from '../syntax.ts';
import { adviceOnLeftover, adviceOnTokens, type Neighbours } from './advice.ts';
import { tokenize } from './lexer.ts';
import type { Token } from './token.ts';

/** A level of a query can be two of the grammar: an operand, and the parentheses around it. */
const MAX_DEPTH = 2 * MAX_NESTING;

/** A position in the tokens of one text, with the steps that all our grammars share. */
export class Cursor {
  readonly text: string;
  readonly #tokens: Token[];
  #at = 0;
  #depth = 0;

  constructor(text: string) {
    this.text = text;
    this.#tokens = tokenize(text);
    // Found at once, since some of the grammar looks ahead through all that a parenthesis holds.
    let open = 0;
    const deepest = this.#tokens.find(({ key }) => {
      open += Number(key === '(') - Number(key === ')');
      return open > MAX_DEPTH;
    });
    if (deepest) throw tooDeep(this.spanOf(deepest));
  }

  peek(ahead = 0): Token {
    return this.#tokens[Math.min(this.#at + ahead, this.#tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.#at++;
    return token;
  }

  /** Whether these keywords or symbols come next, in this order. */
  sees(...keys: string[]): boolean {
    for (let i = 0; i < keys.length; i++) if (this.peek(i).key !== keys[i]) return false;
    return true;
  }

  accept(...keys: string[]): boolean {
    const found = this.sees(...keys);
    if (found) this.#at += keys.length;
    return found;
  }

  acceptOneOf<Key extends string>(...keys: readonly Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.unexpected(key);
  }

  /** Takes one `>`, though the lexer may have read it as the start of `>>`. */
  expectClosingAngle(): void {
    const token = this.peek();
    if (token.key.length < 2 || token.key[0] !== '>') this.expect('>');
    else
      this.#tokens[this.#at] = {
        ...token,
        key: token.key.slice(1),
        value: token.value.slice(1),
        start: token.start + 1,
      };
  }

  expectEnd(): void {
    if (this.peek().kind !== 'end') throw this.unexpected('the end of the text', adviceOnLeftover);
  }

  /** Refuses, by name, a feature that starts with one of these keywords. */
  refuse(feature: string, ...keys: string[]): void {
    if (keys.includes(this.peek().key)) throw notSupported(feature, this.spanOf(this.peek()));
  }

  seesName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'word' || kind === 'quoted name';
  }

  name(what = 'a name'): string {
    if (!this.seesName()) throw this.unexpected(what);
    return this.next().value;
  }

  string(): string {
    if (this.peek().kind !== 'string') throw this.unexpected('a string in quotes');
    let value = '';
    while (this.peek().kind === 'string') value += this.next().value;
    return value;
  }

  wholeNumber(): number {
    if (this.peek().kind !== 'number' || !/^\d+$/.test(this.peek().value)) throw this.unexpected('a whole number');
    return Number(this.next().value);
  }

  commaSeparated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  parenthesized<T>(content: () => T): T {
    this.expect('(');
    const result = this.nested(content);
    this.expect(')');
    return result;
  }

  nameList(): string[] {
    return this.parenthesized(() => this.commaSeparated(() => this.name()));
  }

  nested<T>(content: () => T): T {
    if (++this.#depth > MAX_DEPTH) throw tooDeep(this.spanOf(this.peek()));
    const result = content();
    this.#depth--;
    return result;
  }

  spanOf({ start, end }: Token): Span {
    return { text: this.text, start, end };
  }

  /** From the token to the last one taken. */
  spanFrom({ start }: Token): Span {
    return { text: this.text, start, end: this.peek(this.#at > 0 ? -1 : 0).end };
  }

  /** The tokens from this one on, in a form that neither spaces nor the case of words change. */
  wordsFrom(first: Token): string {
    const tokens = this.#tokens.slice(this.#tokens.lastIndexOf(first, this.#at), this.#at);
    return tokens.map(({ key, start, end }) => key || this.text.slice(start, end)).join(' ');
  }

  unexpected(expected: string, lastAdvice?: (at: Neighbours) => string | undefined): ScheeliteError {
    const at: Neighbours = (offset) => this.#tokens[this.#at + offset];
    const advice = adviceOnTokens(at) ?? lastAdvice?.(at);
    const token = this.peek();
    const written = shortened(this.text.slice(token.start, token.end));
    const found =
      token.kind === 'end' ? 'the text ends' : `found ${token.kind === 'symbol' ? `'${written}'` : written}`;
    return errorAt(
      this.spanOf(token),
      'PARSE_SYNTAX_ERROR',
      `Expected ${expected}, but ${found}.${advice ? ` ${advice}` : ''}`,
    );
  }
}
