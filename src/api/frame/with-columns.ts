import type { Environment } from '../../catalyst/analyzer/environment.ts';
import type { Relation } from '../../catalyst/analyzer/relation.ts';
import { select } from '../../catalyst/analyzer/select.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { Column, valueSyntax } from '../dsl/column.ts';
import { checkedColumn, columnSyntax } from '../dsl/column-arguments.ts';

/** Each takes the place of the column of its name, or comes last. */
export function withColumns(
  relation: Relation,
  added: readonly (readonly [string, unknown])[],
  environment: Environment,
): Relation {
  const items = added.map(([name, column]) =>
    valueSyntax(new Column(columnSyntax(checkedColumn('withColumn', column))).alias(name)),
  );
  const computed = select(relation, { items }, environment);
  if (computed.groups)
    throw new ScheeliteError(
      'MISSING_GROUP_BY',
      'withColumn works a row at a time. For an aggregate, use groupBy or agg.',
    );
  const byName = new Map(computed.columns.map((column) => [column.name.toLowerCase(), column]));
  if (byName.size < added.length)
    throw new ScheeliteError('COLUMN_ALREADY_EXISTS', 'withColumns got two names that differ only in case.');
  const kept = relation.columns.map((column) => byName.get(column.name.toLowerCase()) ?? column);
  const placed = new Set(kept);
  const columns = [...kept, ...computed.columns.filter((column) => !placed.has(column))];
  return { plan: computed.plan, columns, hidden: relation.hidden, merged: relation.merged };
}
