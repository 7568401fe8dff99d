import type { Attribute, Expression } from '../../expression.ts';
import { expressionOf, type Plan, type PlanWithOutput, project, withExpression } from '../../plan.ts';
import { mapExpressions, mapInputs, passesAttributes, runOf, withSteps } from '../../plan-tree.ts';
import { substituted } from '../../traversal.ts';
import { inPlaceOf } from '../renaming.ts';
import { hasJoin, type Rule } from '../rule.ts';

/** Removes the bindings that only rename an attribute, so that none stands between two joins. */
export const inlineAliases: Rule = (plan, { output }) => {
  if (!hasJoin(plan)) return plan;
  const meanings = new Map<number, Attribute>();
  const inlined = withoutAliases(plan, meanings);
  const renamed = [...new Map(output.map((each) => [each.id, each])).values()].filter(({ id }) => meanings.has(id));
  return project(
    inlined,
    renamed.map((attribute) => ({ attribute, expression: resolved(attribute, meanings) })),
  );
};

function resolved(expression: Expression, meanings: ReadonlyMap<number, Attribute>): Expression {
  if (meanings.size === 0) return expression;
  return substituted(expression, (use) =>
    meanings.has(use.id) ? inPlaceOf(use, meanings.get(use.id) as Attribute) : undefined,
  );
}

/** The sides of a union may have the same aliases, for different copies of a table. */
function tableWithoutAliases({ plan, output }: PlanWithOutput): PlanWithOutput {
  const meanings = new Map<number, Attribute>();
  return { plan: withoutAliases(plan, meanings), output: output.map((each) => resolved(each, meanings) as Attribute) };
}

/** Adds the aliases that it removes to `meanings`. */
function withoutAliases(plan: Plan, meanings: Map<number, Attribute>): Plan {
  const { base, steps } = runOf(plan);
  const inner = passesAttributes(base) ? meanings : new Map<number, Attribute>();
  const below =
    'inputs' in base
      ? { ...base, inputs: base.inputs.map(tableWithoutAliases) }
      : mapExpressions(
          mapInputs(base, (input) => withoutAliases(input, inner)),
          (each) => resolved(each, inner),
        );
  const kept = steps.flatMap((step) => {
    const expression = resolved(expressionOf(step), meanings);
    if (step.kind !== 'bind' || expression.kind !== 'attribute') return withExpression(step, expression);
    meanings.set(step.attribute.id, expression);
    return [];
  });
  return withSteps(below, kept);
}
