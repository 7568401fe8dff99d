import type { LambdaShape } from '../definition.ts';
import { errorAt } from '../errors.ts';
import { type Attribute, attributeOf, type Expression, LAMBDA_VARIABLE, type Lambda, lambdaOf } from '../expression.ts';
import type { Syntax, SyntaxOf } from '../syntax.ts';
import type { Context } from './environment.ts';
import { Scope } from './scope.ts';

const MAX_LAMBDA_VARIABLES = 4;

/** A lambda as written. It can be analysed only once the function says what its variables are. */
export interface PendingLambda {
  readonly kind: 'pending';
  bind(variables: ReturnType<LambdaShape['variables']>, required: number): Lambda;
}

export function pendingLambda(
  syntax: SyntaxOf<'lambda'>,
  context: Context,
  analyze: (body: Syntax, context: Context) => Expression,
): PendingLambda {
  const bind: PendingLambda['bind'] = (variables, required) => {
    checkParameters(syntax, required, variables.length);
    const depth = context.lambdaDepth ?? 0;
    const attributes = syntax.parameters.map((name, i): Attribute => {
      const { type, nullable } = variables[i];
      // Numbered by place, so that two lambdas written alike are equal.
      const id = -1 - i - depth * MAX_LAMBDA_VARIABLES;
      return { kind: 'attribute', id, name, type, nullable, sql: LAMBDA_VARIABLE };
    });
    const own = new Scope(attributes, context.variables);
    return lambdaOf(attributes, analyze(syntax.body, { ...context, variables: own, lambdaDepth: depth + 1 }));
  };
  return { kind: 'pending', bind };
}

/** A plain expression in a lambda's place is a lambda that uses none of its variables. */
export function constantLambda(body: Expression): PendingLambda {
  const bind: PendingLambda['bind'] = (variables, required) => {
    const unused = variables
      .slice(0, required)
      .map((variable) => ({ ...attributeOf({ ...variable, name: '_' }), sql: LAMBDA_VARIABLE }));
    return lambdaOf(unused, body);
  };
  return { kind: 'pending', bind };
}

function checkParameters({ parameters, span }: SyntaxOf<'lambda'>, least: number, most: number): void {
  if (parameters.length < least || parameters.length > most) {
    const count = least === most ? least : `${least} or ${most}`;
    const reason = `This lambda must have ${count} variable(s), not ${parameters.length}.`;
    throw errorAt(span, 'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', reason);
  }
  if (new Set(parameters.map((name) => name.toLowerCase())).size < parameters.length) {
    const reason = "A lambda's variables need different names.";
    throw errorAt(span, 'INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', reason);
  }
}
