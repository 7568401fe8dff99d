// Prints an expression, with parentheses just where its operators would otherwise bind, or be read, the wrong way.
// Templates write a space on each side of a binary operator, and none after a unary one.
import { type Code, Negation, Variable } from './code.ts';

/** From the loosest to the tightest. Assignments, which are looser still, are at level -1. */
const LEVELS = ['? :', '||', '&&', '|', '^', '&', '=== !==', '< <= > >=', '<< >> >>>', '+ -', '* / %', '**'];
const UNARY = LEVELS.length;
const PRIMARY = UNARY + 1;
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.split(' ').includes(operator));
const isBitwise = (level: number): boolean => /^([|^&]$|<<)/.test(LEVELS[level]);
/** Few readers know how these rank against the bitwise operators. */
const isArithmetic = (level: number): boolean => level >= levelOf('|') && level < levelOf('**');

interface Printed {
  readonly text: string;
  /** That of its outermost operator, which stands at `root` in the text. */
  readonly level: number;
  readonly root: number;
}

/** A template's text between two holes. */
interface Piece {
  /** Its brackets, as 1 and -1, and its binary operators. */
  readonly tokens: readonly (number | { readonly level: number; readonly at: number })[];
  /** The levels of the operators that the holes before and after it are operands of. */
  readonly opening: number | undefined;
  readonly closing: number | undefined;
}

const TOKEN = /[([{]|[)\]}]|(?<= )[-+*/%&|^<>=!?:]+(?= )/g;
const pieces = new Map<string, Piece>();

function pieceOf(text: string): Piece {
  const known = pieces.get(text);
  if (known) return known;
  const tokens = Array.from(text.matchAll(TOKEN), ({ 0: token, index }) =>
    '([{'.includes(token) ? 1 : ')]}'.includes(token) ? -1 : { level: levelOf(token), at: index },
  );
  const [first, last] = [/^ ([^\w\s]+) /.exec(text), / ([^\w\s([{,]+) $/.exec(text)];
  const piece = {
    tokens,
    opening: first ? levelOf(first[1]) : /^[.[(]/.test(text) ? PRIMARY : undefined,
    closing: last ? levelOf(last[1]) : /([-+!~]|typeof )$/.test(text) ? UNARY : undefined,
  };
  // Numbers are parts too, and there is no end of them.
  if (!/^-?\d/.test(text)) pieces.set(text, piece);
  return piece;
}

function needsParentheses(level: number, before: number | undefined, after: number | undefined): boolean {
  if (level === PRIMARY) return false;
  const isMisread = (outer: number | undefined): boolean =>
    outer !== undefined &&
    outer !== level &&
    isArithmetic(outer) &&
    isArithmetic(level) &&
    (isBitwise(outer) || isBitwise(level));
  if (isMisread(before) || isMisread(after) || (before !== undefined && level <= before)) return true;
  if (after === undefined) return false;
  return after === levelOf('**') || (after === levelOf('?') ? level <= after : level < after);
}

export function expressionText(code: Code, nameOf: (variable: Variable) => string): string {
  const print = (each: Code): Printed => {
    if (each instanceof Variable) return { text: nameOf(each), level: PRIMARY, root: 0 };
    return each instanceof Negation ? negated(print(each.operand)) : printParts(each.parts, print);
  };
  return print(code).text;
}

function negated({ text, level, root }: Printed): Printed {
  if (level !== levelOf('===')) return { text: level === PRIMARY ? `!${text}` : `!(${text})`, level: UNARY, root: 0 };
  return { text: `${text.slice(0, root)}${text[root] === '=' ? '!' : '='}${text.slice(root + 1)}`, level, root };
}

function printParts(parts: Code['parts'], print: (code: Code) => Printed): Printed {
  let [text, depth, root] = ['', 0, 0];
  let level = typeof parts[0] === 'string' && /^([-+!~]|typeof )/.test(parts[0]) ? UNARY : PRIMARY;
  const meet = (inner: number, at: number): void => {
    if (depth === 0 && inner <= level) [level, root] = [inner, text.length + at];
  };
  const pieceAt = (i: number): Piece | undefined => {
    const part = parts[i];
    return typeof part === 'string' ? pieceOf(part) : undefined;
  };
  for (const [i, part] of parts.entries()) {
    if (typeof part === 'string') {
      for (const token of pieceOf(part).tokens) {
        if (typeof token === 'number') depth += token;
        else meet(token.level, token.at);
      }
      text += part;
      continue;
    }
    const inner = print(part);
    const isWrapped = needsParentheses(inner.level, pieceAt(i - 1)?.closing, pieceAt(i + 1)?.opening);
    if (!isWrapped) meet(inner.level, inner.root);
    text += isWrapped ? `(${inner.text})` : inner.text;
  }
  return { text, level, root };
}
