// Turns a join whose right side uses values of the left into plain ones, as in Neumann and Kemper, "Unnesting Arbitrary Queries".
// The right side is computed for all the different values at once, which it carries as further columns, and is then joined on them.

import { containsType, isFloating } from '../../columnar/type-traits.ts';
import { INT } from '../../columnar/types.ts';
import type { Environment } from '../analyzer/environment.ts';
import type { Analysis } from '../definition.ts';
import { type Attribute, attributeOf, type Call, callOf, type Expression, isCallOf, literal } from '../expression.ts';
import {
  attributesOf,
  type Binding,
  bindingOf,
  expressionOf,
  filtered,
  type Join,
  joinOf,
  type Plan,
  type PlanOf,
  type PlanWithOutput,
  project,
  type Step,
  withExpression,
} from '../plan.ts';
import { anyRun, type Boundary, expressionsOfRun, mapExpressions, type Run, runOf, withSteps } from '../plan-tree.ts';
import { substituted } from '../traversal.ts';
import { conjuncts, isDeterministic, keysOf, usesAny } from './conditions.ts';
import { callsIn, idsIn } from './rule.ts';

/** A plan that needs no parameter. Beside each row it has, as `output`, the values that the row is for. */
type Pushed = PlanWithOutput;

export class DependentJoins {
  /** Whether a plan uses a parameter. */
  readonly isDependent: (plan: Plan) => boolean;
  readonly #parameters: readonly Attribute[];
  readonly #ids: ReadonlySet<number>;
  readonly #values: PlanWithOutput<Expression>;
  readonly #environment: Environment;
  readonly #call: Analysis['call'];
  readonly #recursions: readonly symbol[];

  /** `values` has a row for every combination of the parameters that is wanted. The levels of `recursions` carry them. */
  constructor(
    parameters: readonly Attribute[],
    values: PlanWithOutput<Expression>,
    environment: Environment,
    recursions: readonly symbol[] = [],
  ) {
    this.#parameters = parameters;
    this.#ids = idsIn(parameters);
    this.#values = values;
    this.#environment = environment;
    this.#call = callsIn(environment);
    this.#recursions = recursions;
    this.isDependent = anyRun(
      (run) =>
        (run.base.kind === 'previous' && recursions.includes(run.base.recursion)) ||
        expressionsOfRun(run).some((each) => usesAny(each, this.#ids)),
    );
  }

  /** The parameters are attributes of the join's left side. */
  join(join: Join): Plan {
    const { type, left, right, conditions } = join;
    if (!this.isDependent(right)) return join;
    const { base, steps } = runOf(right);
    const isOneRow = base.kind === 'aggregate' && base.keys.length === 0;
    if (type === 'inner' && (isOneRow || !this.isDependent(base))) {
      const below =
        isOneRow && this.isDependent(base)
          ? this.#withTotals({ plan: left, output: this.#parameters }, base)
          : joinOf('inner', left, base);
      return filtered(withSteps(below, steps), conditions);
    }
    const lifted = this.isDependent(base) ? undefined : this.#withFiltersLifted(join, { base, steps });
    if (lifted) return lifted;
    const pushed = this.#push(right);
    return { ...join, right: pushed.plan, conditions: [...this.#same(this.#parameters, pushed.output), ...conditions] };
  }

  /** Where only filters depend on the left side, they are simply conditions of the join. */
  #withFiltersLifted(join: Join, { base, steps }: Run): Plan | undefined {
    const inlined = new Map<number, Expression>();
    const writtenOut = (expression: Expression): Expression => substituted(expression, ({ id }) => inlined.get(id));
    const [kept, lifted]: [Step[], Expression[]] = [[], []];
    for (const step of steps.flatMap(apart)) {
      const expression = writtenOut(expressionOf(step));
      if (!isDeterministic(expression)) return undefined;
      if (!usesAny(expression, this.#ids)) kept.push(step);
      else if (step.kind === 'filter') lifted.push(expression);
      else if (step.kind === 'bind' && join.type !== 'left' && inlined.size < MOST_INLINED)
        inlined.set(step.attribute.id, expression);
      else return undefined;
    }
    return { ...join, right: withSteps(base, kept), conditions: [...lifted, ...join.conditions.map(writtenOut)] };
  }

  #same(left: readonly Attribute[], right: readonly Attribute[]): Expression[] {
    return left.map((value, i) => {
      // Not analysed, since a query may not compare maps, but a join can.
      const test = this.#call(
        value.nullable && right[i].nullable ? '<=>' : '=',
        literal(INT, 0),
        literal(INT, 0),
      ) as Call;
      return callOf({ ...test, args: [value, right[i]], nullable: true });
    });
  }

  #domain(): Pushed {
    const keys = this.#values.output.map((value, i) => ({
      attribute: attributeOf(this.#parameters[i]),
      expression: value,
    }));
    return { plan: { kind: 'aggregate', input: this.#values.plan, keys, aggregates: [] }, output: attributesOf(keys) };
  }

  #using({ output }: Pushed): (expression: Expression) => Expression {
    const columns = new Map(this.#parameters.map(({ id }, i) => [id, output[i]]));
    return (expression) => substituted(expression, ({ id }) => columns.get(id));
  }

  /** It may have rows for values that are not wanted, too. */
  #push(plan: Plan): Pushed {
    const { base, steps } = runOf(plan);
    const [below, rest] = (!this.isDependent(base) && this.#fromEqualities({ base, steps })) || [
      this.#pushBoundary(base),
      steps,
    ];
    const using = this.#using(below);
    return {
      ...below,
      plan: withSteps(
        below.plan,
        rest.map((step) => withExpression(step, using(expressionOf(step)))),
      ),
    };
  }

  /** Where each parameter must equal something in the row, that is its value, and the left side need not be read. */
  #fromEqualities({ base, steps: written }: Run): [Pushed, Step[]] | undefined {
    const steps = written.flatMap(apart);
    const isDependent = (step: Step): boolean => usesAny(expressionOf(step), this.#ids);
    const start = steps.findIndex(isDependent);
    if (start < 0 || !steps.every((step) => isDeterministic(expressionOf(step)))) return undefined;
    const end = steps.findIndex((step, i) => i >= start && step.kind !== 'filter');
    const filters = steps.slice(start, end < 0 ? steps.length : end);
    const bindings: Binding[] = [];
    const spent = new Set<Step>();
    for (const parameter of this.#parameters) {
      const valueIn = (step: Step): Expression | undefined => {
        const [own, other] = (isCallOf(expressionOf(step), '=') && keysOf(expressionOf(step), this.#ids)) || [];
        return own?.kind === 'attribute' && own.id === parameter.id ? other : undefined;
      };
      const equality = filters.find(valueIn);
      // -0.0 equals 0.0, but cannot stand for it.
      if (!equality || containsType(parameter.type, isFloating)) return undefined;
      spent.add(equality);
      bindings.push({
        attribute: attributeOf({ ...parameter, nullable: false }),
        expression: valueIn(equality) as Expression,
      });
    }
    const before = [...steps.slice(0, start), ...filters.filter((step) => !isDependent(step))];
    const present = bindings.flatMap(({ expression }) =>
      expression.nullable ? this.#call('isnotnull', expression) : [],
    );
    return [
      { plan: project(filtered(withSteps(base, before), present), bindings), output: attributesOf(bindings) },
      [...filters.filter((step) => isDependent(step) && !spent.has(step)), ...steps.slice(start + filters.length)],
    ];
  }

  #pushBoundary(plan: Boundary): Pushed {
    if (!this.isDependent(plan)) {
      const domain = this.#domain();
      return { ...domain, plan: joinOf('inner', plan, domain.plan) };
    }
    const carried = this.#parameters.map((parameter) => attributeOf({ ...parameter, nullable: true }));
    const carrying = ({ plan: input, output }: PlanWithOutput, joins: DependentJoins = this): PlanWithOutput => {
      const pushed = joins.#push(input);
      return {
        plan: pushed.plan,
        output: [...output.map(this.#using(pushed) as (each: Attribute) => Attribute), ...pushed.output],
      };
    };
    switch (plan.kind) {
      case 'aggregate': {
        if (plan.keys.length > 0) return this.#pushAggregate(plan);
        const domain = this.#domain();
        return { ...domain, plan: this.#withTotals(domain, plan) };
      }
      case 'join':
        return this.#pushJoin(plan);
      case 'expand':
      case 'sort': {
        const input = this.#push(plan.input);
        return { ...input, plan: mapExpressions({ ...plan, input: input.plan }, this.#using(input)) };
      }
      case 'window': {
        const input = this.#push(plan.input);
        const window = mapExpressions(plan, this.#using(input)) as PlanOf<'window'>;
        return {
          ...input,
          plan: { ...window, input: input.plan, partitionBy: [...input.output, ...window.partitionBy] },
        };
      }
      case 'limit':
        return this.#push(this.#byRowNumbers(plan));
      case 'reference':
        return {
          plan: { ...plan, table: carrying(plan.table), output: [...plan.output, ...carried] },
          output: carried,
        };
      case 'union':
        return {
          plan: { ...plan, inputs: plan.inputs.map((each) => carrying(each)), output: [...plan.output, ...carried] },
          output: carried,
        };
      case 'recursion': {
        const within = new DependentJoins(this.#parameters, this.#values, this.#environment, [
          ...this.#recursions,
          plan.name,
        ]);
        return {
          plan: {
            ...plan,
            inputs: plan.inputs.map((each) => carrying(each, within)),
            output: [...plan.output, ...carried],
          },
          output: carried,
        };
      }
      case 'previous':
        return { plan: { ...plan, output: [...plan.output, ...carried] }, output: carried };
      default:
        throw new TypeError(`A ${plan.kind} cannot use the outer query.`);
    }
  }

  /** A limit as a filter on a window, which can then count for each value of the parameters. A window keeps the order of ties. */
  #byRowNumbers({ input, offset, limit }: PlanOf<'limit'>): Plan {
    const { base, steps } = runOf(input);
    const sort =
      base.kind === 'sort' && steps.every((step) => step.kind === 'bind' && isDeterministic(step.expression))
        ? base
        : undefined;
    const number = bindingOf(this.#call('row_number') as Call);
    const test = (operator: string, count: number): Expression[] =>
      count < 2 ** 31 ? [this.#call(operator, number.attribute, literal(INT, count))] : [];
    const functions = [{ ...number, frame: [{ kind: 'partition' }, { kind: 'rows', offset: 0 }] } as const];
    const numbered: Plan = {
      kind: 'window',
      input: sort?.input ?? input,
      partitionBy: [],
      orderBy: sort?.orders ?? [],
      functions,
    };
    return withSteps(
      filtered(numbered, [...test('<=', offset + limit), ...(offset > 0 ? test('>', offset) : [])]),
      sort ? steps : [],
    );
  }

  #pushAggregate(plan: PlanOf<'aggregate'>): Pushed {
    const input = this.#push(plan.input);
    const keys = input.output.map((value) => bindingOf(value, value.name));
    const grouped = mapExpressions(plan, this.#using(input)) as PlanOf<'aggregate'>;
    return { plan: { ...grouped, input: input.plan, keys: [...grouped.keys, ...keys] }, output: attributesOf(keys) };
  }

  /** An aggregate without keys has a row even for values that meet none, in which a count is 0. */
  #withTotals(left: Pushed, plan: PlanOf<'aggregate'>): Plan {
    const mended: Binding[] = [];
    const aggregates = plan.aggregates.map(({ attribute, expression }) => {
      const ofNothing = this.#environment.evaluate(expression);
      if (ofNothing === null) return { attribute, expression };
      const found = attributeOf({ ...attribute, nullable: true });
      mended.push({ attribute, expression: this.#call('coalesce', found, literal(attribute.type, ofNothing)) });
      return { attribute: found, expression };
    });
    const groups = this.#pushAggregate({ ...plan, aggregates });
    return project(joinOf('left', left.plan, groups.plan, this.#same(left.output, groups.output)), mended);
  }

  #pushJoin(plan: Join): Pushed {
    const { type } = plan;
    const [inLeft, inRight] = [plan.left, plan.right].map(this.isDependent);
    if (type === 'inner' && !inLeft && !inRight)
      return this.#push(filtered({ ...plan, conditions: [] }, plan.conditions));
    const left = inLeft || type !== 'inner' ? this.#push(plan.left) : undefined;
    const right = inRight || type === 'full' ? this.#push(plan.right) : undefined;
    const side = (left ?? right) as Pushed;
    const conditions = [
      ...(left && right ? this.#same(left.output, right.output) : []),
      ...plan.conditions.map(this.#using(side)),
    ];
    const joined = { ...plan, left: left?.plan ?? plan.left, right: right?.plan ?? plan.right, conditions };
    if (type !== 'full' || !left || !right) return { plan: joined, output: side.output };
    const either = left.output.map((value, i) =>
      bindingOf(this.#call('coalesce', { ...value, nullable: true }, { ...right.output[i], nullable: true })),
    );
    return { plan: project(joined, either), output: attributesOf(either) };
  }
}

/** Bindings that use each other could otherwise double in size with each. */
const MOST_INLINED = 12;

const apart = (step: Step): Step[] =>
  step.kind === 'filter' ? conjuncts(step.condition).map((condition) => ({ kind: 'filter', condition })) : [step];
