import { type Attribute, constantOf } from '../expression.ts';
import type { ColumnBound } from '../plan.ts';
import type { Step } from '../stage.ts';

const MIRRORED = new Map<string, ColumnBound['operator']>([
  ['=', '='],
  ['<', '>'],
  ['<=', '>='],
  ['>', '<'],
  ['>=', '<='],
]);

/** The comparisons of a column with a constant among a pipeline's first filters. */
export function columnBounds(steps: readonly Step[], columns: readonly Attribute[]): ColumnBound[] {
  const bounds: ColumnBound[] = [];
  for (const step of steps) {
    // Skipping rows would change the sequence that a random filter sees.
    if (step.kind !== 'filter' || (step.condition.kind === 'call' && !step.condition.traits.deterministic)) break;
    const { condition } = step;
    const mirrored = condition.kind === 'call' && !condition.overload.user && MIRRORED.get(condition.function);
    if (!mirrored) continue;
    const [left, right] = condition.args;
    const [subject, value, operator] =
      left.kind === 'attribute'
        ? [left, constantOf(right), condition.function as ColumnBound['operator']]
        : [right, constantOf(left), mirrored];
    const column = columns.findIndex(({ id }) => subject.kind === 'attribute' && subject.id === id);
    if (column >= 0 && (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'string')) {
      bounds.push({ column, operator, value });
    }
  }
  return bounds;
}
