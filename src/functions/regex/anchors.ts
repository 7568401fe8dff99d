// Java's anchors and its dot, which know more line ends than JavaScript's do and take \r\n as one.
import { shorthandClass } from './named-classes.ts';
import type { PatternNode } from './pattern-tree.ts';

const RARE_ENDS = '\\x85\\u2028\\u2029';

const assertion = (source: string, holdsInsidePair = false): PatternNode => ({
  kind: 'assertion',
  source,
  holdsInsidePair,
});

export function dot(flags: string): PatternNode {
  const source = flags.includes('s') ? '[\\s\\S]' : flags.includes('d') ? '[^\\n]' : `[^\\n\\r${RARE_ENDS}]`;
  return { kind: 'character', source };
}

/** `^`, `$`, or the letter of `\A`, `\z`, `\Z`, `\b` or `\B`. */
export function anchor(symbol: string, flags: string): PatternNode {
  const isUnix = flags.includes('d');
  const lineEnd = isUnix ? '\\n' : `(?:\\r\\n?|[${RARE_ENDS}]|(?<!\\r)\\n)`;
  const afterLineEnd = isUnix ? '(?<![^\\n])' : `(?:^|(?<=[\\n${RARE_ENDS}])|(?<=\\r)(?!\\n))`;
  switch (flags.includes('m') ? symbol : symbol.replace('^', 'A').replace('$', 'Z')) {
    case 'A':
      return assertion('^');
    case 'z':
      return assertion('$');
    case 'Z':
      return assertion(`(?=${lineEnd}?$)`);
    case '^':
      return assertion(`${afterLineEnd}(?!$)`);
    case '$':
      return assertion(`(?=${lineEnd}|$)`);
    case 'b':
      return assertion(wordBoundary(flags));
    default:
      return assertion(`(?!${wordBoundary(flags)})`, true);
  }
}

/** Without the `U` flag a word is ASCII, but also takes in the combining marks after a letter or digit of any script. */
function wordBoundary(flags: string): string {
  const between = (before: string, after: string): string =>
    `(?:(?<=${before})(?!${after})|(?<!${before})(?=${after}))`;
  const word = `[${shorthandClass('w', flags)}]`;
  if (flags.includes('U')) return between(word, word);
  const mark = '\\p{Mn}';
  const marks = `[\\p{L}\\p{Nd}]${mark}+`;
  const nearMark = `(?:(?=${mark})|(?<=${mark}))${between(`\\w|${marks}`, `\\w|${mark}(?<=${marks})`)}`;
  return `(?:\\b(?<!${mark})(?!${mark})|${nearMark})`;
}
