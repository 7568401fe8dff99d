// Bounds on how deep and how large things may grow. Every later pass relies on them: depth keeps recursion off the end of
// the stack, and size stops a short text from standing for billions of parts by using each step twice in the next.

import { childFields, isNested } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { errorAt, type ScheeliteError, type Span } from '../errors.ts';
import { type Expression, traitsOf } from '../expression.ts';
import type { Plan } from '../plan.ts';
import { inputsOf } from '../plan-tree.ts';
import { MAX_NESTING, partsOf, type Syntax, tooDeep } from '../syntax.ts';

const MAX_EXPRESSION_PARTS = 1_000_000;
const MAX_TYPE_PARTS = 100_000;
const MAX_PLAN_STEPS = 100_000;
/** Of joins, sorts, limits, groupings, unions and generators, one after another. Projections and filters do not count. */
const MAX_PLAN_DEPTH = 1_000;

interface Extent {
  readonly size: number;
  readonly depth: number;
}

const LEAF: Extent = { size: 1, depth: 0 };
const extents = new WeakMap<DataType | Plan, Extent>();

function around(parts: readonly Extent[], levels: number): Extent {
  return {
    size: parts.reduce((sum, { size }) => sum + size, 1),
    depth: parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + levels,
  };
}

function tooManyParts(span: Span | undefined): ScheeliteError {
  const reason = `Written out, this expression has more than ${MAX_EXPRESSION_PARTS} parts. Make a column of a part that it repeats, and use that.`;
  return errorAt(span, 'QUERY_TOO_LARGE', reason);
}

/** A part that stands in several places, as a reused Column or the subject of CASE does, counts in each. */
export function checkSyntaxSize(root: Syntax): void {
  const pending = [root];
  let size = 1;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const parts = partsOf(next);
    size += parts.length;
    if (size > MAX_EXPRESSION_PARTS) throw tooManyParts(root.span);
    for (const part of parts) pending.push(part);
  }
}

/** Rewrites can repeat their arguments, and a type can grow with each column that is made from the last. */
export function checkedExpression(expression: Expression, span: Span | undefined): Expression {
  if (traitsOf(expression).size > 2 * MAX_EXPRESSION_PARTS) throw tooManyParts(span);
  const { size, depth } = typeExtent(expression.type);
  if (depth > MAX_NESTING) throw tooDeep(span);
  if (size <= MAX_TYPE_PARTS) return expression;
  const reason = `The type of this value has more than ${MAX_TYPE_PARTS} fields in all. Use an array or a map.`;
  throw errorAt(span, 'QUERY_TOO_LARGE', reason);
}

export function typeExtent(type: DataType): Extent {
  if (!isNested(type)) return LEAF;
  const extent =
    extents.get(type) ??
    around(
      childFields(type).map((child) => typeExtent(child.type)),
      1,
    );
  extents.set(type, extent);
  return extent;
}

/** Each new step that is not a projection or a filter goes through here. */
export function checkedPlan(plan: Plan): Plan {
  const { size, depth } = planExtent(plan);
  if (depth > MAX_PLAN_DEPTH) {
    const reason = `The query has more than ${MAX_PLAN_DEPTH} joins, sorts, limits, groupings, unions and generators in a row. Compute it in steps.`;
    throw errorAt(undefined, 'NESTING_TOO_DEEP', reason);
  }
  if (size <= MAX_PLAN_STEPS) return plan;
  const reason = `The query has more than ${MAX_PLAN_STEPS} steps, since a table is computed anew for each use. Store the one that it repeats.`;
  throw errorAt(undefined, 'QUERY_TOO_LARGE', reason);
}

function planExtent(plan: Plan): Extent {
  let base = plan;
  let rowSteps = 0;
  for (; base.kind === 'project' || base.kind === 'filter'; base = base.input) rowSteps++;
  if (base.kind === 'scan') return { size: rowSteps + 1, depth: 0 };
  const extent =
    extents.get(base) ?? around((base.kind === 'generate' ? [base.input] : inputsOf(base)).map(planExtent), 1);
  extents.set(base, extent);
  return { size: extent.size + rowSteps, depth: extent.depth };
}
