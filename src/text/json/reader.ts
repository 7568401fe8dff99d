// JSON text to a tree that loses nothing: numbers keep their text, and objects their order and repeated keys.
import { withoutHalves } from '../../columnar/utf8.ts';
import {
  APOSTROPHE,
  BACKSLASH,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  isDigit,
  isSpace,
  MINUS,
  NO_BYTE,
  OPEN_ARRAY,
  OPEN_OBJECT,
  PLUS,
  POINT,
  QUOTE,
  SLASH,
  SMALL_E,
  SPACE,
  ZERO,
} from '../characters.ts';

export class JsonNumber {
  /** As written. With `nonNumericNumbers` it may be `NaN`, `Infinity` or `-Infinity`. */
  readonly text: string;
  /** Has neither a fraction nor an exponent. */
  readonly isInteger: boolean;

  constructor(text: string, isInteger: boolean) {
    this.text = text;
    this.isInteger = isInteger;
  }
}

export class JsonObject {
  readonly keys: string[] = [];
  readonly values: Json[] = [];
}

export type Json = null | boolean | string | JsonNumber | JsonObject | Json[];

/** Not an Error, since bad rows are common and a stack trace costs more than reading one. */
export class JsonSyntaxError {
  /** Such as "expected ':'". */
  readonly reason: string;
  /** In UTF-16 units from the start of the text. */
  readonly position: number;

  constructor(reason: string, position: number) {
    this.reason = reason;
    this.position = position;
  }
}

/** What is allowed beyond strict JSON. */
export interface Leniency {
  readonly singleQuotes?: boolean;
  readonly comments?: boolean;
  readonly unquotedKeys?: boolean;
  readonly leadingZeros?: boolean;
  readonly nonNumericNumbers?: boolean;
  /** A backslash before any other character stands for that character. */
  readonly anyEscape?: boolean;
  readonly controlCharacters?: boolean;
  /** Whatever follows the first value is ignored. */
  readonly trailingText?: boolean;
}

// Spark's limits. The first also bounds the recursion of everything that walks a tree.
export const MAX_DEPTH = 1000;
export const MAX_DIGITS = 1000;
export const MAX_KEY_LENGTH = 50_000;

const ESCAPED: Readonly<Record<string, string>> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  '/': '/',
  '\\': '\\',
};
const COMMENT = /\/\/[^\n\r]*|\/\*[\s\S]*?\*\//y;
const BARE_KEY = /[\p{ID_Continue}\p{Sc}@#*+-]+/uy;
const NON_NUMERIC = /(?:NaN|[+-]?Infinity|[+-]INF)(?!\p{ID_Continue})/uy;

/** Make one, and read any number of texts with it. With no leniency it takes strict JSON only. */
export class JsonReader {
  readonly #allows: Leniency;
  #text = '';
  #at = 0;

  constructor(allows: Leniency = {}) {
    this.#allows = allows;
  }

  /** Undefined for a text that is blank. */
  read(text: string): Json | JsonSyntaxError | undefined {
    this.#text = text;
    this.#at = 0;
    try {
      if (this.#skipSpace() === NO_BYTE) return undefined;
      const value = this.#value(1);
      const mayStop = this.#allows.trailingText && (!(value instanceof JsonNumber) || isSpace(this.#peek()));
      return mayStop || this.#skipSpace() === NO_BYTE ? value : this.#fail('expected the end of the text');
    } catch (error) {
      if (error instanceof JsonSyntaxError) return error;
      throw error;
    }
  }

  #value(depth: number): Json {
    const first = this.#skipSpace();
    if (this.#isQuote(first)) return this.#string(first);
    if (isDigit(first)) return this.#number();
    if (first === OPEN_OBJECT || first === OPEN_ARRAY) {
      if (depth > MAX_DEPTH) this.#fail(`values are nested more than ${MAX_DEPTH} deep`);
      this.#at++;
      return first === OPEN_OBJECT ? this.#object(depth) : this.#array(depth);
    }
    if (first === MINUS && isDigit(this.#peek(1))) return this.#number();
    if (this.#word('null')) return null;
    if (this.#word('true')) return true;
    if (this.#word('false')) return false;
    const special = this.#allows.nonNumericNumbers && this.#match(NON_NUMERIC);
    if (!special) this.#fail('expected a value');
    return new JsonNumber(special === 'NaN' ? special : first === MINUS ? '-Infinity' : 'Infinity', false);
  }

  #object(depth: number): JsonObject {
    const object = new JsonObject();
    if (this.#accept(CLOSE_OBJECT)) return object;
    do {
      object.keys.push(this.#key());
      if (!this.#accept(COLON)) this.#fail("expected ':'");
      object.values.push(this.#value(depth + 1));
    } while (this.#accept(COMMA));
    return this.#accept(CLOSE_OBJECT) ? object : this.#fail("expected ',' or '}'");
  }

  #array(depth: number): Json[] {
    const elements: Json[] = [];
    if (this.#accept(CLOSE_ARRAY)) return elements;
    do elements.push(this.#value(depth + 1));
    while (this.#accept(COMMA));
    return this.#accept(CLOSE_ARRAY) ? elements : this.#fail("expected ',' or ']'");
  }

  #key(): string {
    const first = this.#skipSpace();
    const key = this.#isQuote(first)
      ? this.#string(first)
      : (this.#allows.unquotedKeys && this.#match(BARE_KEY)) || this.#fail('expected a key in quotes');
    return key.length > MAX_KEY_LENGTH ? this.#fail(`a key is longer than ${MAX_KEY_LENGTH} characters`) : key;
  }

  #string(quote: number): string {
    const text = this.#text;
    let unescaped = '';
    let start = this.#at + 1;
    for (let at = start; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === quote) {
        this.#at = at + 1;
        if (unescaped === '') return text.slice(start, at);
        const whole = unescaped + text.slice(start, at);
        return withoutHalves(whole);
      }
      if (unit === BACKSLASH) {
        this.#at = at;
        unescaped += text.slice(start, at) + this.#escape();
        start = this.#at;
        at = start - 1;
      } else if (unit < SPACE && !this.#allows.controlCharacters) this.#fail('a control character is not escaped', at);
    }
    return this.#fail('a string is not closed');
  }

  #escape(): string {
    const letter = this.#text.charAt(this.#at + 1);
    if (letter === 'u') {
      const digits = this.#text.slice(this.#at + 2, this.#at + 6);
      if (!/^[\da-f]{4}$/i.test(digits)) this.#fail('expected four hexadecimal digits after \\u');
      this.#at += 6;
      return String.fromCharCode(Number.parseInt(digits, 16));
    }
    const isAllowed = this.#allows.anyEscape || (letter === "'" && this.#allows.singleQuotes);
    const character = ESCAPED[letter] ?? (isAllowed ? letter : this.#fail('an escape is not known'));
    this.#at += 2;
    return character;
  }

  #number(): JsonNumber {
    const start = this.#at;
    if (this.#peek() === MINUS) this.#at++;
    if (this.#peek() === ZERO && isDigit(this.#peek(1)) && !this.#allows.leadingZeros)
      this.#fail('a number has a leading zero');
    let digits = this.#digits();
    const integerEnd = this.#at;
    if (this.#peek() === POINT) {
      this.#at++;
      digits += this.#digits();
    }
    if ((this.#peek() | 32) === SMALL_E) {
      this.#at += this.#peek(1) === PLUS || this.#peek(1) === MINUS ? 2 : 1;
      digits += this.#digits();
    }
    if (digits > MAX_DIGITS) this.#fail(`a number has more than ${MAX_DIGITS} digits`, start);
    return new JsonNumber(this.#text.slice(start, this.#at), this.#at === integerEnd);
  }

  #digits(): number {
    const start = this.#at;
    while (isDigit(this.#peek())) this.#at++;
    return this.#at - start || this.#fail('expected a digit');
  }

  #word(word: string): boolean {
    if (!this.#text.startsWith(word, this.#at)) return false;
    this.#at += word.length;
    const next = this.#peek();
    const goesOn = next >= ZERO && next !== CLOSE_ARRAY && next !== CLOSE_OBJECT;
    if (goesOn && /\p{ID_Continue}/u.test(this.#text[this.#at])) this.#fail('expected a value', this.#at - word.length);
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #isQuote(unit: number): boolean {
    return unit === QUOTE || (unit === APOSTROPHE && this.#allows.singleQuotes === true);
  }

  #accept(unit: number): boolean {
    if (this.#skipSpace() !== unit) return false;
    this.#at++;
    return true;
  }

  /** Gives the unit that it stops at. */
  #skipSpace(): number {
    for (;;) {
      const unit = this.#peek();
      if (isSpace(unit)) this.#at++;
      else if (unit !== SLASH || !this.#allows.comments || !this.#match(COMMENT)) return unit;
    }
  }

  #peek(ahead = 0): number {
    const at = this.#at + ahead;
    return at < this.#text.length ? this.#text.charCodeAt(at) : NO_BYTE;
  }

  #fail(reason: string, position = this.#at): never {
    throw new JsonSyntaxError(reason, position);
  }
}
