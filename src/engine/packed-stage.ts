// A stage as plain data for a worker. Its expressions are a flat list, since cloning a deep tree overflows the stack.
import type { Overload } from '../catalyst/definition.ts';
import {
  type Attribute,
  type Call,
  callOf,
  type Expression,
  type Lambda,
  type Literal,
} from '../catalyst/expression.ts';
import { expressionOf, withExpression } from '../catalyst/plan.ts';
import type { Stage } from '../catalyst/stage.ts';
import { foldUp } from '../catalyst/traversal.ts';
import { builtinFunctions } from '../functions/index.ts';

type PackedCall = Pick<Call, 'kind' | 'function' | 'type' | 'nullable' | 'distinct'> & {
  /** The position among the built-in overloads of that name, or else the module of a user's function. */
  readonly overload: number | { readonly module: unknown };
  readonly args: readonly number[];
  readonly filter?: number;
};
type PackedExpression = Literal | Attribute | PackedCall | (Omit<Lambda, 'body'> & { readonly body: number });

export interface PackedStage {
  readonly expressions: readonly PackedExpression[];
  /** The stage, with positions in `expressions` where its expressions were. */
  readonly frame: unknown;
}

function mapExpressions(stage: Stage, replace: (expression: Expression) => Expression): Stage {
  const steps = stage.steps.map((step) => withExpression(step, replace(expressionOf(step))));
  if (stage.kind === 'project') return { ...stage, steps, outputs: stage.outputs.map(replace) };
  return { ...stage, steps, keys: stage.keys.map(replace), aggregates: stage.aggregates.map(replace) as Call[] };
}

export function packStage(stage: Stage): PackedStage {
  const expressions: PackedExpression[] = [];
  const positions = new Map<Expression, number>();
  const packed = (expression: Expression, children: number[]): PackedExpression => {
    if (expression.kind === 'lambda') return { ...expression, sql: '', body: children[0] };
    if (expression.kind !== 'call') return { ...expression, sql: '' };
    const { kind, function: name, type, nullable, distinct, overload, args } = expression;
    const reference = overload.user
      ? { module: overload.user.module }
      : (builtinFunctions.overloadsOf(name) ?? []).indexOf(overload);
    return {
      kind,
      function: name,
      type,
      nullable,
      distinct,
      overload: reference,
      args: children.slice(0, args.length),
      filter: children[args.length],
    };
  };
  const positionOf = (root: Expression): unknown =>
    foldUp<number>(root, (each, children) => expressions.push(packed(each, children)) - 1, positions);
  return { expressions, frame: mapExpressions(stage, positionOf as (root: Expression) => Expression) };
}

export async function unpackStage(
  { expressions, frame }: PackedStage,
  loadUserFunction: (module: unknown) => Promise<Overload>,
): Promise<Stage> {
  const built: Expression[] = [];
  for (const each of expressions) {
    if (each.kind === 'lambda') built.push({ ...each, body: built[each.body] });
    else if (each.kind !== 'call') built.push(each);
    else {
      const overload =
        typeof each.overload === 'number'
          ? (builtinFunctions.overloadsOf(each.function) ?? [])[each.overload]
          : await loadUserFunction(each.overload.module);
      built.push(
        callOf({ ...each, overload, sql: '', args: each.args.map((i) => built[i]), filter: built[each.filter ?? -1] }),
      );
    }
  }
  return mapExpressions(frame as Stage, (position) => built[position as unknown as number]);
}
