// The characters of JSON's syntax, which are the same as bytes and as UTF-16 units.
const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const APOSTROPHE = 39;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const OPEN_ARRAY = 91;
export const BACKSLASH = 92;
export const CLOSE_ARRAY = 93;
export const LETTER_E = 101;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;
export const END = -1;

export const isDigit = (unit: number): boolean => unit >= ZERO && unit <= ZERO + 9;
export const isSpace = (unit: number): boolean =>
  unit === SPACE || unit === LINE_FEED || unit === RETURN || unit === TAB;
