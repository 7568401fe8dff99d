import type { Analysis, FunctionDefinition } from '../../catalyst/definition.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { constantOf, type Expression, literal, traitsOf } from '../../catalyst/expression.ts';
import { FALSE, not, TRUE } from '../../codegen/toolkit.ts';
import { BOOLEAN, STRING } from '../../columnar/types.ts';
import { addOverloads, defineFunction, overload } from '../define.ts';
import { many, optional, orNull, string } from '../parameters.ts';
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

/** `text [NOT] LIKE ANY (…)` or `ALL (…)`: the OR or the AND of one test for each pattern. */
function quantified(isNegated: boolean, quantifier: 'any' | 'all'): FunctionDefinition {
  const name = `${isNegated ? 'not' : ''}like${quantifier}`;
  const decisive = quantifier === 'any';
  const decidingMatch = decisive !== isNegated;
  const spec = overload({
    takes: [string, many(orNull(string), 1)],
    returns: BOOLEAN,
    nullable: (args) => args.some(({ nullable }) => nullable),
    display([text, ...patterns], _, args) {
      if (args.slice(1).every(isConstantText)) return `${name}(${text})`;
      return patterns
        .map((pattern) => (isNegated ? `(NOT ${text} LIKE ${pattern})` : `${text} LIKE ${pattern}`))
        .reduce((left, right) => `(${left} ${decisive ? 'OR' : 'AND'} ${right})`);
    },
    prepare({ args }) {
      const cache = likePatterns(BACKSLASH);
      const areConstant = args.slice(1).every(isConstantText);
      return ([text, patterns]) => {
        // Spark checks constant patterns before it tries any.
        if (areConstant) for (const pattern of patterns) cache.get(pattern as string);
        const decides = (pattern: string | null): boolean =>
          pattern !== null && matchesLike(text, cache.get(pattern)) === decidingMatch;
        return patterns.some(decides) ? decisive : patterns.includes(null) ? null : !decisive;
      };
    },
    emit([text, given], { code }) {
      const patterns = given.map((pattern) => compiledIfConstant(pattern, (source) => parseLike(source, BACKSLASH)));
      if (!patterns.every((pattern) => pattern !== undefined)) return undefined;
      if (!canInline(patterns.flatMap((pattern) => [ANY_RUN, ...pattern]))) return undefined;
      const result = code.let('result', decisive ? TRUE : FALSE);
      code.block((decided) => {
        for (const pattern of patterns) {
          const matches = emitLike(code, text, pattern);
          code.if(decidingMatch ? matches : not(matches), decided);
        }
        code.set(result, decisive ? FALSE : TRUE);
      });
      return result;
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
