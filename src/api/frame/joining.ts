// Joins of DataFrames, and how a column remembers the side that it came from.
import type { Environment } from '../../catalyst/analyzer/environment.ts';
import { join } from '../../catalyst/analyzer/joins.ts';
import { nameable, type Relation, renewed } from '../../catalyst/analyzer/relation.ts';
import { type Column as NamedColumn, Scope, sameName } from '../../catalyst/analyzer/scope.ts';
import { ScheeliteError } from '../../catalyst/errors.ts';
import { callSyntax, type JoinType, type Syntax } from '../../catalyst/syntax.ts';
import { described, invalidArgument } from '../arguments.ts';
import { Column, valueSyntax } from '../dsl/column.ts';
import { checkedColumn } from '../dsl/column-arguments.ts';

const JOIN_TYPES = new Map<string, JoinType>([
  ['inner', 'inner'],
  ['cross', 'inner'],
  ['outer', 'full'],
  ...(['left', 'right', 'full'] as const).flatMap((type) => [[type, type] as const, [`${type}outer`, type] as const]),
  ...(['semi', 'anti'] as const).flatMap((type) => [[type, type] as const, [`left${type}`, type] as const]),
]);

export function withOrigin(syntax: Syntax, relation: Relation): Syntax {
  if (syntax.kind !== 'name' && !(syntax.kind === 'star' && syntax.qualifier.length === 0)) return syntax;
  const namesakes =
    syntax.kind === 'name' ? relation.columns.filter(({ name }) => sameName(name, syntax.parts[0])) : [];
  return { ...syntax, origins: [relation, ...namesakes.map(({ id }) => id)] };
}

/** `side` is the relation as the join has it, and `original` as its DataFrame does. */
function marked(side: Relation, original: Relation): Relation {
  const mark = (columns: readonly NamedColumn[], before: readonly NamedColumn[]): NamedColumn[] =>
    columns.map((column, i) => ({ ...column, origins: [...(column.origins ?? []), original, before[i].id] }));
  return {
    plan: side.plan,
    columns: mark(side.columns, original.columns),
    merged: side.merged && mark(side.merged, original.merged ?? []),
  };
}

export function joinFrames(
  left: Relation,
  right: Relation,
  on: unknown,
  how: unknown = 'inner',
  environment: Environment,
): Relation {
  const type = typeof how === 'string' && JOIN_TYPES.get(how.toLowerCase().replaceAll('_', ''));
  if (!type) {
    const reason = `A join is 'inner', 'cross', 'left', 'right', 'full', 'semi' or 'anti', not ${described(how)}.`;
    throw new ScheeliteError('UNSUPPORTED_JOIN_TYPE', reason);
  }
  const parts: unknown[] = on === undefined || on === null ? [] : [on].flat();
  const names = parts.filter((part) => typeof part === 'string');
  if (names.length > 0 && names.length < parts.length)
    throw invalidArgument('join takes names or conditions, not both.');
  const conditions = names.length > 0 ? [] : parts.map((part) => valueSyntax(checkedColumn('join', part)));
  const clause =
    conditions.length > 0 ? { on: conditions.reduce((a, b) => callSyntax('and', [a, b])) } : { using: names };
  return join(marked(left, left), marked(renewed(right), right), { type, ...clause }, environment);
}

/** A string means every column of that name. A Column means one, if it says which. */
export function droppedColumns(input: unknown, relation: Relation): readonly NamedColumn[] {
  const named = (name: string): NamedColumn[] => relation.columns.filter((column) => sameName(column.name, name));
  if (typeof input === 'string') return named(input);
  const syntax = input instanceof Column ? valueSyntax(input) : undefined;
  if (syntax?.kind === 'name') {
    const { parts, origins = [] } = syntax;
    const found =
      parts.length === 1
        ? new Scope(nameable(relation)).findFrom(origins, parts[0])
        : new Scope(nameable(relation)).find(parts);
    if (found?.length === parts.length) return [found.column];
    if (parts.length === 1) return named(parts[0]);
  }
  throw invalidArgument("drop takes the names of whole columns. For a struct's field, use dropFields.");
}
