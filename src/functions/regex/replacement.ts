import type { PatternTree } from './pattern-tree.ts';

/** Texts, and the numbers of groups. */
export type Replacement = readonly (string | number)[];

const TOKEN = /\\(.)|\$(\d+)|\$\{([a-zA-Z0-9]+)\}|([^\\$]+)|./gsu;

/** Reads Java's `$1`, `${name}` and backslash. Undefined if one is malformed or names no group. */
export function parseReplacement(text: string, { groupCount, groupNumbers }: PatternTree): Replacement | undefined {
  if (!/[\\$]/.test(text)) return text ? [text] : [];
  const parts: (string | number)[] = [];
  for (const [, escaped, digits, name, plain] of text.matchAll(TOKEN)) {
    // More digits belong to the number only while there is such a group.
    let length = 1;
    while (digits && length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
    const part = digits ? Number(digits.slice(0, length)) : (escaped ?? plain ?? groupNumbers.get(name));
    if (part === undefined || (typeof part === 'number' && part > groupCount)) return undefined;
    parts.push(part);
    if (digits?.length > length) parts.push(digits.slice(length));
  }
  return parts;
}
