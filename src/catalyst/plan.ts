// Analysed queries. A projection only adds attributes: which of them a query shows is kept beside the plan.
import { type Attribute, attributeOf, type Call, type Expression, type Literal } from './expression.ts';
import type { Source } from './source.ts';
import type { SortOrder, SubqueryTest } from './syntax.ts';
import type { Windowing } from './window.ts';

export interface Binding<E extends Expression = Expression> {
  readonly attribute: Attribute;
  readonly expression: E;
}

export interface Generate {
  readonly kind: 'generate';
  /** An array of structs. */
  readonly rows: Expression;
  readonly outer: boolean;
  readonly output: readonly Attribute[];
}

/** What is done to each row. */
export type Step =
  { readonly kind: 'filter'; readonly condition: Expression } | (Binding & { readonly kind: 'bind' }) | Generate;

export type Plan =
  | { readonly kind: 'scan'; readonly source: Source; readonly output: readonly Attribute[] }
  | { readonly kind: 'project'; readonly input: Plan; readonly bindings: readonly Binding[] }
  | { readonly kind: 'filter'; readonly input: Plan; readonly condition: Expression }
  | (Generate & { readonly input: Plan })
  | {
      readonly kind: 'aggregate';
      readonly input: Plan;
      readonly keys: readonly Binding[];
      readonly aggregates: readonly Binding<Call>[];
    }
  | { readonly kind: 'sort'; readonly input: Plan; readonly orders: readonly SortOrder<Attribute>[] }
  | { readonly kind: 'limit'; readonly input: Plan; readonly offset: number; readonly limit: number }
  | { readonly kind: 'union'; readonly inputs: readonly PlanWithOutput[]; readonly output: readonly Attribute[] }
  | (Windowing & { readonly kind: 'window'; readonly input: Plan })
  /** Gives each row once for each of `rows`, whose attributes and literals it then has as `output`. */
  | {
      readonly kind: 'expand';
      readonly input: Plan;
      readonly rows: readonly (readonly (Attribute | Literal)[])[];
      readonly output: readonly Attribute[];
    }
  | Join
  | Recursion
  /** The rows that the last level of a recursion made. */
  | { readonly kind: 'previous'; readonly recursion: symbol; readonly output: readonly Attribute[] }
  /** Another plan under new attributes, so that a table can stand twice in one query. The optimizer removes it. */
  | { readonly kind: 'reference'; readonly table: PlanWithOutput; readonly output: readonly Attribute[] }
  /** The same, but all that have one `table` read one result. The optimizer makes it. */
  | { readonly kind: 'shared'; readonly table: SharedTable; readonly output: readonly Attribute[] };

/** Its sides have no attribute in common. 'semi', 'anti' and 'mark' give each left row at most once, and none of the right. */
export interface Join {
  readonly kind: 'join';
  readonly type: 'inner' | 'left' | 'full' | 'semi' | 'anti' | 'mark';
  readonly left: Plan;
  readonly right: Plan;
  /** A pair matches if all are true. */
  readonly conditions: readonly Expression[];
  /** Whether the left row has a match. */
  readonly mark?: Attribute;
  /** Of a lateral join: what the right side takes from each left row. The optimizer removes them. */
  readonly parameters?: readonly Binding[];
}

/** Its inputs are the first level, and the step that makes each further one. */
export interface Recursion {
  readonly kind: 'recursion';
  readonly name: symbol;
  readonly inputs: readonly PlanWithOutput[];
  readonly output: readonly Attribute[];
  readonly maxLevel: number;
}

export interface SharedTable extends PlanWithOutput {
  /** The plan with all its rows and columns after the rules, for estimates. */
  readonly optimized: Plan;
}

export interface Subquery extends PlanWithOutput {
  readonly test: SubqueryTest;
  /** As it is written, by which GROUP BY and the select list find that they mean the same. */
  readonly text: string;
  /** What stands in the plan for values of the outer query. */
  readonly parameters: readonly Attribute[];
}

export type PlanOf<Kind extends Plan['kind']> = Extract<Plan, { kind: Kind }>;

export interface PlanWithOutput<Output = Attribute> {
  readonly plan: Plan;
  readonly output: readonly Output[];
}

export function bindingOf<E extends Expression>(expression: E, name = expression.sql): Binding<E> {
  return { attribute: attributeOf({ ...expression, name }), expression };
}

export function project(input: Plan, bindings: readonly Binding[]): Plan {
  return bindings.length > 0 ? { kind: 'project', input, bindings } : input;
}

export function expressionOf(step: Step): Expression {
  return step.kind === 'filter' ? step.condition : step.kind === 'bind' ? step.expression : step.rows;
}

export function withExpression(step: Step, expression: Expression): Step {
  if (step.kind === 'filter') return { ...step, condition: expression };
  return step.kind === 'bind' ? { ...step, expression } : { ...step, rows: expression };
}

export const NO_ROWS: Plan = { kind: 'union', inputs: [], output: [] };

export function filtered(input: Plan, conditions: readonly Expression[]): Plan {
  return conditions.reduce<Plan>((below, condition) => ({ kind: 'filter', input: below, condition }), input);
}

export function joinOf(
  type: Join['type'],
  left: Plan,
  right: Plan,
  conditions: readonly Expression[] = [],
  mark?: Attribute,
): Join {
  return { kind: 'join', type, left, right, conditions, mark };
}

export const attributesOf = (bindings: readonly Binding[]): Attribute[] => bindings.map(({ attribute }) => attribute);

export function referenceTo(table: PlanWithOutput): PlanWithOutput {
  const output = table.output.map(attributeOf);
  return { plan: { kind: 'reference', table, output }, output };
}
