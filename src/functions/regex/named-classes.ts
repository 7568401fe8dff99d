// Java's named character classes, each as what goes between the brackets of a JavaScript class.
import { notSupported, shortened } from '../../catalyst/errors.ts';

type Classes = Readonly<Record<string, string>>;

const CASED = '\\p{Lowercase}\\p{Uppercase}\\p{Lt}';
const IGNORABLE = '\\x00-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}';
const GRAPHIC = '[^\\p{Z}\\p{Cc}\\p{Cs}\\p{Cn}]';

/** In ASCII, and under the `U` flag. */
const POSIX: Readonly<Record<string, readonly [string, string]>> = {
  Lower: ['a-z', '\\p{Lowercase}'],
  Upper: ['A-Z', '\\p{Uppercase}'],
  Alpha: ['a-zA-Z', '\\p{Alpha}'],
  Digit: ['0-9', '\\p{Nd}'],
  Alnum: ['a-zA-Z0-9', '\\p{Alpha}\\p{Nd}'],
  Punct: ['\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e', '\\p{P}'],
  Graph: ['\\x21-\\x7e', GRAPHIC],
  Print: ['\\x20-\\x7e', `${GRAPHIC}\\p{Zs}`],
  Blank: [' \\t', '\\p{Zs}\\t'],
  Cntrl: ['\\x00-\\x1f\\x7f', '\\p{Cc}'],
  XDigit: ['0-9a-fA-F', '\\p{Nd}\\p{Hex}'],
  Space: [' \\t-\\r', '\\p{White_Space}'],
};

/** They follow `Is`, in any case. */
const PROPERTIES: Classes = {
  alphabetic: '\\p{Alpha}',
  assigned: '\\P{Cn}',
  control: '\\p{Cc}',
  emoji: '\\p{Emoji}',
  emoji_component: '\\p{EComp}',
  emoji_modifier: '\\p{EMod}',
  emoji_modifier_base: '\\p{EBase}',
  emoji_presentation: '\\p{EPres}',
  extended_pictographic: '\\p{ExtPict}',
  hex_digit: '\\p{Nd}\\p{Hex}',
  ideographic: '\\p{Ideo}',
  join_control: '\\p{Join_C}',
  letter: '\\p{L}',
  lowercase: '\\p{Lowercase}',
  noncharacter_code_point: '\\p{NChar}',
  punctuation: '\\p{P}',
  titlecase: '\\p{Lt}',
  uppercase: '\\p{Uppercase}',
  white_space: '\\p{White_Space}',
  word: '\\p{Alpha}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_C}',
};

const JAVA_CLASSES: Classes = {
  ASCII: '\\x00-\\x7f',
  L1: '\\x00-\\xff',
  LD: '\\p{L}\\p{Nd}',
  all: '\\s\\S',
  javaAlphabetic: '\\p{Alpha}',
  javaDefined: '\\P{Cn}',
  javaDigit: '\\p{Nd}',
  javaIdentifierIgnorable: IGNORABLE,
  javaIdeographic: '\\p{Ideo}',
  javaISOControl: '\\p{Cc}',
  javaJavaIdentifierPart: `\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`,
  javaJavaIdentifierStart: '\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}',
  javaLetter: '\\p{L}',
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  javaLowerCase: '\\p{Lowercase}',
  javaMirrored: '\\p{Bidi_M}',
  javaSpaceChar: '\\p{Z}',
  javaTitleCase: '\\p{Lt}',
  javaUnicodeIdentifierPart: `\\p{IDC}\\u2e2f${IGNORABLE}`,
  javaUnicodeIdentifierStart: '\\p{IDS}\\u2e2f',
  javaUpperCase: '\\p{Uppercase}',
  javaWhitespace: '\\t-\\r\\x1c-\\x1f[\\p{Z}--[\\xa0\\u2007\\u202f]]',
};

/** JavaScript knows no blocks, so these are the ones in common use. */
const BLOCKS: Classes = {
  basiclatin: '\\x00-\\x7f',
  latin1supplement: '\\x80-\\xff',
  latinextendeda: '\\u0100-\\u017f',
  latinextendedb: '\\u0180-\\u024f',
  combiningdiacriticalmarks: '\\u0300-\\u036f',
  greek: '\\u0370-\\u03ff',
  cyrillic: '\\u0400-\\u04ff',
  hebrew: '\\u0590-\\u05ff',
  arabic: '\\u0600-\\u06ff',
  devanagari: '\\u0900-\\u097f',
  thai: '\\u0e00-\\u0e7f',
  generalpunctuation: '\\u2000-\\u206f',
  currencysymbols: '\\u20a0-\\u20cf',
  cjksymbolsandpunctuation: '\\u3000-\\u303f',
  hiragana: '\\u3040-\\u309f',
  katakana: '\\u30a0-\\u30ff',
  cjkunifiedideographs: '\\u4e00-\\u9fff',
  hangulsyllables: '\\uac00-\\ud7af',
  halfwidthandfullwidthforms: '\\uff00-\\uffef',
  emoticons: '\\u{1f600}-\\u{1f64f}',
};

const entry = <T>(table: Readonly<Record<string, T>>, name: string): T | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined;

/** The class of `\d`, `\h`, `\s`, `\v` or `\w`. */
export function shorthandClass(letter: string, flags: string): string | undefined {
  const classes = {
    d: POSIX.Digit,
    h: [' \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000'],
    s: POSIX.Space,
    v: ['\\n-\\r\\x85\\u2028\\u2029'],
    w: ['\\w', PROPERTIES.word],
  };
  return entry<readonly string[]>(classes, letter)?.at(flags.includes('U') ? -1 : 0);
}

/** The class of `\p{name}`. */
export function namedClass(name: string, flags: string): string | undefined {
  const members = lookUp(name, flags.includes('U'));
  if (!members || !flags.includes('i')) return members;
  // Where case is ignored, a class of one case takes in the others.
  if (/^(a-z|A-Z)$/.test(members)) return 'a-zA-Z';
  if (/^(Is|\w+=)?L[lut]$/.test(name)) return '\\p{LC}';
  return /^\\p\{(Lowercase|Uppercase|Lt)\}$/.test(members) ? CASED : members;
}

function lookUp(name: string, isUnicode: boolean): string | undefined {
  const [, prefix = '', rest] = /^(\w+=|Is|In)?(.*)$/s.exec(name) as RegExpExecArray;
  switch (prefix.toLowerCase()) {
    case '':
      return (isUnicode ? unicodePosix(rest) : undefined) ?? category(rest);
    case 'is':
      return property(rest) ?? unicodePosix(rest) ?? category(rest) ?? script(rest);
    case 'gc=':
    case 'general_category=':
      return category(rest);
    case 'sc=':
    case 'script=':
      return script(rest);
    case 'in':
    case 'blk=':
    case 'block=':
      return block(rest);
    default:
      return undefined;
  }
}

function unicodePosix(name: string): string | undefined {
  return Object.entries(POSIX).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1][1];
}

function property(name: string): string | undefined {
  const key = name.toLowerCase().replace(/^(hex|join|white)(?=[a-z])/, '$1_');
  return entry(PROPERTIES, key.replace('noncharactercodepoint', 'noncharacter_code_point'));
}

function category(name: string): string | undefined {
  return /^([A-Z][a-z]?|LC)$/.test(name) && isKnown(`gc=${name}`)
    ? `\\p{${name}}`
    : (entry(POSIX, name)?.[0] ?? entry(JAVA_CLASSES, name));
}

function script(name: string): string | undefined {
  const spelled = name.toLowerCase().replace(/(?<![a-z])[a-z]|(?<=^sign)w/g, (initial) => initial.toUpperCase());
  return /^\w+$/.test(name) && isKnown(`sc=${spelled}`) ? `\\p{sc=${spelled}}` : undefined;
}

function block(name: string): string {
  const members = entry(BLOCKS, name.toLowerCase().replace(/[ _-]/g, ''));
  if (members) return members;
  throw notSupported(`Write a range or a script such as \\p{IsLatin}: the Unicode block '${shortened(name)}' is`);
}

function isKnown(property: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${property}}`, 'u'));
  } catch {
    return false;
  }
}
