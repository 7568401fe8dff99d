// Where a pipe operator differs from the clause that it stands for.

import { INT } from '../../columnar/types.ts';
import { errorAt } from '../errors.ts';
import { literalSyntax, type QueryOf, type Select, type Syntax } from '../syntax.ts';
import type { Environment } from './environment.ts';
import { hasAggregate } from './grouping.ts';
import { nameable, type Relation } from './relation.ts';
import { type Column, Scope } from './scope.ts';
import { select } from './select.ts';
import { analyzeSelectList, positionOf } from './select-list.ts';

/** The tables' own columns stay at hand through their names, until an operator makes a new table. */
export function piped(input: Relation, query: Select, environment: Environment): Relation {
  if (query.pipe === 'AGGREGATE') return aggregated(input, query, environment);
  if (query.pipe === 'other') return input;
  const { plan, columns, groups, hidden } = select(input, query, environment);
  if (groups && query.pipe === 'EXTEND') throw holdsAggregate(query.items[1]);
  return query.pipe === 'EXTEND' ? { plan, columns, merged: input.merged } : { plan, columns, hidden };
}

const holdsAggregate = ({ span }: Syntax): Error =>
  errorAt(span, 'PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION', 'An aggregate belongs in |> AGGREGATE.');

/** A number among the keys is a position in the input. */
function aggregated(input: Relation, { items, groupBy }: Select, environment: Environment): Relation {
  const keys = (groupBy as readonly Syntax[]).map((key): Syntax => {
    const column = input.columns[positionOf(key, input.columns.length, 'GROUP') ?? -1];
    return column ? { kind: 'name', parts: [column.name], origins: [column], span: key.span } : key;
  });
  const marked = { ...input, columns: input.columns.map((column) => ({ ...column, origins: [column] })) };
  const plain = analyzeSelectList(items, nameable(input), environment).find(
    ({ expression }) => !hasAggregate(expression),
  );
  if (plain)
    throw errorAt(
      plain.span,
      'PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION',
      'This is no aggregate. Put it after GROUP BY.',
    );
  const byPosition = keys.map((key, i) => literalSyntax(INT, i + 1, key.span ?? items[0]?.span));
  const { plan, columns } = select(marked, { items: [...keys, ...items], groupBy: byPosition }, environment);
  return { plan, columns };
}

/** `|> SET` and `|> DROP`. */
export function replaced(
  input: Relation,
  { column: name, value }: QueryOf<'replace'>,
  environment: Environment,
): Relation {
  const scope = new Scope(input.columns);
  const found = scope.find(name.parts, name.span);
  if (!found) throw scope.unresolved(name.parts, name.span);
  const { column, length } = found;
  if (value && name.parts.length > 1)
    throw errorAt(name.span, 'INVALID_SQL_SYNTAX.MULTI_PART_NAME', 'SET takes the bare name of a column.');
  const item: Syntax = value
    ? { kind: 'alias', child: value, names: [column.name] }
    : { kind: 'star', qualifier: [], except: [name.parts], span: name.span };
  const result = value || length < name.parts.length ? select(input, { items: [item] }, environment) : undefined;
  if (result?.groups) throw holdsAggregate(value as Syntax);
  const position = input.columns.indexOf(column);
  const standIn: readonly Column[] = result ? [result.columns[value ? 0 : position]] : [];
  return {
    plan: (result ?? input).plan,
    columns: input.columns.toSpliced(position, 1, ...standIn),
    merged: [...(input.merged ?? []), { ...column, isMerged: true }],
  };
}
