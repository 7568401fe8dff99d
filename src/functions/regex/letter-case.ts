// Java ignores case in part of a pattern, and by default only in ASCII. A RegExp can do neither, so sets are widened.
const LAST_CASED = 0x1e943;

/** Java maps one character to one, where JavaScript may give several. */
function upper(character: string): string {
  const mapped = character.toUpperCase();
  return mapped.length === character.length ? mapped : character;
}

const foldUnicode = (character: string): string => upper(character).toLowerCase().slice(0, character.length);
const foldAscii = (character: string): string => (character < '\x80' ? character.toLowerCase() : character);

/** Maps the characters that are equal under these flags to one of them. Undefined where case counts. */
export function foldFor(flags: string): ((character: string) => string) | undefined {
  return flags.includes('i') ? (flags.includes('u') ? foldUnicode : foldAscii) : undefined;
}

type Cases = readonly [character: number, upper: number, folded: number];
const casesUpTo = new Map<number, Cases[]>();

function casedCharacters(last: number): Cases[] {
  const known = casesUpTo.get(last);
  if (known) return known;
  const cases: Cases[] = [];
  for (let codePoint = 0; codePoint <= last; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (/\p{CWCM}/u.test(character))
      cases.push([codePoint, upper(character).codePointAt(0) ?? 0, foldUnicode(character).codePointAt(0) ?? 0]);
  }
  casesUpTo.set(last, cases);
  return cases;
}

/** The code points that match a character, or a range of them, only because case is ignored. */
export function otherCases(flags: string, first: number, last?: number): number[] {
  if (!flags.includes('i')) return [];
  const cases = casedCharacters(flags.includes('u') ? LAST_CASED : 0x7f);
  const target = cases.find(([character]) => character === first)?.[2];
  const isWithin = (codePoint: number): boolean => codePoint >= first && codePoint <= (last ?? first);
  return cases
    .filter((forms) => !isWithin(forms[0]) && (last === undefined ? forms[2] === target : forms.some(isWithin)))
    .map(([character]) => character);
}
