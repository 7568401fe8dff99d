// `window(time, …)` and `session_window(time, gap)` put each row in its windows before the query groups, as a further column.

import type { ArrayType, StructType } from '../../columnar/types.ts';
import { INT, STRING } from '../../columnar/types.ts';
import { errorAt } from '../errors.ts';
import type { Attribute, Expression } from '../expression.ts';
import { attributeOf } from '../expression.ts';
import { Identities } from '../identity.ts';
import { attributesOf, bindingOf, type Plan, project } from '../plan.ts';
import {
  callSyntax,
  type FrameBound,
  literalSyntax,
  partsOf,
  type Select,
  type Syntax,
  type SyntaxOf,
  type WindowSyntax,
} from '../syntax.ts';
import { substituted } from '../traversal.ts';
import type { Environment } from './environment.ts';
import { analyze } from './expressions.ts';
import { checkedPlan, checkSyntaxSize } from './extent.ts';
import { inputContext } from './name-order.ts';
import { nameable, type Relation } from './relation.ts';
import { projectWithWindows } from './window-plans.ts';

type WindowCall = SyntaxOf<'call'>;

function callsIn(roots: readonly Syntax[], environment: Environment): WindowCall[] {
  const parts = [...roots];
  for (const part of parts) for (const inner of partsOf(part)) parts.push(inner);
  return parts.filter(
    (part): part is WindowCall =>
      part.kind === 'call' &&
      (part.name === 'window' || part.name === 'session_window') &&
      !part.overloads &&
      !environment.registry.overloadsOf(part.name) &&
      !environment.timeWindows?.has(part),
  );
}

export interface Windowed {
  /** It has the window's column. */
  readonly input: Relation;
  /** Here the call means that column. */
  readonly environment: Environment;
  /** The input's plan for a query with these keys, by which sessions merge. */
  readonly groupedBy?: (keys: readonly Expression[]) => Plan;
}

export function withTimeWindow(
  input: Relation,
  clauses: Pick<Select, 'items' | 'groupBy'>,
  environment: Environment,
): Windowed {
  const roots = [...(Array.isArray(clauses.groupBy) ? clauses.groupBy : []), ...clauses.items];
  for (const root of roots) checkSyntaxSize(root);
  const all = callsIn(roots, environment);
  const calls = all.filter(({ args }) => callsIn(args, environment).length === 0);
  if (calls.length === 0) return { input, environment };
  const context = inputContext(nameable(input), environment);
  const windows = calls.map((call) =>
    analyze(callSyntax(call.name === 'window' ? '$window' : '$session', call.args, call.span), context),
  );
  const identities = new Identities();
  if (new Set(windows.map((each) => identities.of(each))).size > 1)
    throw errorAt(
      calls[1].span,
      'MULTIPLE_TIME_WINDOWS',
      'A query can put its rows in only one kind of window. Use a subquery for the other.',
    );
  const [rows] = windows;
  const column = attributeOf(((rows.type as ArrayType).element as StructType).fields[0]);
  const giving = (output: Attribute): Plan =>
    checkedPlan({ kind: 'generate', input: input.plan, rows, outer: false, output: [output] });
  const timeWindows = new Map([...(environment.timeWindows ?? []), ...calls.map((call) => [call, column] as const)]);
  const within = { ...environment, timeWindows };
  const plan = giving(column);
  if (calls.length < all.length) return withTimeWindow({ ...input, plan }, clauses, within);
  return {
    input: { ...input, plan, merged: [...(input.merged ?? []), { ...column, isUnlisted: true }] },
    environment: within,
    groupedBy(keys) {
      const others = keys.filter((key) => key.kind !== 'attribute' || key.id !== column.id);
      if (calls[0].name === 'window' || others.length === keys.length) return plan;
      const own = attributeOf({ ...column, name: 'own' });
      const partition = others.map((key, i) =>
        bindingOf(
          substituted(key, ({ id }) => (id === column.id ? own : undefined)),
          `key${i}`,
        ),
      );
      const expression = mergedSession(own, attributesOf(partition), environment);
      return projectWithWindows(project(giving(own), partition), [{ attribute: column, expression }], environment);
    },
  };
}

/** A row opens a session if it starts after all the earlier rows' own sessions have ended. */
function mergedSession(own: Attribute, keys: readonly Attribute[], environment: Environment): Expression {
  const named = (...parts: string[]): Syntax => ({ kind: 'name', parts });
  const [start, end] = [named(own.name, 'start'), named(own.name, 'end')];
  const partitionBy = keys.map(({ name }) => named(name));
  const over = (name: string, argument: Syntax, window: WindowSyntax): Syntax => ({
    ...callSyntax(name, [argument]),
    over: window,
  });
  const upTo = (last: FrameBound): WindowSyntax => ({
    partitionBy,
    orderBy: [{ key: start, descending: false, nullsFirst: true }],
    frame: { unit: 'ROWS', bounds: ['UNBOUNDED PRECEDING', last] },
  });
  const earlierEnd = over('max', end, upTo({ offset: literalSyntax(INT, 1), side: 'PRECEDING' }));
  const session = over('count_if', callSyntax('>', [start, earlierEnd]), upTo('CURRENT ROW'));
  const whole = { partitionBy: [...partitionBy, session], orderBy: [] };
  const fields = [
    literalSyntax(STRING, 'start'),
    over('min', start, whole),
    literalSyntax(STRING, 'end'),
    over('max', end, whole),
  ];
  return analyze(callSyntax('named_struct', fields), inputContext([own, ...keys], environment));
}
