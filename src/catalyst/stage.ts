// What the optimizer makes and the engines run.
import type { DataType } from '../columnar/types.ts';
import type { Attribute, Call, Expression, Literal } from './expression.ts';
import { expressionOf, type Step } from './plan.ts';
import type { ScanRequest, Source } from './source.ts';
import type { SortOrder } from './syntax.ts';
import { walk } from './traversal.ts';
import type { Windowing } from './window.ts';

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

export interface WindowPlan extends Windowing {
  readonly kind: 'window';
  readonly input: PhysicalPlan;
  readonly columns: readonly Attribute[];
  /** It gives so many of its input's columns, and then one for each function. */
  readonly width: number;
}

export type PhysicalPlan =
  | { readonly kind: 'scan'; readonly source: Source; readonly request: ScanRequest }
  | { readonly kind: 'stage'; readonly input: PhysicalPlan; readonly stage: Stage }
  | SortPlan
  | WindowPlan
  | { readonly kind: 'limit'; readonly input: PhysicalPlan; readonly offset: number; readonly limit: number }
  | { readonly kind: 'union'; readonly inputs: readonly PhysicalPlan[] }
  /** Each of `rows` has, for each column, a position in the input or a constant. */
  | { readonly kind: 'expand'; readonly input: PhysicalPlan; readonly rows: readonly (readonly (number | Literal)[])[] }
  | JoinPlan
  /** Its inputs are the first level and the step. */
  | {
      readonly kind: 'recursion';
      readonly name: symbol;
      readonly inputs: readonly PhysicalPlan[];
      readonly maxLevel: number;
    }
  | { readonly kind: 'previous'; readonly recursion: symbol }
  | { readonly kind: 'shared'; readonly result: SharedResult; readonly columns: readonly number[] };

/** What several nodes read. The planner sets `plan` once it has seen what they all need. */
export interface SharedResult {
  plan: PhysicalPlan;
}

/** A table is built of one input, and the other streams past it. */
export interface JoinPlan {
  readonly kind: 'join';
  readonly inputs: readonly [probe: PhysicalPlan, build: PhysicalPlan];
  /** The probing columns, and the filters that they pass first. */
  readonly probe: Pipeline;
  readonly buildColumns: readonly Attribute[];
  /** Positions among each side's columns. */
  readonly keys: readonly { readonly probe: number; readonly build: number; readonly nullsMatch: boolean }[];
  /** What a pair with equal keys must pass too. */
  readonly pairs: Pipeline;
  /** 'pairs' gives the matches, and the unmatched rows of the sides that are kept. The others give rows of the one kept side. */
  readonly gives: 'pairs' | 'semi' | 'anti' | 'mark';
  readonly keepsProbe: boolean;
  readonly keepsBuild: boolean;
  /** Columns of either side, and the mark. */
  readonly output: readonly Attribute[];
  readonly estimates: { readonly probe: number; readonly build: number; readonly output: number };
}

export type PhysicalPlanOf<Kind extends PhysicalPlan['kind']> = Extract<PhysicalPlan, { kind: Kind }>;

export function physicalInputsOf(plan: PhysicalPlan): readonly PhysicalPlan[] {
  if (plan.kind === 'shared') return [plan.result.plan];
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
