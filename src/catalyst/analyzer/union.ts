import { childFields, sameType, typeKey, typeName, withChildFields } from '../../columnar/type-traits.ts';
import type { DataType } from '../../columnar/types.ts';
import { commonType } from '../coercion/common-type.ts';
import { errorAt, type Span } from '../errors.ts';
import { attributeOf } from '../expression.ts';
import { attributesOf, bindingOf, type PlanWithOutput, project } from '../plan.ts';
import type { SetOperator } from '../syntax.ts';
import { castTo } from './calls.ts';
import type { Environment } from './environment.ts';
import { checkedPlan } from './extent.ts';
import { usable } from './names.ts';
import type { Relation } from './relation.ts';

/** The sides with their columns cast to the types that they have in common. */
export function inCommonTypes(
  relations: readonly Relation[],
  operator: SetOperator,
  environment: Environment,
  span?: Span,
): PlanWithOutput[] {
  const [{ columns }] = relations;
  const other = relations.find((relation) => relation.columns.length !== columns.length);
  if (other) {
    throw errorAt(
      span,
      'NUM_COLUMNS_MISMATCH',
      `One side of the ${operator} has ${columns.length} column(s) and another has ${other.columns.length}.`,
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
      `Column ${name} of the ${operator} is ${[...new Set(found.map(typeName))].join(' and ')}. Cast them to one type.`,
    );
  });
  return relations.map((relation) => {
    if (hasTypes(relation, types)) return { plan: relation.plan, output: relation.columns };
    const bindings = relation.columns.map((column, i) =>
      bindingOf(castTo(column, types[i], span, environment), column.name),
    );
    return { plan: project(relation.plan, bindings), output: attributesOf(bindings) };
  });
}

export function union(relations: readonly Relation[], environment: Environment, span?: Span): Relation {
  // A union of unions is flat, so that a long series of them is not nested.
  const sides = inCommonTypes(relations, 'union', environment, span);
  const inputs = sides.flatMap((side) =>
    side.plan.kind === 'union' && side.output === side.plan.output ? side.plan.inputs : side,
  );
  const output = relations[0].columns.map((column, i) =>
    attributeOf({
      ...column,
      type: sides[0].output[i].type,
      nullable: inputs.some((input) => input.output[i].nullable),
    }),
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

export function hasTypes({ columns }: Relation, types: readonly DataType[]): boolean {
  return columns.length === types.length && columns.every(({ type }, i) => typeKey(type) === typeKey(types[i]));
}
