import { compilePattern } from './java-pattern.ts';

/** The one text that the pattern matches, if it has no operators. */
export function plainTextOf(pattern: string): string | undefined {
  return /^(?:[^\\.[\]{}()*+?^$|]|\\[^a-zA-Z0-9])*$/u.test(pattern) && pattern.isWellFormed()
    ? pattern.replace(/\\([\s\S])/gu, '$1')
    : undefined;
}

/** Java's `split`: at most `limit` parts if that is positive, and no empty first part from an empty match. */
export function splitByPattern(text: string, pattern: string, limit: number): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: found, index } of text.matchAll(compilePattern(pattern))) {
    if (parts.length === limit - 1) break;
    if (index === 0 && found === '') continue;
    parts.push(text.slice(start, index));
    start = index + found.length;
  }
  return [...parts, text.slice(start)];
}
