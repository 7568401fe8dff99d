export interface Token {
  readonly kind: 'word' | 'quoted name' | 'string' | 'number' | 'symbol' | 'end';
  /** A name or a string with its quotes and escapes resolved; otherwise the text as written. */
  readonly value: string;
  /** A word in upper case, or a symbol. Empty for other tokens, so that no string passes for a keyword. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}
