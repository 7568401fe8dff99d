import { containsType } from '../../columnar/type-traits.ts';
import { errorAt, type ScheeliteError, type Span } from '../errors.ts';
import { type Attribute, attributeOf, type Call, callOf, type Expression, traitsOf } from '../expression.ts';
import { Identities } from '../identity.ts';
import { type Binding, bindingOf, type Plan } from '../plan.ts';
import { runOf } from '../plan-tree.ts';
import { quoted } from '../suggest.ts';
import { referencesOf, transformUp, walk } from '../traversal.ts';
import { resolveCall } from './calls.ts';
import { canonicalForm } from './canonical.ts';
import type { Environment } from './environment.ts';
import { checkedPlan } from './extent.ts';
import { GroupingSets, isGroupingFunction } from './grouping-sets.ts';
import { type Column, Scope } from './scope.ts';
import { refuseWindow } from './windows.ts';

/** Collects a query's keys and aggregates, and rewrites expressions to use their results. */
export class Grouping {
  readonly #identities = new Identities();
  /** Keys by their canonical form, and aggregates by their identity. */
  readonly #results = new Map<string | number, Attribute>();
  readonly #keySizes = new Set<number>();
  /** Keys and aggregates as they were written. */
  readonly #keys: Binding[] = [];
  readonly #aggregates: Binding<Call>[] = [];
  readonly #input: ReadonlyMap<number, Attribute>;
  readonly #environment: Environment;

  #sets: GroupingSets | undefined;
  /** The aggregate node that `plan` made last reads this. */
  #source: Plan | undefined;

  constructor(
    input: readonly Attribute[],
    keys: readonly Expression[],
    environment: Environment,
    sets?: readonly (readonly Expression[])[],
  ) {
    this.#input = new Map(input.map((column) => [column.id, column]));
    this.#environment = environment;
    for (const key of keys) {
      if (this.#key(key)) continue;
      refuseWindow(key, 'GROUP BY', undefined);
      this.#checkUsesOnlyInput(key, 'GROUP_BY', undefined);
      this.#addKey({
        attribute: attributeOf({ ...key, name: key.sql, nullable: key.nullable || sets !== undefined }),
        expression: key,
      });
    }
    const positions = sets?.map((set) => set.map((key) => this.#positionOf(key)));
    const stray = sets?.flat().find((key) => !this.#key(key));
    if (stray)
      throw errorAt(
        undefined,
        'GROUPING_SETS_COLUMN_MISMATCH',
        `${stray.sql} is in a grouping set, but not in the GROUP BY before it.`,
      );
    this.#sets = positions && new GroupingSets(positions, this.#keys.length);
  }

  /** Has the same results, and can take more aggregates without changing this one. */
  copy(): Grouping {
    const copy = new Grouping([...this.#input.values()], [], this.#environment);
    for (const key of this.#keys) copy.#addKey(key);
    for (const aggregate of this.#aggregates) copy.#addAggregate(aggregate);
    [copy.#sets, copy.#source] = [this.#sets, this.#source];
    return copy;
  }

  /** `ungrouped` words the error for a column that is neither a key nor inside an aggregate. */
  rewrite(root: Expression, span: Span | undefined, ungrouped?: (column: Attribute) => ScheeliteError): Expression {
    const replaced = new Map<Expression, Expression>();
    walk(root, (expression) => {
      // A constant stays one even if it is a key too, since some arguments must be. But a key's maps get sorted.
      if (traitsOf(expression).foldable && !holdsMaps(expression) && !(this.#sets && expression === root)) return true;
      const result = this.#key(expression) ?? this.#aggregate(expression, span);
      if (result) replaced.set(expression, result);
      else if (expression.kind === 'attribute' && this.#input.has(expression.id)) {
        throw ungrouped?.(expression) ?? this.#ungrouped(expression, span);
      }
      return !result;
    });
    // What was typed over a key that is never null now meets the nulls of the sets that lack it.
    const mayBeNull = (each: Expression): Expression =>
      this.#sets && each.kind === 'call' && !each.traits.foldable ? callOf({ ...each, nullable: true }) : each;
    return transformUp(root, mayBeNull, replaced);
  }

  isKey(expression: Expression): boolean {
    return this.#key(expression) !== undefined;
  }

  /** In parts. */
  largestKey(): number {
    return Math.max(0, ...this.#keySizes);
  }

  /** For HAVING and ORDER BY, where a column that is not grouped is unknown, and those of `output` are offered. */
  rewriteClause(root: Expression, span: Span | undefined, output: readonly Column[]): Expression {
    return this.rewrite(root, span, ({ name }) => new Scope(output).unresolved([name], span));
  }

  /** What a column of the select list is after grouping. */
  keyColumn(column: Column, span: Span | undefined): Column {
    return { ...column, id: (this.rewrite(column, span) as Attribute).id };
  }

  plan(input: Plan): Plan {
    const keys = this.#keys.map((key) => ({ ...key, expression: this.#comparable(key.expression) }));
    const aggregates = this.#aggregates.map(({ attribute, expression: call }) => {
      const args = call.distinct ? call.args.map((arg) => this.#comparable(arg)) : call.args;
      return { attribute, expression: { ...this.#keyed(call), args } };
    });
    this.#source = input;
    // A single empty set is a plain aggregate, which has a row even of no input.
    if (!this.#sets?.isTotal)
      return checkedPlan({ kind: 'aggregate', input, keys, aggregates, ...this.#sets?.expanded(input, keys) });
    return this.#sets.withId(checkedPlan({ kind: 'aggregate', input, keys, aggregates }));
  }

  /** The plan with this grouping in place of its last one, which this is a copy of. */
  replacedIn(plan: Plan): Plan {
    const above: Extract<Plan, { input: Plan }>[] = [];
    let step = plan;
    for (; step.kind !== 'aggregate' && 'input' in step; step = step.input) above.push(step);
    if (step.kind !== 'aggregate' || step.aggregates.length === this.#aggregates.length) return plan;
    return above.reduceRight<Plan>((input, each) => ({ ...each, input }), runOf(this.plan(this.#source as Plan)).base);
  }

  #addKey(key: Binding): void {
    this.#results.set(canonicalForm(key.expression, this.#identities), key.attribute);
    this.#keySizes.add(traitsOf(key.expression).size);
    this.#keys.push(key);
  }

  #addAggregate(aggregate: Binding<Call>): Attribute {
    this.#results.set(this.#identities.of(aggregate.expression), aggregate.attribute);
    this.#aggregates.push(aggregate);
    return aggregate.attribute;
  }

  #key(expression: Expression): Attribute | undefined {
    if (!this.#keySizes.has(traitsOf(expression).size)) return undefined;
    return this.#results.get(canonicalForm(expression, this.#identities));
  }

  #positionOf(key: Expression): number {
    const found = this.#key(key);
    return this.#keys.findIndex(({ attribute }) => attribute === found);
  }

  #aggregate(call: Expression, span: Span | undefined): Expression | undefined {
    if (call.kind !== 'call' || call.overload.role !== 'aggregate') return undefined;
    if (isGroupingFunction(call)) {
      if (this.#sets)
        return this.#sets.valueOf(
          call,
          call.args.map((arg) => this.#positionOf(arg)),
          span,
          this.#environment,
        );
      throw errorAt(
        span,
        'UNSUPPORTED_GROUPING_EXPRESSION',
        'grouping and grouping_id need ROLLUP, CUBE or GROUPING SETS.',
      );
    }
    const known = this.#results.get(this.#identities.of(call));
    if (known) return known;
    this.#checkUsesOnlyInput(call, 'AGGREGATE_FUNC', span);
    return this.#addAggregate(bindingOf(call));
  }

  /** An aggregate that behaves otherwise in a query with keys defines that under `$keyed_` and its name. */
  #keyed(call: Call): Call {
    if (this.#keys.length === 0) return call;
    const { registry, options } = this.#environment;
    const name = `$keyed_${call.function}`;
    const types = call.args.map(({ type }) => type);
    const overload = registry.overloadsOf(name)?.find(({ when }) => when?.(types, options));
    return overload ? { ...call, function: name, overload } : call;
  }

  /** Maps that differ only in the order of their keys fall in one group. */
  #comparable(key: Expression): Expression {
    return holdsMaps(key) ? resolveCall('$sort_maps', [key], {}, this.#environment) : key;
  }

  #checkUsesOnlyInput(expression: Expression, place: string, span: Span | undefined): void {
    const alias = referencesOf(expression).find(
      (each) => !this.#input.has(each.id) && !this.#environment.outer?.has(each),
    );
    if (!alias) return;
    if (alias.id < 0) {
      const reason = `An aggregate cannot use the lambda variable ${quoted(alias.name)}. Use aggregate() on the array.`;
      throw errorAt(span, 'INVALID_LAMBDA_FUNCTION_CALL.VARIABLE_IN_AGGREGATE', reason);
    }
    throw errorAt(
      span,
      `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${place}`,
      `${quoted(alias.name)} is not known before grouping. Write its expression out.`,
    );
  }

  #ungrouped({ name }: Attribute, span: Span | undefined): ScheeliteError {
    const condition = this.#keys.length > 0 ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY';
    return errorAt(
      span,
      condition,
      `${quoted(name)} has many values in a group. Add it to GROUP BY, or aggregate it, as in any_value(${name}).`,
    );
  }
}

export const hasAggregate = (expression: Expression): boolean => traitsOf(expression).hasAggregate;

const holdsMaps = ({ type }: Expression): boolean => containsType(type, ({ kind }) => kind === 'map');
