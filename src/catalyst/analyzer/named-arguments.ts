import type { Overload } from '../definition.ts';
import { errorAt } from '../errors.ts';
import { quoted, suggestion } from '../suggest.ts';
import { literalSyntax, type Syntax, type SyntaxOf } from '../syntax.ts';
import { sameName } from './scope.ts';

/** The arguments in the order of the parameters, with defaults for those that are passed over. */
export function argumentsInOrder(
  call: SyntaxOf<'call'>,
  overloads: readonly Overload[] | undefined,
): readonly Syntax[] {
  const { name, args, namedArguments = [], span } = call;
  if (namedArguments.length === 0 || !overloads) return args;
  const { parameterNames, takes } = overloads.find((each) => each.parameterNames) ?? overloads[0];
  if (!parameterNames) {
    const reason = `${name} takes its arguments by position. A lambda is written x -> x + 1.`;
    throw errorAt(span, 'NAMED_PARAMETERS_NOT_SUPPORTED', reason);
  }
  const unnamed = args.length - namedArguments.length;
  const placed: (Syntax | undefined)[] = args.slice(0, unnamed);
  for (const [i, given] of namedArguments.entries()) {
    const position = parameterNames.findIndex((each) => sameName(each, given));
    if (position < 0) {
      const reason = `${name} has no parameter ${quoted(given)}.${suggestion(given, parameterNames, 'parameters')}`;
      throw errorAt(span, 'UNRECOGNIZED_PARAMETER_NAME', reason);
    }
    if (placed[position]) {
      const kind = position < unnamed ? 'BOTH_POSITIONAL_AND_NAMED' : 'DOUBLE_NAMED_ARGUMENT_REFERENCE';
      throw errorAt(span, `DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${kind}`, `${name} is given ${quoted(given)} twice.`);
    }
    placed[position] = args[unnamed + i];
  }
  return Array.from(placed, (arg, i) => {
    const fallback = takes[i].default;
    if (arg) return arg;
    if (fallback) return literalSyntax(fallback.type, fallback.value);
    throw errorAt(span, 'REQUIRED_PARAMETER_NOT_FOUND', `${name} needs a value for ${quoted(parameterNames[i])}.`);
  });
}
