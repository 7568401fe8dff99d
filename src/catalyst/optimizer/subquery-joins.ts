// Joins that give each row of a plan the results of the subqueries in its expressions.
import { BOOLEAN, INT } from '../../columnar/types.ts';
import { analysisOf } from '../analyzer/calls.ts';
import type { Environment } from '../analyzer/environment.ts';
import type { Analysis } from '../definition.ts';
import { type Attribute, attributeOf, type Call, type Expression, isCallOf, literal, traitsOf } from '../expression.ts';
import {
  attributesOf,
  type Binding,
  bindingOf,
  filtered,
  type Join,
  joinOf,
  type Plan,
  type PlanWithOutput,
  project,
  referenceTo,
  type Subquery,
} from '../plan.ts';
import { runOf, visibleIn } from '../plan-tree.ts';
import { transformUp } from '../traversal.ts';
import { usesOnly } from './conditions.ts';
import { DependentJoins } from './dependent-joins.ts';
import { Renaming } from './renaming.ts';
import { callsIn, idsIn } from './rule.ts';

export const subqueryOf = (expression: Expression): Subquery | undefined =>
  expression.kind === 'call' ? expression.overload.subquery : undefined;

export class SubqueryJoins {
  /** The rows, with all that has been joined to them so far. */
  plan: Plan;
  readonly #input: Plan;
  readonly #environment: Environment;
  readonly #call: Analysis['call'];
  readonly #unnested: (plan: Plan) => Plan;
  readonly #replaced = new Map<Expression, Expression>();

  /** `unnested` removes the subqueries of a subquery. */
  constructor(input: Plan, environment: Environment, unnested: (plan: Plan) => Plan) {
    this.plan = this.#input = input;
    this.#environment = environment;
    this.#call = callsIn(environment);
    this.#unnested = unnested;
  }

  /** The expression, with attributes of `plan` in place of its subqueries. */
  without(root: Expression): Expression {
    if (!traitsOf(root).hasSubquery) return root;
    return transformUp(root, (each) => (subqueryOf(each) ? this.#resultOf(each as Call) : each), this.#replaced);
  }

  /** Keeps the rows for which the condition is true. */
  filter(condition: Expression): void {
    const isNegated = isCallOf(condition, 'not');
    const tested = isNegated ? condition.args[0] : condition;
    const test = subqueryOf(tested)?.test;
    if (test === 'exists' || (test === 'in' && !(isNegated && tested.nullable))) {
      const call = { ...(tested as Call), args: (tested as Call).args.map((arg) => this.without(arg)) };
      this.#join(isNegated ? 'anti' : 'semi', call, (values, columns) => this.#equal(values, columns));
    } else {
      const rest = this.without(condition);
      this.plan = filtered(this.plan, [rest]);
    }
  }

  /** A join whose right side uses `parameters`. */
  lateral(join: Join, parameters: readonly Binding[]): void {
    const values = parameters.map(({ expression }) => expression);
    this.plan = this.#dependentJoins(attributesOf(parameters), values).join({
      ...join,
      left: project(this.plan, parameters),
      parameters: undefined,
    });
  }

  #dependentJoins(parameters: readonly Attribute[], values: readonly Expression[]): DependentJoins {
    // With the joins so far, each further subquery would double the plan.
    const ids = idsIn(visibleIn(this.#input));
    const plan = values.every((value) => usesOnly(value, ids)) ? this.#input : this.plan;
    return new DependentJoins(parameters, { plan, output: values }, this.#environment);
  }

  #equal(values: readonly Expression[], columns: readonly Expression[]): Expression[] {
    return values.map((value, i) => this.#call('=', value, columns[i]));
  }

  #resultOf(call: Call): Expression {
    const { test } = call.overload.subquery as Subquery;
    if (test === 'scalar')
      return this.#join(
        'inner',
        call,
        () => [],
        (table) => this.#asOneRow(table, call),
      )[0];
    const marked = (conditions: Conditions): Attribute => {
      const mark = attributeOf({ name: 'matches', type: BOOLEAN, nullable: false });
      this.#join('mark', call, conditions, undefined, mark);
      return mark;
    };
    const isFound = marked((values, columns) => this.#equal(values, columns));
    if (!call.nullable || test === 'exists') return isFound;
    // Without a match, IN is null if a row differs from the values only where one of the two is null.
    const anyNull = (side: readonly Expression[]): Expression =>
      side.map((each) => this.#call('isnull', each)).reduce((a, b) => this.#call('or', a, b));
    const mayEqual: Conditions = (values, columns) =>
      values.length === 1
        ? []
        : this.#equal(values, columns).map((each) => this.#call('coalesce', each, literal(BOOLEAN, true)));
    const { output } = call.overload.subquery as Subquery;
    const unknowns = [call.args.slice(0, output.length), output].flatMap((side, i) =>
      side.some(({ nullable }) => nullable) ? marked((...sides) => [anyNull(sides[i]), ...mayEqual(...sides)]) : [],
    );
    const isUnknown = unknowns.reduce<Expression>((a, b) => this.#call('or', a, b), literal(BOOLEAN, false));
    return this.#call('or', isFound, this.#call('and', isUnknown, literal(BOOLEAN, null)));
  }

  #asOneRow({ plan, output: [value] }: PlanWithOutput, { span, overload }: Call): PlanWithOutput {
    const { base, steps } = runOf(plan);
    if (base.kind === 'aggregate' && base.keys.length === 0 && steps.every(({ kind }) => kind === 'bind'))
      return { plan, output: [value] };
    const aggregates = [this.#call('first', value), this.#call('count', literal(INT, 1))].map((each) =>
      bindingOf(each as Call),
    );
    const input: Plan = overload.subquery?.parameters.length
      ? plan
      : { kind: 'limit', input: plan, offset: 0, limit: 2 };
    const only = bindingOf(
      analysisOf('', { span }, this.#environment).call('$only_row', ...attributesOf(aggregates)),
      value.name,
    );
    return { plan: project({ kind: 'aggregate', input, keys: [], aggregates }, [only]), output: [only.attribute] };
  }

  /** Joins a copy of the subquery, and gives its columns. */
  #join(
    type: Join['type'],
    call: Call,
    conditions: Conditions,
    shaped = (table: PlanWithOutput) => table,
    mark?: Attribute,
  ): readonly Attribute[] {
    const subquery = call.overload.subquery as Subquery;
    const table = shaped({ plan: this.#unnested(subquery.plan), output: subquery.output });
    const count = call.args.length - subquery.parameters.length;
    const [values, outer] = [call.args.slice(0, count), call.args.slice(count)];
    if (outer.length === 0) {
      const { plan, output } = referenceTo(table);
      this.plan = joinOf(type, this.plan, plan, conditions(values, output), mark);
      return output;
    }
    const renaming = new Renaming();
    const parameters = subquery.parameters.map((each, i) => ({ attribute: renaming.made(each), expression: outer[i] }));
    const right = renaming.copy(table.plan, this.#dependentJoins(subquery.parameters, outer).isDependent);
    const output = table.output.map(renaming.used);
    this.lateral(joinOf(type, this.plan, right, conditions(values, output), mark), parameters);
    return output;
  }
}

/** What a row of the subquery must satisfy, given the values that IN looks for and its columns. */
type Conditions = (values: readonly Expression[], columns: readonly Expression[]) => Expression[];
