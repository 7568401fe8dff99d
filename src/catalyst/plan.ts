// Analysed queries. A projection only adds attributes: which of them a query shows is kept beside the plan.
import { type Attribute, attributeOf, type Call, type Expression } from './expression.ts';
import type { Source } from './source.ts';
import type { SortOrder } from './syntax.ts';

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
  | { readonly kind: 'union'; readonly inputs: readonly PlanWithOutput[]; readonly output: readonly Attribute[] };

export type PlanOf<Kind extends Plan['kind']> = Extract<Plan, { kind: Kind }>;

export interface PlanWithOutput {
  readonly plan: Plan;
  readonly output: readonly Attribute[];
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
