import { typeName } from '../../columnar/type-traits.ts';
import { INT, type StructType, VOID } from '../../columnar/types.ts';
import { errorAt, type Span, shortened } from '../errors.ts';
import { constantOf, type Expression, literal } from '../expression.ts';
import { quoted, suggestion } from '../suggest.ts';
import { resolveCall } from './calls.ts';
import type { Environment } from './environment.ts';

/** `a.b` and `a[b]`, which are the same: a struct's field, an array's element or a map's value. */
export function extract(
  child: Expression,
  key: Expression,
  span: Span | undefined,
  environment: Environment,
): Expression {
  const { type } = child;
  const name = constantOf(key);
  const struct = type.kind === 'array' ? type.element : type;
  if (struct.kind === 'struct' && typeof name === 'string') {
    const position = fieldPosition(struct, name, span);
    const call = resolveCall(
      type.kind === 'array' ? '$field_of_each' : '$field',
      [child, literal(INT, position)],
      { span },
      environment,
    );
    const metadata = type.kind === 'struct' ? struct.fields[position].metadata : undefined;
    return { ...call, sql: `${child.sql}.${name}`, metadata };
  }
  if (type.kind === 'void') return literal(VOID, null, `${child.sql}[${key.sql}]`);
  if (type.kind === 'array' || type.kind === 'map') {
    return resolveCall(type.kind === 'array' ? '$index' : '$lookup', [child, key], { span }, environment);
  }
  if (type.kind === 'struct') {
    throw errorAt(
      span,
      'INVALID_EXTRACT_FIELD_TYPE',
      `A struct's field is chosen by a string literal, not by ${shortened(key.sql)}.`,
    );
  }
  const reason = `${shortened(child.sql)} is ${typeName(type)}. Only a struct, an array or a map has parts to take.`;
  throw errorAt(span, 'INVALID_EXTRACT_BASE_FIELD_TYPE', reason);
}

const fieldIndexes = new WeakMap<StructType['fields'], Map<string, number[]>>();

/** Kept, so that taking each of 10,000 fields does not search them 10,000 times. */
function positionsByName(fields: StructType['fields']): Map<string, number[]> {
  const known = fieldIndexes.get(fields);
  if (known) return known;
  const index = new Map<string, number[]>(fields.map(({ name }) => [name.toLowerCase(), []]));
  for (const [i, { name }] of fields.entries()) index.get(name.toLowerCase())?.push(i);
  fieldIndexes.set(fields, index);
  return index;
}

export function fieldPosition({ fields }: StructType, name: string, span?: Span): number {
  const positions = positionsByName(fields).get(name.toLowerCase()) ?? [];
  if (positions.length === 1) return positions[0];
  if (positions.length > 1) {
    throw errorAt(span, 'AMBIGUOUS_REFERENCE_TO_FIELDS', `${positions.length} fields are called ${quoted(name)}.`);
  }
  const advice = suggestion(
    name,
    fields.map((field) => field.name),
    'fields',
  );
  throw errorAt(span, 'FIELD_NOT_FOUND', `The struct has no field ${quoted(name)}.${advice}`);
}
