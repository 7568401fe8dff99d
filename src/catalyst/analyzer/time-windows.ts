// `window(time, …)` and `session_window(time, gap)` put each row in its windows before the query groups, as a further column.

import type { ArrayType, StructType } from '../../columnar/types.ts';
import { errorAt } from '../errors.ts';
import { attributeOf } from '../expression.ts';
import { Identities } from '../identity.ts';
import { callSyntax, partsOf, type Select, type Syntax, type SyntaxOf } from '../syntax.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan, checkSyntaxSize } from './extent.ts';
import { inputContext } from './name-order.ts';
import { nameable, type Relation } from './relation.ts';

function callsIn(roots: readonly Syntax[], { registry }: Environment): SyntaxOf<'call'>[] {
  for (const root of roots) checkSyntaxSize(root);
  const parts = [...roots];
  for (const part of parts) for (const inner of partsOf(part)) parts.push(inner);
  return parts.filter(
    (part): part is SyntaxOf<'call'> =>
      part.kind === 'call' && part.name === 'window' && !part.overloads && !registry.overloadsOf(part.name),
  );
}

/** The input with the window's column, and an environment in which the call means that column. */
export function withTimeWindow(
  input: Relation,
  { items, groupBy }: Pick<Select, 'items' | 'groupBy'>,
  environment: Environment,
): [Relation, Environment] {
  const calls = callsIn([...(Array.isArray(groupBy) ? groupBy : []), ...items], environment);
  if (calls.length === 0) return [input, environment];
  const context = inputContext(nameable(input), environment);
  const windows = calls.map((call) => analyze(callSyntax(`$${call.name}`, call.args, call.span), context));
  const identities = new Identities();
  if (new Set(windows.map((each) => identities.of(each))).size > 1)
    throw errorAt(
      calls[1].span,
      'MULTIPLE_TIME_WINDOWS',
      'A query can put its rows in only one kind of window. Use a subquery for the other.',
    );
  const [rows] = windows;
  const column = attributeOf(((rows.type as ArrayType).element as StructType).fields[0]);
  const plan = checkedPlan({ kind: 'generate', input: input.plan, rows, outer: false, output: [column] });
  return [
    { ...input, plan, merged: [...(input.merged ?? []), { ...column, isUnlisted: true }] },
    { ...environment, timeWindow: { calls: new Set(calls), column } },
  ];
}
