// From a pattern's tree to a RegExp, where JavaScript's rules of matching give the same result as Java's.
import { contains, type PatternNode, widthOf } from './pattern-tree.ts';

const isGroup = ({ kind }: PatternNode): boolean => kind === 'group';

/** Whether the node can match while a group in it takes no part. */
const skipsGroup = (node: PatternNode): boolean =>
  (node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0)) && contains(node, isGroup);

/** The character of a possessive run such as `a*+`, which is a run that no such character follows. */
function possessedCharacter(body: PatternNode): PatternNode | undefined {
  const isRun = body.kind === 'repeat' && body.max === Infinity && !body.isLazy && body.body.kind === 'character';
  return isRun ? body.body : undefined;
}

function differsInJavaScript(node: PatternNode): boolean {
  switch (node.kind) {
    // JavaScript has no \G, and cannot ignore case in just one reference.
    case 'reference':
      return node.fold !== undefined;
    case 'previous end':
      return true;
    case 'atomic':
      return !possessedCharacter(node.body);
    // It reads a lookbehind from right to left, so groups there take other parts.
    case 'look':
      return node.isBehind && contains(node.body, isGroup);
    // It refuses a round that matches nothing, and clears the groups at the start of each round.
    case 'repeat':
      return node.max > 1 && (widthOf(node.body)[0] === 0 || contains(node.body, skipsGroup));
    default:
      return false;
  }
}

/** Whether each reference is to a group that has surely matched. One to another fails in Java, but not in JavaScript. */
function hasSafeReferences(node: PatternNode, matched: number[]): boolean {
  const inOwnScope = (part: PatternNode): boolean => {
    const before = matched.length;
    const isSafe = hasSafeReferences(part, matched);
    matched.length = before;
    return isSafe;
  };
  if (node.kind === 'reference') return matched.includes(node.number);
  if (node.kind === 'group') return hasSafeReferences(node.body, matched) && matched.push(node.number) > 0;
  if (node.kind === 'sequence') return node.parts.every((part) => hasSafeReferences(part, matched));
  return 'parts' in node ? node.parts.every(inOwnScope) : !('body' in node) || inOwnScope(node.body);
}

function sourceOf(node: PatternNode): string {
  switch (node.kind) {
    case 'character':
    case 'assertion':
      return node.source;
    case 'sequence':
      return node.parts.map(sourceOf).join('');
    case 'choice':
      return `(?:${node.parts.map(sourceOf).join('|')})`;
    case 'group':
      return `(${sourceOf(node.body)})`;
    case 'reference':
      return `\\${node.number}`;
    case 'look':
      return `(?${node.isBehind ? '<' : ''}${node.isNegated ? '!' : '='}${sourceOf(node.body)})`;
    case 'atomic':
      return `${sourceOf(node.body)}(?!${sourceOf(possessedCharacter(node.body) as PatternNode)})`;
    case 'repeat': {
      const { min, max, isLazy } = node;
      const body = sourceOf(node.body);
      // As a choice, an optional part may match nothing.
      if (min === 0 && max === 1) return isLazy ? `(?:|${body})` : `(?:${body}|)`;
      return `(?:${body}){${min},${max === Infinity ? '' : max}}${isLazy ? '?' : ''}`;
    }
    default:
      return '';
  }
}

/** The source of a RegExp with the `v` flag and the same groups, or undefined if none means the same. */
export function translate(root: PatternNode): string | undefined {
  return contains(root, differsInJavaScript) || !hasSafeReferences(root, []) ? undefined : sourceOf(root);
}
