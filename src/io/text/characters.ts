// The bytes that the readers of text look for.
export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const BACKSLASH = 92;
/** Equal to no byte, for a mark that is not in use. */
export const NO_BYTE = -1;
/** The bit that makes a capital letter a small one. */
export const LOWER_CASE = 32;

/** It takes three bytes in UTF-8. */
export const hasByteOrderMark = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
