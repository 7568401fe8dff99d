import type { Expression } from '../expression.ts';
import type { Binding, Plan } from '../plan.ts';
import { inputsOf, runOf } from '../plan-tree.ts';
import { childrenOf, referencesOf } from '../traversal.ts';
import { mayFail } from './conditions.ts';

const known = new WeakMap<Plan, ReadonlySet<number>>();

/** The ids of the attributes whose computation some row may make fail. */
export function failingColumnsOf(plan: Plan): ReadonlySet<number> {
  const cached = known.get(plan);
  if (cached) return cached;
  const { base, steps } = runOf(plan);
  const ids = new Set(inputsOf(base).flatMap((input) => [...failingColumnsOf(input)]));
  const fails = (expression: Expression): boolean =>
    mayFail(expression) || referencesOf(expression).some(({ id }) => ids.has(id));
  const reducerFails = (call: Expression): boolean =>
    childrenOf(call).some(fails) ||
    (call.kind === 'call' && /sum$/.test(call.function) && call.args[0].type.kind === 'bigint');
  const note = (bindings: readonly Binding[], test: typeof fails): void => {
    for (const { attribute, expression } of bindings) if (test(expression)) ids.add(attribute.id);
  };
  if (base.kind === 'aggregate') note(base.aggregates, reducerFails);
  else if (base.kind === 'window') note(base.functions, reducerFails);
  else if (base.kind === 'union' || base.kind === 'shared' || base.kind === 'reference')
    for (const table of base.kind === 'union' ? base.inputs : [base.table])
      for (const [i, { id }] of table.output.entries())
        if (failingColumnsOf(table.plan).has(id)) ids.add(base.output[i].id);
  note(
    steps.filter((step) => step.kind === 'bind'),
    fails,
  );
  known.set(plan, ids);
  return ids;
}
