import { bitsOf, containsType, isDecimal, isFloating, isIntegral } from '../../../columnar/type-traits.ts';
import { MAX_PRECISION, VOID } from '../../../columnar/types.ts';
import { castTo } from '../../analyzer/calls.ts';
import type { Environment } from '../../analyzer/environment.ts';
import { type Attribute, attributeOf, type Call } from '../../expression.ts';
import { type Binding, bindingOf, type Plan, type PlanOf, project } from '../../plan.ts';
import { anyRun, withSteps } from '../../plan-tree.ts';
import { substituted } from '../../traversal.ts';
import { callsIn, idsIn, type Rule, rewriteUp } from '../rule.ts';

const hasExpand = anyRun(({ base }) => base.kind === 'expand');

/** Groups once by all the keys, and makes the grouping sets of those groups, where that gives exactly the same results. */
export const groupBeforeExpanding: Rule = (plan, { environment }) =>
  hasExpand(plan)
    ? rewriteUp(plan, ({ base, steps }) =>
        withSteps(
          (base.kind === 'aggregate' && base.input.kind === 'expand' && inTwoSteps(base, base.input, environment)) ||
            base,
          steps,
        ),
      )
    : plan;

/** The aggregate that puts partial results together. A sum must not be able to overflow, nor to round differently. */
function mergerOf({ function: name, args: [value], distinct, overload }: Call): string | undefined {
  if (distinct || overload.user) return undefined;
  if (name === 'count') return 'sum';
  if (name === 'min' || name === 'max') return containsType(value.type, isFloating) ? undefined : name;
  const isSmall = isIntegral(value?.type ?? VOID) && bitsOf(value.type) <= 32;
  if (name === '$sum_as_doubles') return isSmall ? 'sum' : undefined;
  if (name !== 'sum' && name !== '$keyed_sum') return undefined;
  return isSmall || (isDecimal(value.type) && value.type.precision + 10 <= MAX_PRECISION) ? 'sum' : undefined;
}

function inTwoSteps(
  { keys, aggregates }: PlanOf<'aggregate'>,
  expand: PlanOf<'expand'>,
  environment: Environment,
): Plan | undefined {
  const mergers = aggregates.map(({ expression }) => mergerOf(expression));
  if (expand.rows.length < 2 || mergers.includes(undefined)) return undefined;
  const finest = new Map<number, Binding>();
  const grouped = (cell: Attribute): Attribute => {
    if (!finest.has(cell.id)) finest.set(cell.id, bindingOf(cell, cell.name));
    return (finest.get(cell.id) as Binding).attribute;
  };
  const rows = expand.rows.map((row) => row.map((cell) => (cell.kind === 'attribute' ? grouped(cell) : cell)));
  if (finest.size === 0) return undefined;
  // A correlated subquery also groups by the outer values, which pass the expand by.
  const expanded = idsIn(expand.output);
  const coarse = keys.map((key) => ({
    ...key,
    expression: substituted(key.expression, (use) => (expanded.has(use.id) ? undefined : grouped(use))),
  }));
  const partial = aggregates.map(({ attribute, expression }) => ({ attribute: attributeOf(attribute), expression }));
  const merged = partial.map(({ attribute }, i) =>
    bindingOf(callsIn(environment)(mergers[i] as string, attribute) as Call),
  );
  const input: Plan = { kind: 'aggregate', input: expand.input, keys: [...finest.values()], aggregates: partial };
  const results = aggregates.map(({ attribute }, i) => ({
    attribute,
    expression: castTo(merged[i].attribute, attribute.type, undefined, environment),
  }));
  return project({ kind: 'aggregate', input: { ...expand, input, rows }, keys: coarse, aggregates: merged }, results);
}
