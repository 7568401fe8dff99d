import type { Analysis, FunctionDefinition } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression, literal, traitsOf } from '../../catalyst/expression.ts';
import { FALSE, not, TRUE } from '../../codegen/toolkit.ts';
import { BOOLEAN, STRING } from '../../columnar/types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { boolean, many, optional, string } from '../parameters.ts';
import { compiledIfConstant } from './constant-pattern.ts';
import { emitLike } from './emit-like.ts';
import { ANY_RUN, type LikePattern, likePatterns, matchesLike, parseLike } from './like-pattern.ts';

const BACKSLASH = '\\';
/** Each % costs a loop of generated code. */
const MOST_INLINED_RUNS = 64;

const escapeOf = (args: readonly Expression[]): string => (constantOf(args[2]) as string | undefined) ?? BACKSLASH;
const canInline = (tokens: LikePattern): boolean =>
  tokens.filter((token) => token === ANY_RUN).length <= MOST_INLINED_RUNS;

function checkEscape(args: readonly Expression[], { fold }: Analysis): readonly Expression[] {
  if (args.length < 3) return args;
  const character = fold(args[2]);
  if (typeof character === 'string' && character.length === 1) return [args[0], args[1], literal(STRING, character)];
  throw new ScheeliteError('INVALID_ESCAPE_CHAR', 'The escape character must be a constant string of one character.');
}

export const like = defineFunction({
  name: 'like',
  usage: "like(text, pattern, 'escape'?)",
  summary: 'Whether the whole text fits a pattern in which `_` is any character and `%` any run. A backslash escapes.',
  examples: { "'Spark' LIKE '_p%'": 'true', "'50' LIKE '50!%' ESCAPE '!'": 'false' },
  takes: [string, string, optional(string)],
  coerce: checkEscape,
  returns: BOOLEAN,
  display: ([text, pattern], _, args) =>
    `${text} LIKE ${pattern}${escapeOf(args) === BACKSLASH ? '' : ` ESCAPE '${escapeOf(args)}'`}`,
  prepare({ args }) {
    const patterns = likePatterns(escapeOf(args));
    return ([text, pattern]) => matchesLike(text, patterns.get(pattern));
  },
  emit([text, given], { code, args }) {
    const pattern = compiledIfConstant(given, (source) => parseLike(source, escapeOf(args)));
    return pattern && canInline(pattern) ? emitLike(code, text, pattern) : undefined;
  },
});

export const ilike = defineFunction({
  name: 'ilike',
  usage: "ilike(text, pattern, 'escape'?)",
  summary: 'LIKE with the text and the pattern in lower case.',
  examples: { "'Spark' ILIKE 's%K'": 'true' },
  takes: [string, string, optional(string)],
  display: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  rewrite: ([text, pattern, ...rest], { call }) => call('like', call('lower', text), call('lower', pattern), ...rest),
});

/** Whether any of these constant patterns fits the text, or with `wanted` false, whether any does not. */
export const likeConstants = addOverloads(
  '$like_constants',
  overload({
    takes: [boolean, string, many(string, 1)],
    returns: BOOLEAN,
    prepare() {
      const cache = likePatterns(BACKSLASH);
      // Spark checks all the patterns before it tries any.
      return ([wanted, text, patterns]) =>
        patterns.map((pattern) => cache.get(pattern)).some((pattern) => matchesLike(text, pattern) === wanted);
    },
    emit([wanted, text, given], { code }) {
      const patterns = given.map((pattern) => compiledIfConstant(pattern, (source) => parseLike(source, BACKSLASH)));
      if (!patterns.every((pattern) => pattern !== undefined)) return undefined;
      if (!canInline(patterns.flatMap((pattern) => [ANY_RUN, ...pattern]))) return undefined;
      const result = code.let('result', TRUE);
      code.block((decided) => {
        for (const pattern of patterns) {
          const matches = emitLike(code, text, pattern);
          code.if(wanted.constant ? matches : not(matches), decided);
        }
        code.set(result, FALSE);
      });
      return result;
    },
  }),
);

/** `text [NOT] LIKE ANY (…)` or `ALL (…)`: the OR or the AND of one test for each pattern. */
function quantified(isNegated: boolean, quantifier: 'any' | 'all'): FunctionDefinition {
  const name = `${isNegated ? 'not' : ''}like${quantifier}`;
  const isAny = quantifier === 'any';
  const spec = overload({
    takes: [string, many(string, 1)],
    display([text, ...patterns], _, args) {
      if (args.slice(1).every(isConstantText)) return `${name}(${text})`;
      return patterns
        .map((pattern) => (isNegated ? `(NOT ${text} LIKE ${pattern})` : `${text} LIKE ${pattern}`))
        .reduce((left, right) => `(${left} ${isAny ? 'OR' : 'AND'} ${right})`);
    },
    rewrite([text, ...patterns], { call, callWith }) {
      if (patterns.every(isConstantText)) {
        const isDecided = callWith('$like_constants', [literal(BOOLEAN, isAny !== isNegated), text, ...patterns]);
        return isAny ? isDecided : call('not', isDecided);
      }
      return patterns
        .map((pattern) => call('like', text, pattern))
        .map((test) => (isNegated ? call('not', test) : test))
        .reduce((left, right) => call(isAny ? 'or' : 'and', left, right));
    },
  });
  return addOverloads(`$${name}`, spec);
}

function isConstantText(pattern: Expression): boolean {
  return traitsOf(pattern).foldable && !pattern.nullable;
}

export const likeAny = quantified(false, 'any');
export const likeAll = quantified(false, 'all');
export const notLikeAny = quantified(true, 'any');
export const notLikeAll = quantified(true, 'all');
