import { containsType, isFloating } from '../../../columnar/type-traits.ts';
import { type Attribute, type Expression, traitsOf } from '../../expression.ts';
import { attributesOf, expressionOf, filtered, type Join, type Plan, type Step } from '../../plan.ts';
import { type Boundary, madeBy, mapInputs, runOf, visibleIn, withSteps } from '../../plan-tree.ts';
import { substituted, walk } from '../../traversal.ts';
import { conjuncts, isDeterministic, mayFail, presentWhereTrue, usesAny, usesOnly } from '../conditions.ts';
import { idsIn, type Rule } from '../rule.ts';

/** A condition that would grow past this by taking in a binding stays above it. */
const LARGEST_PUSHED = 2000;

/** Moves filters down through joins, aggregates, unions, sorts and windows. An outer join under a filter that rejects its nulls becomes inner. */
export const pushFilters: Rule = (plan) => pushed(plan, [], []);

/** `pending` are to hold above the plan, in this order. Rows in which one of `present` is null will be dropped further up. */
function pushed(plan: Plan, pending: readonly Expression[], present: readonly number[]): Plan {
  const { base, steps } = runOf(plan);
  if (!['join', 'aggregate', 'union', 'sort', 'window', 'shared'].includes(base.kind))
    return filtered(withSteps(mapInputs(base, whole), steps), pending);
  const above: Step[] = [];
  let moving = pending;
  const leave = (conditions: readonly Expression[]): void => {
    for (const condition of conditions.toReversed()) above.push({ kind: 'filter', condition });
  };
  for (const step of steps.toReversed()) {
    if (step.kind === 'filter' && isDeterministic(step.condition)) {
      moving = [...conjuncts(step.condition), ...moving];
      continue;
    }
    const [passing, staying] = parted(moving, (condition) => below(step, condition));
    leave(staying);
    above.push(step);
    moving = passing;
  }
  const isPlain = steps.every((step) => isDeterministic(expressionOf(step)));
  return withSteps(pushedInto(base, moving, isPlain ? present : []), above.reverse());
}

const whole = (plan: Plan): Plan => pushed(plan, [], []);

/** The conditions that `lower` can restate, restated, and the rest. What may fail does not overtake what stays. */
function parted(
  conditions: readonly Expression[],
  lower: (condition: Expression) => Expression | undefined,
): [Expression[], Expression[]] {
  const [passing, staying]: Expression[][] = [[], []];
  for (const condition of conditions) {
    const lowered = lower(condition);
    if (lowered && !(staying.length > 0 && mayFail(lowered))) passing.push(lowered);
    else staying.push(condition);
  }
  return [passing, staying];
}

function callsUser(root: Expression): boolean {
  let found = false;
  walk(root, (each) => {
    found ||= each.kind === 'call' && Boolean(each.overload.user);
    return !found;
  });
  return found;
}

function below(step: Step, condition: Expression): Expression | undefined {
  if (step.kind === 'filter' || !isDeterministic(expressionOf(step))) return undefined;
  const usesIt = usesAny(condition, idsIn(madeBy(step)));
  if (step.kind === 'generate') return usesIt || mayFail(condition) ? undefined : condition;
  if (!usesIt) return condition;
  const lowered = substituted(condition, ({ id }) => (id === step.attribute.id ? step.expression : undefined));
  return traitsOf(lowered).size > LARGEST_PUSHED || callsUser(step.expression) ? undefined : lowered;
}

const inTermsOf =
  (attributes: readonly Attribute[], values: readonly Expression[]) =>
  (condition: Expression): Expression =>
    substituted(condition, ({ id }) => values[attributes.findIndex((each) => each.id === id)]);

function pushedInto(plan: Boundary, conditions: readonly Expression[], present: readonly number[]): Plan {
  switch (plan.kind) {
    case 'join':
      return pushedIntoJoin(plan, conditions, present);
    case 'sort':
      return { ...plan, input: pushed(plan.input, conditions, present) };
    case 'window': {
      // Only a whole partition can go, and one may hold both zeros.
      const ids = idsIn(plan.partitionBy.filter(({ type }) => !containsType(type, isFloating)));
      const [passing, staying] = parted(conditions, (each) => (usesOnly(each, ids) ? each : undefined));
      return filtered({ ...plan, input: pushed(plan.input, passing, []) }, staying);
    }
    case 'union':
      return mapInputs(plan, (input, i) =>
        pushed(input, conditions.map(inTermsOf(plan.output, plan.inputs[i].output)), []),
      );
    case 'aggregate': {
      // A group's key may be another zero than its rows have.
      const keys = plan.keys.filter(
        ({ expression }) =>
          isDeterministic(expression) && !callsUser(expression) && !containsType(expression.type, isFloating),
      );
      const ids = idsIn(attributesOf(keys));
      const overRows = inTermsOf(
        attributesOf(keys),
        keys.map(({ expression }) => expression),
      );
      const [passing, staying] = parted(conditions, (each) =>
        keys.length > 0 && usesOnly(each, ids) ? overRows(each) : undefined,
      );
      return filtered({ ...plan, input: pushed(plan.input, passing, []) }, staying);
    }
    default:
      return filtered(plan, conditions);
  }
}

/** Here, as in Spark, a condition goes to its side whatever stood before it. */
function pushedIntoJoin(written: Join, pending: readonly Expression[], presentAbove: readonly number[]): Plan {
  const present = [...presentAbove, ...pending.flatMap(presentWhereTrue)];
  const join = withFewerNulls(written, present);
  const { type } = join;
  const [leftIds, rightIds] = [join.left, join.right].map((side) => idsIn(visibleIn(side)));
  const [left, right, conditions, above]: Expression[][] = [[], [], [], []];
  const dropsLeft = type === 'inner' || type === 'semi';
  for (const condition of join.conditions) {
    const mayMove = type !== 'full' && isDeterministic(condition);
    if (mayMove && dropsLeft && usesOnly(condition, leftIds)) left.push(condition);
    else (mayMove && usesOnly(condition, rightIds) ? right : conditions).push(condition);
  }
  const mayPass = type !== 'full' && conditions.every(isDeterministic);
  for (const condition of pending) {
    if (mayPass && usesOnly(condition, leftIds)) left.push(condition);
    else if (mayPass && type === 'inner') (usesOnly(condition, rightIds) ? right : conditions).push(condition);
    else above.push(condition);
  }
  const matched = mayPass ? conditions.flatMap(presentWhereTrue) : [];
  const sides = {
    left: pushed(join.left, left, mayPass ? [...present, ...(dropsLeft ? matched : [])] : []),
    right: pushed(join.right, right, mayPass ? [...(type === 'inner' ? present : []), ...matched] : []),
  };
  return filtered({ ...join, ...sides, conditions }, above);
}

function withFewerNulls(join: Join, present: readonly number[]): Join {
  if (join.type !== 'left' && join.type !== 'full') return join;
  const [hasLeft, hasRight] = [join.left, join.right].map((side) =>
    visibleIn(side).some(({ id }) => present.includes(id)),
  );
  if (hasRight && (hasLeft || join.type === 'left')) return { ...join, type: 'inner' };
  if (hasRight) return { ...join, type: 'left', left: join.right, right: join.left };
  return hasLeft ? { ...join, type: 'left' } : join;
}
