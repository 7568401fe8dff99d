import { childFields, sameType, typeKey, typeName, withChildFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { commonType } from '../coercion/common-type.ts';
import { errorAt, type Span } from '../errors.ts';
import { attributeOf } from '../expression.ts';
import { bindingOf, project } from '../plan.ts';
import type { Query, QueryOf } from '../syntax.ts';
import { castTo } from './calls.ts';
import type { Environment } from './environment.ts';
import { checkedPlan } from './extent.ts';
import { usable } from './names.ts';
import { distinct, type Relation } from './relation.ts';

/** Unites from left to right, as Spark does: each side with other types than the last may widen them. */
export function analyzeUnion(
  { first, others, span }: QueryOf<'union'>,
  inner: (input: Query) => Relation,
  environment: Environment,
): Relation {
  let result = inner(first);
  let withRepeats = result;
  const sides = others.map(({ input }) => inner(input));
  for (let start = 0, end = 1; start < sides.length; start = end++) {
    const removesRepeats = others[start].distinct;
    const types = sides[start].columns.map(({ type }) => type);
    while (others[end]?.distinct === removesRepeats && hasTypes(sides[end], types)) end++;
    // Repeats that this step removes need not be removed before it, so a series of UNIONs groups once.
    withRepeats = union([removesRepeats ? withRepeats : result, ...sides.slice(start, end)], environment, span);
    result = removesRepeats ? distinct(withRepeats) : withRepeats;
  }
  return result;
}

export function union(relations: readonly Relation[], environment: Environment, span?: Span): Relation {
  const [{ columns }] = relations;
  const other = relations.find((relation) => relation.columns.length !== columns.length);
  if (other) {
    throw errorAt(
      span,
      'NUM_COLUMNS_MISMATCH',
      `One side of the union has ${columns.length} column(s) and another has ${other.columns.length}.`,
    );
  }
  const types = columns.map(({ name }, i) => {
    const found = relations.map((relation) => usable(relation.columns[i]).type);
    const type = commonType(
      found.map((each) => withNamesOf(found[0], each)),
      environment.options.ansi,
    );
    if (type) return type;
    throw errorAt(
      span,
      'INCOMPATIBLE_COLUMN_TYPE',
      `Column ${name} of the union is ${[...new Set(found.map(typeName))].join(' and ')}. Cast them to one type.`,
    );
  });
  const inputs = relations.flatMap((relation) => {
    // A union of unions is flat, so that a long series of them is not nested.
    if (relation.plan.kind === 'union' && relation.columns === relation.plan.output && hasTypes(relation, types))
      return relation.plan.inputs;
    const bindings = relation.columns.map((column, i) => bindingOf(castTo(column, types[i], span, environment)));
    return { plan: project(relation.plan, bindings), output: bindings.map(({ attribute }) => attribute) };
  });
  const output = columns.map((column, i) =>
    attributeOf({ ...column, type: types[i], nullable: inputs.some((input) => input.output[i].nullable) }),
  );
  return { plan: checkedPlan({ kind: 'union', inputs, output }), columns: output };
}

/** Structs that differ only in their fields' names unite under those of the first side. */
function withNamesOf(first: DataType, type: DataType): DataType {
  if (!sameType(first, type, 'ignored')) return type;
  const names = childFields(first);
  return withChildFields(
    type,
    childFields(type).map((child, i) => ({
      ...child,
      name: names[i].name,
      type: withNamesOf(names[i].type, child.type),
    })),
  );
}

function hasTypes({ columns }: Relation, types: readonly DataType[]): boolean {
  return columns.length === types.length && columns.every(({ type }, i) => typeKey(type) === typeKey(types[i]));
}
