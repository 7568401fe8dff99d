// What is left of a star's columns after EXCEPT, which can also name a struct's fields.
import { typeName } from '../../columnar/type-traits.ts';
import { INT, STRING } from '../../columnar/types.ts';
import { errorAt, type Span, shortened } from '../errors.ts';
import { type Expression, literal } from '../expression.ts';
import { resolveCall } from './calls.ts';
import type { Environment } from './environment.ts';
import type { Named } from './expressions.ts';
import { fieldPosition } from './extraction.ts';

type Path = readonly string[];

/** Each path starts with the name of one of the columns. */
export function withoutPaths(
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
  const fields = type.fields.map(({ name, metadata }, i) => ({
    name,
    expression: {
      ...resolveCall('$field', [struct, literal(INT, i)], { span }, environment),
      sql: `${struct.sql}.${name}`,
      metadata,
    },
  }));
  const args = withoutPaths(fields, paths, span, environment).flatMap(({ name, expression }) => [
    literal(STRING, name),
    expression,
  ]);
  return resolveCall('named_struct', args, { span }, environment);
}
