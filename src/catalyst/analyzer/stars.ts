// The columns that `*` stands for, and what is left of them after EXCEPT, which can also name a struct's fields.

import { typeName } from '../../columnar/type-traits.ts';
import { INT, STRING, type StructType } from '../../columnar/types.ts';
import { errorAt, type Span, shortened } from '../errors.ts';
import { type Expression, literal } from '../expression.ts';
import { quoted } from '../suggest.ts';
import type { SyntaxOf } from '../syntax.ts';
import { resolveCall } from './calls.ts';
import type { Context, Environment } from './environment.ts';
import { fieldPosition } from './extraction.ts';
import { meaningOf } from './name-order.ts';
import { analyzeName, usable } from './names.ts';
import { type Column, renamed, sameName } from './scope.ts';

type Path = readonly string[];

interface Named {
  readonly name: string;
  readonly expression: Expression;
}

/** Whether the star in `count(*)` stands for the row, and not for its columns. */
export function countsRows(
  { qualifier, span }: SyntaxOf<'star'>,
  distinct: boolean | undefined,
  { scope }: Context,
): boolean {
  if (qualifier.length === 0) return !distinct;
  if (!scope.columns.some((column) => sameName(column.qualifier, qualifier.join('.')))) return false;
  throw errorAt(span, 'INVALID_USAGE_OF_STAR_WITH_TABLE_IDENTIFIER_IN_COUNT', 'Write count(*), or list the columns.');
}

export function expandStar({ qualifier, except, origins, span }: SyntaxOf<'star'>, context: Context): Named[] {
  const ofSide = origins ? context.scope.columns.filter((column) => column.origins?.includes(origins[0])) : [];
  const all = ofSide.length > 0 ? ofSide.map(asNamed) : starColumns(qualifier, span, context);
  const present = new Set(all.map(({ name }) => name.toLowerCase()));
  const paths = except.map((parts) => {
    if (present.has(parts[0].toLowerCase())) return parts;
    const path = parts.slice((context.scope.find(parts, span)?.length ?? 1) - 1);
    if (present.has(path[0].toLowerCase())) return path;
    throw context.scope.unresolved(parts, span);
  });
  const kept = withoutPaths(all, paths, span, context.environment);
  for (const { expression } of kept) if (expression.kind === 'attribute') usable(expression, span);
  return kept;
}

const asNamed = (column: Column): Named => ({
  name: column.name,
  expression: column.isMerged ? renamed(column, column.name) : column,
});

function starColumns(qualifier: readonly string[], span: Span | undefined, context: Context): Named[] {
  const { scope, environment } = context;
  const columns = scope.columns.filter((column) =>
    qualifier.length === 0 ? !column.isMerged && !column.isUnlisted : sameName(column.qualifier, qualifier.join('.')),
  );
  if (qualifier.length === 0 || columns.length > 0) return columns.map(asNamed);
  const { outer } = environment;
  if (outer?.context.scope.columns.some((column) => sameName(column.qualifier, qualifier.join('.'))))
    return starColumns(qualifier, span, outer.context).map((each) => ({
      ...each,
      expression: outer.parameterFor(each.expression),
    }));
  const name = { kind: 'name', parts: qualifier, span } as const;
  const struct = meaningOf(name, context) && analyzeName(name, context);
  if (struct?.type.kind !== 'struct') {
    throw errorAt(
      span,
      'CANNOT_RESOLVE_STAR_EXPAND',
      `${quoted(qualifier.join('.'))} is neither a table nor a struct, so .* cannot follow it.`,
    );
  }
  return fieldsOf(struct, struct.type, span, environment).map(({ name, expression }) => ({
    name,
    expression: { ...expression, sql: `${expression.sql} AS ${name}` },
  }));
}

function fieldsOf(
  struct: Expression,
  { fields }: StructType,
  span: Span | undefined,
  environment: Environment,
): Named[] {
  return fields.map(({ name, metadata }, i) => {
    const value = resolveCall('$field', [struct, literal(INT, i)], { span }, environment);
    return { name, expression: { ...value, sql: `${struct.sql}.${name}`, metadata } };
  });
}

/** Each path starts with the name of one of the columns. */
function withoutPaths(
  columns: readonly Named[],
  paths: readonly Path[],
  span: Span | undefined,
  environment: Environment,
): Named[] {
  const restsByName = new Map<string, Path[]>(paths.map(([name]) => [name.toLowerCase(), []]));
  for (const [name, ...rest] of paths) restsByName.get(name.toLowerCase())?.push(rest);
  return columns.flatMap(({ name, expression }) => {
    const rests = restsByName.get(name.toLowerCase());
    if (!rests) return [{ name, expression }];
    if (rests.every((rest) => rest.length > 0))
      return [{ name, expression: withoutFields(expression, rests, span, environment) }];
    if (rests.length === 1) return [];
    throw errorAt(span, 'EXCEPT_OVERLAPPING_COLUMNS', 'EXCEPT names a column twice, or a column and a part of it.');
  });
}

/** As in Spark, the struct is built anew, so a null one becomes a struct of nulls. */
function withoutFields(
  struct: Expression,
  paths: readonly Path[],
  span: Span | undefined,
  environment: Environment,
): Expression {
  const { type } = struct;
  if (type.kind !== 'struct') {
    const condition =
      type.kind === 'array' || type.kind === 'map'
        ? 'EXCEPT_NESTED_COLUMN_INVALID_TYPE'
        : 'INVALID_EXTRACT_BASE_FIELD_TYPE';
    throw errorAt(
      span,
      condition,
      `EXCEPT takes fields only from a struct, but ${shortened(struct.sql)} is ${shortened(typeName(type))}.`,
    );
  }
  for (const [name] of paths) fieldPosition(type, name, span);
  const kept = withoutPaths(fieldsOf(struct, type, span, environment), paths, span, environment);
  const args = kept.flatMap(({ name, expression }) => [literal(STRING, name), expression]);
  return resolveCall('named_struct', args, { span }, environment);
}
