// The syntax of globs, as a shell has it.
import { ScheeliteError } from '../../catalyst/errors.ts';

const MOST_ALTERNATIVES = 100_000;
const RANGE = /^(?:(-?\d+)\.\.(-?\d+)|([a-z])\.\.([a-z]))(?:\.\.-?(\d+))?$/i;
/** An escaped character, a set in brackets, a run of stars, or any other character. */
const TOKEN = /\\(.)|\[([!^]?)(\]?(?:\[:\w+:\]|\\.|[^\]\\])*)\]|\*+|./gsu;
const SET_MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu;
const NAMED_SETS = new Map(
  Object.entries({
    alnum: '\\p{L}\\d',
    alpha: '\\p{L}',
    blank: ' \\t',
    digit: '\\d',
    lower: '\\p{Ll}',
    punct: '!-\\/:-@\\[-`\\{-~',
    space: '\\s',
    upper: '\\p{Lu}',
    word: '\\w',
    xdigit: '\\dA-Fa-f',
  }),
);

export const isGlob = (path: string): boolean => /[*?[{]/.test(path);

const badGlob = (reason: string): ScheeliteError => new ScheeliteError('INVALID_ARGUMENT', reason);

function checkCount(count: number): void {
  if (count > MOST_ALTERNATIVES)
    throw badGlob(`The braces of a glob stand for more than ${MOST_ALTERNATIVES} names. Use * or ? for some of them.`);
}

/** The patterns that `{a,b}` and `{8..11}` stand for. Other braces are plain text. */
export function withoutBraces(pattern: string): string[] {
  const expanded: string[] = [];
  const pending = [pattern];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const alternatives = withoutOneBrace(next);
    checkCount(expanded.length + pending.length + (alternatives?.length ?? 1));
    if (alternatives) for (const alternative of alternatives) pending.push(alternative);
    else expanded.push(next);
  }
  return [...new Set(expanded)];
}

function withoutOneBrace(pattern: string): string[] | undefined {
  /** For each brace that is open, its place and those of its commas. */
  const open: number[][] = [];
  for (const { 0: token, index } of pattern.matchAll(/\\.|[{,}]/gs)) {
    if (token === '{') open.push([index]);
    if (token === ',') open.at(-1)?.push(index);
    const marks = token === '}' && open.pop();
    if (!marks) continue;
    const items = marks.map((mark, i) => pattern.slice(mark + 1, marks[i + 1] ?? index));
    const choices = items.length > 1 ? items : rangeOf(items[0]);
    if (choices) return choices.map((choice) => pattern.slice(0, marks[0]) + choice + pattern.slice(index + 1));
  }
  return undefined;
}

function rangeOf(text: string): string[] | undefined {
  const match = RANGE.exec(text);
  if (!match) return undefined;
  const [, from, to, fromLetter, toLetter, by] = match;
  const [first, last] = from ? [from, to].map(BigInt) : [fromLetter, toLetter].map((end) => BigInt(end.charCodeAt(0)));
  const step = (BigInt(by ?? 1) || 1n) * (last < first ? -1n : 1n);
  const length = Number((last - first) / step) + 1;
  checkCount(length);
  const width = [from, to].some((end) => /^-?0\d/.test(end)) ? Math.max(from.length, to.length) : 0;
  return Array.from({ length }, (_, i) => {
    const value = first + BigInt(i) * step;
    if (!from) return `\\${String.fromCharCode(Number(value))}`;
    return value < 0n ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0');
  });
}

const codeOf = (character: string): number => character.codePointAt(0) as number;
const literally = (character: string): string => `\\u{${codeOf(character).toString(16)}}`;

function setSource(members: string): string {
  return members.replace(SET_MEMBER, (_, name, first, last = first) => {
    if (!name) return codeOf(first) <= codeOf(last) ? `${literally(first)}-${literally(last)}` : '';
    const named = NAMED_SETS.get(name);
    if (!named) throw badGlob(`A glob has no set [:${name}:]. It has ${[...NAMED_SETS.keys()].join(', ')}.`);
    return named;
  });
}

/** For one step of a path, without braces: the name that it spells out, or else the names that it matches. */
export function nameOrPattern(step: string): string | RegExp {
  let name: string | undefined = '';
  /** The stretches between stars. */
  const stretches = [''];
  for (const [token, escaped, negation, members] of step.matchAll(TOKEN)) {
    const wildcard = members ? `[${negation && '^'}${setSource(members)}]` : token === '?' ? '.' : undefined;
    if (token[0] === '*') stretches.push('');
    else stretches[stretches.length - 1] += wildcard ?? Array.from(escaped ?? token, literally).join('');
    name = name === undefined || wildcard || token[0] === '*' ? undefined : name + (escaped ?? token);
  }
  if (name !== undefined) return name;
  // A stretch between two stars takes its first place for good, or many stars would backtrack for ever.
  const sources = stretches.map((stretch, i) =>
    i === 0 ? stretch : i === stretches.length - 1 ? `.*${stretch}` : `(?=(.*?${stretch}))\\${i}`,
  );
  return new RegExp(`^${sources.join('')}$`, 'su');
}
