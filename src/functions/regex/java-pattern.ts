import { ScheeliteError, shortened } from '../../catalyst/errors.ts';
import type { SqlOptions } from '../../catalyst/options.ts';
import { asJavaString } from '../../columnar/utf8.ts';
import { RecentCache } from '../recent-cache.ts';
import { Backtracker } from './backtracker.ts';
import { parsePattern } from './pattern-parser.ts';
import { isInsidePair, type Match, type PatternTree } from './pattern-tree.ts';
import { translate } from './translation.ts';

const LONGEST_PATTERN = 500_000;

/** V8 can run out of memory, beyond recovery, on a larger RegExp. A Unicode property stands for hundreds of ranges. */
const isSafeToCompile = (source: string): boolean => source.length + 200 * source.split(/\\p/i).length <= 1_000_000;

/** A pattern that matches as in Java. Texts must be well formed, and positions are in UTF-16 units. */
export class JavaPattern {
  readonly tree: PatternTree;
  /** The one text that it matches, if it has no operators. */
  readonly plainText: string | undefined;
  #regExp: RegExp | undefined;
  #backtracker: Backtracker | undefined;

  constructor(pattern: string) {
    if (pattern.length > LONGEST_PATTERN)
      throw new ScheeliteError(
        'VALUE_TOO_LARGE',
        `A regular expression may have at most ${LONGEST_PATTERN} characters.`,
      );
    this.tree = parsePattern(pattern);
    this.plainText = plainTextOf(this.tree);
    const source = translate(this.tree.root);
    try {
      if (source !== undefined && isSafeToCompile(source)) this.#regExp = new RegExp(source, 'gv');
    } catch {
      // It has more groups than a RegExp may.
    }
  }

  /** Whether there is a match. This builds none, and so is faster than `find`. */
  test(text: string): boolean {
    if (this.#regExp) {
      try {
        this.#regExp.lastIndex = 0;
        return this.#regExp.test(text);
      } catch {
        // The engine has run out of room, which `find` deals with.
      }
    }
    return this.find(text) !== null;
  }

  /** The first match, or the one after `previous`. */
  find(text: string, previous: Match | null = null): Match | null {
    const previousEnd = previous ? previous.index + previous[0].length : 0;
    // After an empty match Java moves on by one unit, even into the middle of a character, where a RegExp cannot start.
    const from = previous?.[0] === '' ? previousEnd + 1 : previousEnd;
    for (let at = from; at <= text.length; at++) {
      const isInside = isInsidePair(text, at);
      if (isInside && at > from) continue;
      if (this.#regExp && !isInside) {
        try {
          this.#regExp.lastIndex = at;
          return this.#regExp.exec(text) as Match | null;
        } catch {
          // The engine has run out of room for this pattern or this text.
          this.#regExp = undefined;
        }
      }
      this.#backtracker ??= new Backtracker(this.tree);
      const match = this.#backtracker.matchAt(text, at, previousEnd);
      if (match) return match;
    }
    return null;
  }

  *findAll(text: string): Generator<Match> {
    for (let match = this.find(text); match; match = this.find(text, match)) yield match;
  }
}

function plainTextOf({ root }: PatternTree): string | undefined {
  let text = '';
  for (const part of root.kind === 'sequence' ? root.parts : [root]) {
    // A class of one, such as `[|]`, is a common way to escape.
    const digits = part.kind === 'character' && /^\[?\\u\{(\w+)\}\]?$/.exec(part.source)?.[1];
    if (!digits) return undefined;
    const character = String.fromCodePoint(Number.parseInt(digits, 16));
    if (!character.isWellFormed()) return undefined;
    text += character;
  }
  return text;
}

let patterns: RecentCache<JavaPattern> | undefined;

export function compilePattern(pattern: string): JavaPattern {
  patterns ??= new RecentCache((text) => new JavaPattern(asJavaString(text)));
  return patterns.get(pattern);
}

/** Compiles a user's pattern, if the session allows it. */
export function allowedPattern(pattern: string, { regularExpressions }: SqlOptions): JavaPattern {
  const compiled = compilePattern(pattern);
  if (regularExpressions === 'any' || compiled.plainText !== undefined) return compiled;
  throw new ScheeliteError(
    'REGULAR_EXPRESSION_FORBIDDEN',
    `This session takes only plain text as a pattern, which '${shortened(pattern)}' is not. Escape its operators, use LIKE, or set regularExpressions to 'any'.`,
  );
}
