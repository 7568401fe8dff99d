// INTERSECT and EXCEPT are joins, and their ALL forms count each row on both sides.
import { INT } from '../../columnar/types.ts';
import type { Span } from '../errors.ts';
import { type Call, type Expression, literal } from '../expression.ts';
import { attributesOf, bindingOf, joinOf, type Plan, type PlanWithOutput, project, referenceTo } from '../plan.ts';
import type { Query, QueryOf, SetOperator } from '../syntax.ts';
import { castTo, resolveCall } from './calls.ts';
import type { Environment } from './environment.ts';
import { checkedPlan } from './extent.ts';
import { distinct, type Relation, refuseMaps } from './relation.ts';
import { hasTypes, inCommonTypes, union } from './union.ts';

/** From left to right, as Spark does: each side with other types than the last may widen them. */
export function analyzeSetOperations(
  { first, others, span }: QueryOf<'set'>,
  inner: (input: Query) => Relation,
  environment: Environment,
): Relation {
  let result = inner(first);
  let withRepeats = result;
  const sides = others.map(({ input }) => inner(input));
  for (let start = 0, end = 1; start < sides.length; start = end++) {
    const { operator, distinct: removesRepeats } = others[start];
    if (operator !== 'union') {
      withRepeats = result = intersectOrExcept(operator, removesRepeats, [result, sides[start]], environment, span);
      continue;
    }
    const types = sides[start].columns.map(({ type }) => type);
    while (others[end]?.operator === 'union' && others[end].distinct === removesRepeats && hasTypes(sides[end], types))
      end++;
    // Repeats that this step removes need not be removed before it, so a series of UNIONs groups once.
    withRepeats = union([removesRepeats ? withRepeats : result, ...sides.slice(start, end)], environment, span);
    result = removesRepeats ? distinct(withRepeats) : withRepeats;
  }
  return result;
}

export function intersectOrExcept(
  operator: Exclude<SetOperator, 'union'>,
  removesRepeats: boolean,
  relations: readonly Relation[],
  environment: Environment,
  span?: Span,
): Relation {
  const [left, other] = inCommonTypes(relations, operator, environment, span);
  refuseMaps(left.output);
  const right = referenceTo(other);
  const call = (name: string, ...args: Expression[]): Expression =>
    resolveCall(name, args, { span }, { ...environment, registry: environment.registry.builtin });
  const { plan, output } = removesRepeats
    ? matched(operator, left, right, call)
    : counted(operator, left, right, call, environment);
  const columns = output.map((column, i) => ({
    ...column,
    nullable: left.output[i].nullable && (operator === 'except' || right.output[i].nullable),
  }));
  return { plan, columns };
}

type MakeCall = (name: string, ...args: Expression[]) => Expression;

function matched(operator: SetOperator, left: PlanWithOutput, right: PlanWithOutput, call: MakeCall): PlanWithOutput {
  const conditions = left.output.map((column, i) => call('<=>', column, right.output[i]));
  const plan = checkedPlan(joinOf(operator === 'intersect' ? 'semi' : 'anti', left.plan, right.plan, conditions));
  const rows = distinct({ plan, columns: left.output });
  return { plan: rows.plan, output: rows.columns };
}

function counted(
  operator: SetOperator,
  left: PlanWithOutput,
  right: PlanWithOutput,
  call: MakeCall,
  environment: Environment,
): PlanWithOutput {
  const sides = [left, right].map(({ plan, output }, side): Relation => {
    const flags = [0, 1].map((i) => bindingOf(literal(INT, Number(i === side))));
    return { plan: project(plan, flags), columns: [...output, ...attributesOf(flags)] };
  });
  const both = union(sides, environment);
  const keys = both.columns.slice(0, -2).map((column) => bindingOf(column, column.name));
  const aggregates = both.columns.slice(-2).map((flag) => bindingOf(call('sum', flag) as Call));
  const groups: Plan = { kind: 'aggregate', input: both.plan, keys, aggregates };
  const times = castTo(
    call(operator === 'intersect' ? 'least' : '-', ...attributesOf(aggregates)),
    INT,
    undefined,
    environment,
  );
  const rows = call('$replicate', times);
  return {
    plan: checkedPlan({ kind: 'generate', input: groups, rows, outer: false, output: [] }),
    output: attributesOf(keys),
  };
}
