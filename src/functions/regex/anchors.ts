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

/** A combining mark belongs to the word that it follows. */
function wordBoundary(flags: string): string {
  const word = `[${shorthandClass('w', flags)}]`;
  const after = (ending: string): string => `(?:(?<=${ending})(?!${word})|(?<!${ending})(?=${word}))`;
  if (flags.includes('U')) return after(word);
  return `(?:\\b(?<!\\p{Mn})|(?<=\\p{Mn})(?!\\p{Mn})${after('\\w\\p{Mn}+')})(?!\\p{Mn})`;
}
