import { containsType, isFloating } from '../../../columnar/type-traits.ts';
import type { Analysis } from '../../definition.ts';
import { type Attribute, callOf, type Expression, isCallOf } from '../../expression.ts';
import { Identities } from '../../identity.ts';
import { type Binding, filtered, type Join, type Plan } from '../../plan.ts';
import { mapInputs, runOf, visibleIn, withSteps } from '../../plan-tree.ts';
import { referencesOf, substituted, transformUp } from '../../traversal.ts';
import { impliedByOr, isDeterministic, mayFail, presentWhereTrue, usesOnly } from '../conditions.ts';
import { callsIn, hasJoin, idsIn, type Rule } from '../rule.ts';

/**
 * Adds the filters that follow from a join's conditions: a test of one key holds for the key that it equals, and an OR over both
 * sides says something of each. None of them can fail.
 */
export const inferFilters: Rule = (plan, { environment }) =>
  hasJoin(plan) ? inferred(plan, callsIn(environment)) : plan;

function inferred(plan: Plan, call: Analysis['call']): Plan {
  const { base, steps } = runOf(plan);
  const extended = base.kind === 'join' && base.type !== 'full' ? withFilters(base, call) : base;
  return withSteps(
    mapInputs(extended, (input) => inferred(input, call)),
    steps,
  );
}

function withFilters(join: Join, call: Analysis['call']): Join {
  const identities = new Identities();
  const facts = [join.left, join.right].map(factsOf);
  const conditions = join.conditions.filter(isDeterministic);
  const [left, right] = [join.left, join.right].map((side, i) => {
    if (i === 0 && join.type !== 'inner' && join.type !== 'semi') return side;
    const ids = idsIn(visibleIn(side));
    const known = new Set(facts[i].map((fact) => identities.of(fact)));
    const found = conditions.flatMap((condition) => [
      ...copied(condition, facts[1 - i], ids),
      ...impliedByOr(condition, ids, call),
    ]);
    return filtered(
      side,
      found.filter((each) => known.size < known.add(identities.of(each)).size),
    );
  });
  return { ...join, left, right };
}

/** Tests of a single attribute that every row of the plan has passed. */
function factsOf(plan: Plan): Expression[] {
  const { base, steps } = runOf(plan);
  const own = steps.flatMap((step) => (step.kind === 'filter' && isSimpleTest(step.condition) ? step.condition : []));
  if (base.kind === 'aggregate') return [...own, ...factsOf(base.input).flatMap((fact) => ofKeys(fact, base.keys))];
  if (base.kind !== 'join' || base.type === 'full') return own;
  return [...own, ...factsOf(base.left), ...(base.type === 'inner' ? factsOf(base.right) : [])];
}

function ofKeys(fact: Expression, keys: readonly Binding[]): Expression[] {
  const [{ id }] = referencesOf(fact);
  const key = keys.find(({ expression }) => expression.kind === 'attribute' && expression.id === id);
  return key ? [substituted(fact, () => key.attribute)] : [];
}

function isSimpleTest(condition: Expression): boolean {
  if (isCallOf(condition, 'isnotnull') || !isDeterministic(condition) || mayFail(condition)) return false;
  const [only, other] = referencesOf(condition);
  return only !== undefined && !other && !containsType(only.type, (type) => isFloating(type) || type.kind === 'struct');
}

function copied(condition: Expression, facts: readonly Expression[], ids: ReadonlySet<number>): Expression[] {
  if (!isCallOf(condition, '=') || !condition.args.every(({ kind }) => kind === 'attribute')) return [];
  const [own, other] = (usesOnly(condition.args[0], ids) ? condition.args : condition.args.toReversed()) as Attribute[];
  if (!ids.has(own.id)) return [];
  const tests = facts.filter((fact) => referencesOf(fact)[0].id === other.id);
  // A test that was typed for a column without nulls must not meet one.
  return tests
    .filter((fact) => referencesOf(fact)[0].nullable || presentWhereTrue(fact).length > 0)
    .map((fact) => asNullable(substituted(fact, () => own)));
}

const asNullable = (root: Expression): Expression =>
  transformUp(root, (each) => (each.kind === 'call' ? callOf({ ...each, nullable: true }) : each));
