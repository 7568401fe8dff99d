// The characters that readers and writers of text look for, which are the same as bytes and as UTF-16 units.
export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const APOSTROPHE = 39;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const LETTER_T = 84;
export const LETTER_Z = 90;
export const OPEN_ARRAY = 91;
export const BACKSLASH = 92;
export const CLOSE_ARRAY = 93;
export const SMALL_E = 101;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;
/** Equal to no byte, for a mark that is not in use, or the end of the text. */
export const NO_BYTE = -1;
/** In place of a position, where the bytes end or are not what a quick loop knows. A slower one then takes over. */
export const STOPPED = -1;
/** The bit that makes a capital letter a small one. */
export const LOWER_CASE = 32;

export const isDigit = (unit: number): boolean => (unit - ZERO) >>> 0 < 10;
export const isSpace = (unit: number): boolean =>
  unit <= SPACE && (unit === SPACE || unit === LINE_FEED || unit === RETURN || unit === TAB);

/** It takes three bytes in UTF-8. */
export const hasByteOrderMark = (bytes: Uint8Array, at: number): boolean =>
  bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf;
