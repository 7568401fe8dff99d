// A parsed Java pattern. Its leaves are already JavaScript: the source of a RegExp with the `v` flag.

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: PatternNode;
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
}

export interface Look {
  readonly kind: 'look';
  readonly body: PatternNode;
  readonly isBehind: boolean;
  readonly isNegated: boolean;
}

export type PatternNode =
  | { readonly kind: 'character'; readonly source: string }
  | { readonly kind: 'assertion'; readonly source: string; readonly holdsInsidePair?: boolean }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly PatternNode[] }
  | { readonly kind: 'group'; readonly body: PatternNode; readonly number: number }
  | { readonly kind: 'atomic'; readonly body: PatternNode }
  | { readonly kind: 'reference'; readonly number: number; readonly fold?: (character: string) => string }
  | { readonly kind: 'previous end' }
  | Repeat
  | Look;

export interface PatternTree {
  readonly root: PatternNode;
  readonly groupCount: number;
  readonly groupNumbers: ReadonlyMap<string, number>;
}

/** The text of each group, the whole match first, and where that starts in UTF-16 units. */
export type Match = readonly (string | undefined)[] & { readonly 0: string; readonly index: number };

export function contains(node: PatternNode, test: (node: PatternNode) => boolean): boolean {
  if (test(node)) return true;
  return 'parts' in node
    ? node.parts.some((part) => contains(part, test))
    : 'body' in node && contains(node.body, test);
}

/** The fewest and the most characters that the node can match. */
export function widthOf(node: PatternNode): [least: number, most: number] {
  switch (node.kind) {
    case 'character':
      return [1, 1];
    case 'reference':
      return [0, Infinity];
    case 'group':
    case 'atomic':
      return widthOf(node.body);
    case 'repeat': {
      const [least, most] = widthOf(node.body);
      return [node.min && least * node.min, node.max && most && most * node.max];
    }
    case 'sequence':
      return node.parts.map(widthOf).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case 'choice':
      return node.parts.map(widthOf).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
    default:
      return [0, 0];
  }
}

/** Whether the position is between the two UTF-16 units of one character. */
export function isInsidePair(text: string, at: number): boolean {
  return at > 0 && (text.codePointAt(at - 1) as number) > 0xffff;
}
