import { callSyntax, type Syntax } from '../../catalyst/syntax.ts';
import { Column, columnSyntax, valueSyntax } from '../column.ts';
import { kindOf } from '../infer-types.ts';
import type { Terms } from '../types/inputs.ts';
import type { Rule } from '../types/rules.ts';
import type { Applied } from '../types/terms.ts';

export type Wrapper<Parameters extends readonly unknown[], R extends Rule> = <const Args extends Readonly<Parameters>>(
  ...args: Args
) => Column<Applied<R, Terms<Args, Parameters>>>;

let lambdaVariables = 0;

/** `kinds` has a letter a parameter, and the last one repeats: `c` where a string names a column, `v` where it is a value. */
export function wrap<Parameters extends readonly unknown[], R extends Rule>(
  name: string,
  kinds = 'c',
): Wrapper<Parameters, R> {
  return (...args) => callColumn(name, args, (position) => (kinds[position] ?? kinds.at(-1)) === 'v');
}

export function callColumn<Term>(
  name: string,
  args: readonly unknown[],
  isValue: (position: number) => boolean = () => false,
): Column<Term> {
  const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  const syntaxOf = (arg: unknown, i: number): Syntax =>
    typeof arg === 'function'
      ? lambdaSyntax(arg as Lambda)
      : isValue(i)
        ? valueSyntax(
            kindOf(arg) === 'Object' && !(arg instanceof Column) && name.endsWith('_json')
              ? optionsMap(arg as object)
              : arg,
          )
        : columnSyntax(arg);
  return new Column(callSyntax(name, given.map(syntaxOf)));
}

/** The options of from_json and to_json may be a plain object. */
const optionsMap = (options: object): Map<string, string> =>
  new Map(Object.entries(options).map(([name, value]) => [name, String(value)]));

type Lambda = (...variables: Column[]) => unknown;

/** The variables get names that no column has, so that they hide none. */
function lambdaSyntax(lambda: Lambda): Syntax {
  const parameters = Array.from({ length: Math.max(1, lambda.length) }, () => `x#${++lambdaVariables}`);
  return {
    kind: 'lambda',
    parameters,
    body: valueSyntax(lambda(...parameters.map((name) => new Column({ kind: 'name', parts: [name] })))),
  };
}
