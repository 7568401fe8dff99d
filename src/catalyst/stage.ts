// What the optimizer makes and the engines run.
import type { DataType } from '../columnar/types.ts';
import type { Attribute, Call, Expression } from './expression.ts';
import { expressionOf, type Step } from './plan.ts';
import type { ScanRequest, Source } from './source.ts';
import type { SortOrder } from './syntax.ts';
import { walk } from './traversal.ts';

/** Steps that each row of a batch passes through, in order. Equal subexpressions are the same object. */
export interface Pipeline {
  readonly input: readonly Attribute[];
  readonly steps: readonly Step[];
}

export interface ProjectStage extends Pipeline {
  readonly kind: 'project';
  readonly outputs: readonly Expression[];
  readonly types: readonly DataType[];
}

/** Its output is the keys, then the aggregates. */
export interface AggregateStage extends Pipeline {
  readonly kind: 'aggregate';
  readonly keys: readonly Expression[];
  readonly aggregates: readonly Call[];
}

export type Stage = ProjectStage | AggregateStage;

export interface SortPlan {
  readonly kind: 'sort';
  readonly input: PhysicalPlan;
  readonly orders: readonly SortOrder<number>[];
  /** It gives so many of its input's columns. Those after them are only keys. */
  readonly width: number;
}

export type PhysicalPlan =
  | { readonly kind: 'scan'; readonly source: Source; readonly request: ScanRequest }
  | { readonly kind: 'stage'; readonly input: PhysicalPlan; readonly stage: Stage }
  | SortPlan
  | { readonly kind: 'limit'; readonly input: PhysicalPlan; readonly offset: number; readonly limit: number }
  | { readonly kind: 'union'; readonly inputs: readonly PhysicalPlan[] };

export type PhysicalPlanOf<Kind extends PhysicalPlan['kind']> = Extract<PhysicalPlan, { kind: Kind }>;

export function physicalInputsOf(plan: PhysicalPlan): readonly PhysicalPlan[] {
  return 'inputs' in plan ? plan.inputs : 'input' in plan ? [plan.input] : [];
}

function resultsOf(stage: Stage): readonly Expression[] {
  return stage.kind === 'project' ? stage.outputs : [...stage.keys, ...stage.aggregates];
}

export function expressionsOf(stage: Stage): Expression[] {
  return [...stage.steps.map(expressionOf), ...resultsOf(stage)];
}

/** Every call in the stage, each once. */
export function callsOf(stage: Stage): Call[] {
  const calls = new Set<Call>();
  const visit = (expression: Expression): boolean => {
    if (expression.kind !== 'call') return true;
    const isNew = !calls.has(expression);
    calls.add(expression);
    return isNew;
  };
  for (const root of expressionsOf(stage)) walk(root, visit);
  return [...calls];
}

/** Whether each input row gives one output row. */
export const keepsRows = (steps: readonly Step[]): boolean => steps.every(({ kind }) => kind === 'bind');
