import { ScheeliteError, shortened } from '../../catalyst/errors.ts';

const DEEPEST_NESTING = 200;

const hexEscape = (character: string): string => `\\x{${character.codePointAt(0)?.toString(16)}}`;

/** A place in a pattern, with the inline flags that are on there. */
export class PatternCursor {
  /** Letters as in `(?ix)`. */
  flags = '';
  readonly #pattern: string;
  readonly #text: string;
  #at = 0;
  #depth = 0;

  constructor(pattern: string) {
    this.#pattern = pattern;
    // A quotation means its characters, each escaped, wherever it stands.
    this.#text = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) =>
      quoted === undefined ? whole : Array.from(quoted, hexEscape).join(''),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The next character that counts, or '' at the end. */
  peek(): string {
    if (this.has('x')) while (this.read(this.has('d') ? /[ \t-\r]+|#[^\n]*/y : /[ \t-\r]+|#[^\n\r\x85\u2028\u2029]*/y));
    const codePoint = this.#text.codePointAt(this.#at);
    return codePoint === undefined ? '' : String.fromCodePoint(codePoint);
  }

  next(): string {
    const character = this.peek();
    this.#at += character.length;
    return character;
  }

  accept(character: string): boolean {
    return this.peek() === character && this.next() !== '';
  }

  expect(character: string): void {
    if (!this.accept(character)) throw this.error(`a ${character} is missing`);
  }

  /** Takes what the sticky RegExp matches right here, where not even the `x` flag skips anything. */
  read(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at;
    const found = token.exec(this.#text);
    if (found) this.#at = token.lastIndex;
    return found;
  }

  /** Takes the characters that count for as long as each passes the test. */
  readWhile(test: (character: string, taken: string) => boolean): string {
    let taken = '';
    while (this.peek() !== '' && test(this.peek(), taken)) taken += this.next();
    return taken;
  }

  nested<T>(parse: () => T): T {
    if (++this.#depth > DEEPEST_NESTING) throw this.error(`it nests more than ${DEEPEST_NESTING} deep`);
    const result = parse();
    this.#depth--;
    return result;
  }

  error(problem: string): ScheeliteError {
    return new ScheeliteError(
      'INVALID_PARAMETER_VALUE.PATTERN',
      `'${shortened(this.#pattern)}' is not a Java regular expression: ${problem}. To match a symbol itself, put a backslash before it (two in a SQL string).`,
    );
  }
}
