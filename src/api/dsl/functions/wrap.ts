import { callSyntax } from '../../../catalyst/syntax.ts';
import { Column, valueSyntax } from '../column.ts';
import { columnSyntax } from '../column-arguments.ts';
import type { Terms } from '../types/inputs.ts';
import type { Rule } from '../types/rules.ts';
import type { Applied } from '../types/terms.ts';

export type Wrapper<Parameters extends readonly unknown[], R extends Rule> = <const Args extends Readonly<Parameters>>(
  ...args: Args
) => Column<Applied<R, Terms<Args, Parameters>>>;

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
  return new Column(
    callSyntax(
      name,
      given.map((arg, i) => (isValue(i) ? valueSyntax(arg) : columnSyntax(arg))),
    ),
  );
}
