import { DOUBLE, INT, STRING } from '../../columnar/types.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { defineFunction } from '../define.ts';
import { int, optional, strict, string } from '../parameters.ts';
import { unitsOf } from './characters.ts';

/** The edit distance, or -1 if it is above `most`. Only cells within `most` of the diagonal are computed. */
function editDistance(a: ArrayLike<string>, b: ArrayLike<string>, most: number): number {
  if (Math.abs(a.length - b.length) > most) return -1;
  const row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const first = Math.max(1, i - most);
    let diagonal = row[first - 1];
    row[first - 1] = i;
    for (let j = first; j <= Math.min(b.length, i + most); j++) {
      const replacing = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = Math.min(replacing, row[j] + 1, row[j - 1] + 1);
    }
  }
  return row[b.length] <= most ? row[b.length] : -1;
}

export const levenshtein = defineFunction({
  name: 'levenshtein',
  usage: 'levenshtein(left, right, threshold?)',
  summary: 'The fewest insertions, deletions and replacements that make one string the other, or -1 above a threshold.',
  examples: { "levenshtein('stone', 'sten')": '2', "levenshtein('stone', 'sten', 1)": '-1' },
  takes: [string, string, optional(int)],
  returns: INT,
  evaluate: ([left, right, threshold = left.length + right.length]) =>
    editDistance(unitsOf(left), unitsOf(right), threshold),
});

/** Spark compares UTF-16 units here, and rewards a common prefix however low the Jaro similarity is. */
function jaroWinkler(a: string, b: string): number {
  if (a === b) return 1;
  const reach = Math.max((Math.max(a.length, b.length) >> 1) - 1, 0);
  const isTaken: boolean[] = new Array(b.length).fill(false);
  const matchesOfA = a.split('').filter((unit, i) => {
    for (let j = Math.max(0, i - reach); j <= Math.min(b.length - 1, i + reach); j++) {
      if (isTaken[j] || b[j] !== unit) continue;
      isTaken[j] = true;
      return true;
    }
    return false;
  });
  const matches = matchesOfA.length;
  if (matches === 0) return 0;
  const matchesOfB = b.split('').filter((_, j) => isTaken[j]);
  const transpositions = matchesOfA.filter((unit, i) => unit !== matchesOfB[i]).length / 2;
  const jaro = (matches / a.length + matches / b.length + (matches - transpositions) / matches) / 3;
  let prefix = 0;
  while (prefix < 4 && a[prefix] === b[prefix]) prefix++;
  return jaro + prefix * 0.1 * (1 - jaro);
}

export const jaroWinklerSimilarity = defineFunction({
  name: 'jaro_winkler_similarity',
  usage: 'jaro_winkler_similarity(left, right)',
  summary: 'How alike two strings are, from 0 to 1, with more weight on their first four characters.',
  examples: { "jaro_winkler_similarity('crate', 'trace')": '0.7333333333333334' },
  takes: [string, string],
  returns: DOUBLE,
  nullable: true,
  evaluate: ([left, right]) => jaroWinkler(asJavaString(left), asJavaString(right)),
});

/** The letters of each digit. Any other character but H and W keeps equal digits apart. */
const SOUND_GROUPS = ['', 'BFPV', 'CGJKQSXZ', 'DT', 'L', 'MN', 'R'];

export const soundex = defineFunction({
  name: 'soundex',
  usage: 'soundex(text)',
  summary: 'The American Soundex code, or the string itself if it does not start with a letter from A to Z.',
  examples: { "soundex('Ashcraft')": 'A261' },
  takes: [strict(string)],
  returns: STRING,
  evaluate([text]) {
    if (!/^[a-z]/i.test(text)) return text;
    const capitals = text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
    const sounds = Array.from(capitals[0] + capitals.slice(1).replace(/[HW]/g, ''), (letter) =>
      SOUND_GROUPS.findIndex((group) => group.includes(letter)),
    );
    const digits = sounds.filter((sound, i) => i > 0 && sound > 0 && sound !== sounds[i - 1]);
    return capitals[0] + digits.join('').padEnd(3, '0').slice(0, 3);
  },
});
